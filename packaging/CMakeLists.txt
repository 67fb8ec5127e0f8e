# What `cmake --install` copies. No installed file names the prefix, so the prefix can be moved.
include(CMakePackageConfigHelpers)

# The component "program" is all that is of use without the libraries.
install(TARGETS dbgcheck EXPORT dbgcheck COMPONENT program)
# Not CMAKE_INSTALL_DATADIR: `dbgcheck conform` looks in ../share from the program.
install(DIRECTORY ${PROJECT_SOURCE_DIR}/corpus DESTINATION share/dbgcheck COMPONENT program)

configure_file(dbgcheck.1.in dbgcheck.1 @ONLY)
install(FILES ${CMAKE_CURRENT_BINARY_DIR}/dbgcheck.1 DESTINATION ${CMAKE_INSTALL_MANDIR}/man1
        COMPONENT program)
install(FILES completion.bash RENAME dbgcheck
        DESTINATION ${CMAKE_INSTALL_DATADIR}/bash-completion/completions COMPONENT program)
install(FILES completion.zsh RENAME _dbgcheck
        DESTINATION ${CMAKE_INSTALL_DATADIR}/zsh/site-functions COMPONENT program)

# The manual and all that it links to, laid out as in the checkout.
install(FILES ../LICENSE TYPE DOC RENAME copyright COMPONENT program)
install(FILES ../LICENSE ../README.md ../SPEC_NOTES.md TYPE DOC COMPONENT program)
install(DIRECTORY ../docs ../examples ../include TYPE DOC COMPONENT program
        PATTERN __pycache__ EXCLUDE PATTERN build* EXCLUDE
        PATTERN find-bugs EXCLUDE) # It needs a checkout.
install(DIRECTORY ../ci/gate DESTINATION ${CMAKE_INSTALL_DOCDIR}/ci COMPONENT program
        PATTERN pre-commit-hook EXCLUDE) # Likewise.
file(RELATIVE_PATH corpus_from_manual
     ${CMAKE_INSTALL_FULL_DOCDIR} ${CMAKE_INSTALL_PREFIX}/share/dbgcheck/corpus)
file(CREATE_LINK ${corpus_from_manual} ${CMAKE_CURRENT_BINARY_DIR}/corpus SYMBOLIC)
install(FILES ${CMAKE_CURRENT_BINARY_DIR}/corpus TYPE DOC COMPONENT program)

set(package_dir ${CMAKE_INSTALL_LIBDIR}/cmake/dbgcheck)

install(TARGETS dbgcheck_shared dbgcheck_static EXPORT dbgcheck
        INCLUDES DESTINATION ${CMAKE_INSTALL_INCLUDEDIR})
install(DIRECTORY ${PROJECT_SOURCE_DIR}/include/dbgcheck TYPE INCLUDE)

install(EXPORT dbgcheck NAMESPACE dbgcheck:: FILE dbgcheck-targets.cmake DESTINATION ${package_dir})
write_basic_package_version_file(dbgcheck-config-version.cmake COMPATIBILITY SameMajorVersion)
install(FILES dbgcheck-config.cmake ${CMAKE_CURRENT_BINARY_DIR}/dbgcheck-config-version.cmake
              ${PROJECT_SOURCE_DIR}/ci/gate/DbgcheckGate.cmake
        DESTINATION ${package_dir})

cmake_path(RELATIVE_PATH CMAKE_INSTALL_FULL_INCLUDEDIR
           BASE_DIRECTORY ${CMAKE_INSTALL_FULL_LIBDIR}/pkgconfig OUTPUT_VARIABLE path_to_headers)
configure_file(dbgcheck.pc.in dbgcheck.pc @ONLY)
install(FILES ${CMAKE_CURRENT_BINARY_DIR}/dbgcheck.pc DESTINATION ${CMAKE_INSTALL_LIBDIR}/pkgconfig)

if(PROJECT_IS_TOP_LEVEL)
  include(DebianPackage.cmake)
endif()

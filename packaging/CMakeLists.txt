# What `cmake --install` copies. No installed file names the prefix, so the prefix can be moved.
include(CMakePackageConfigHelpers)

set(package_dir ${CMAKE_INSTALL_LIBDIR}/cmake/dbgcheck)

install(TARGETS dbgcheck dbgcheck_shared dbgcheck_static EXPORT dbgcheck
        INCLUDES DESTINATION ${CMAKE_INSTALL_INCLUDEDIR})
install(DIRECTORY ${PROJECT_SOURCE_DIR}/include/dbgcheck TYPE INCLUDE)
# Not CMAKE_INSTALL_DATADIR: `dbgcheck conform` looks in ../share from the program.
install(DIRECTORY ${PROJECT_SOURCE_DIR}/corpus DESTINATION share/dbgcheck)
install(FILES ${PROJECT_SOURCE_DIR}/LICENSE TYPE DOC RENAME copyright)

configure_file(dbgcheck.1.in dbgcheck.1 @ONLY)
install(FILES ${CMAKE_CURRENT_BINARY_DIR}/dbgcheck.1 DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)
install(FILES completion.bash RENAME dbgcheck
        DESTINATION ${CMAKE_INSTALL_DATADIR}/bash-completion/completions)
install(FILES completion.zsh RENAME _dbgcheck
        DESTINATION ${CMAKE_INSTALL_DATADIR}/zsh/site-functions)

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

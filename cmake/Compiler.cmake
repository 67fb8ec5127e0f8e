# Language level, warnings and sanitizers for every target of this project.
set(CMAKE_C_STANDARD 11)
set(CMAKE_C_STANDARD_REQUIRED ON)
set(CMAKE_C_EXTENSIONS OFF)
set(CMAKE_C_VISIBILITY_PRESET hidden)
set(CMAKE_POSITION_INDEPENDENT_CODE ON)

add_compile_definitions(_XOPEN_SOURCE=700 _DEFAULT_SOURCE _FILE_OFFSET_BITS=64)
if(APPLE)
  add_compile_definitions(_DARWIN_C_SOURCE)
  # Zig's run-time library lacks what this call needs.
  include(CheckCSourceCompiles)
  check_c_source_compiles([[
    int main(void) {
    #ifdef __x86_64__
        return __builtin_cpu_supports("avx2");
    #endif
    }]] DBGCHECK_CAN_DETECT_CPU)
  if(NOT DBGCHECK_CAN_DETECT_CPU)
    message(STATUS "This toolchain cannot detect the processor, so no vector kernel will be used")
    add_compile_definitions(DBGCHECK_WITHOUT_CPU_DETECTION)
  endif()
endif()
add_compile_options(-Wall -Wextra -Wconversion -Wshadow -Wvla -Wstrict-prototypes)
if(NOT DBGCHECK_AVX2)
  add_compile_definitions(DBGCHECK_WITHOUT_AVX2)
endif()
if(DBGCHECK_WERROR)
  add_compile_options(-Werror)
endif()
if(DBGCHECK_SANITIZE)
  add_compile_options(-fsanitize=address,undefined -fno-sanitize-recover=all
                      -fno-omit-frame-pointer)
  add_link_options(-fsanitize=address,undefined)
endif()

# For a cross build, sets `linker` to a list: the command with which CMake would link a C library.

# A compiler such as `ccache gcc` or `zig cc` has its later words in a variable of their own.
separate_arguments(later_words NATIVE_COMMAND "${CMAKE_C_COMPILER_ARG1}")
set(linker "${CMAKE_C_COMPILER}" ${later_words})

foreach(setting TARGET EXTERNAL_TOOLCHAIN)
  if(CMAKE_C_COMPILER_${setting} AND CMAKE_C_COMPILE_OPTIONS_${setting})
    # The option either ends in `=`, or in a space and is a word by itself.
    string(REPLACE " " ";" option "${CMAKE_C_COMPILE_OPTIONS_${setting}}")
    list(APPEND linker "${option}${CMAKE_C_COMPILER_${setting}}")
  endif()
endforeach()

if(CMAKE_SYSROOT_LINK)
  list(APPEND linker "--sysroot=${CMAKE_SYSROOT_LINK}")
elseif(CMAKE_SYSROOT)
  list(APPEND linker "--sysroot=${CMAKE_SYSROOT}")
endif()

separate_arguments(flags NATIVE_COMMAND "${CMAKE_C_FLAGS} ${CMAKE_SHARED_LINKER_FLAGS}")
list(APPEND linker ${flags})

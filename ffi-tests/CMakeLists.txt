# The tests that need nothing of Linux, against an installed package on any platform:
#
#   cmake -S ffi-tests -B build && cmake --build build && ctest --test-dir build

cmake_minimum_required(VERSION 3.20)
project(ffi-tests C CXX)
enable_testing()
set(CMAKE_C_STANDARD 99)
set(CMAKE_CXX_STANDARD 17)
add_compile_options($<$<C_COMPILER_ID:MSVC>:/utf-8>)

find_package(reachcert REQUIRED)

foreach(source results.c models.c words.c questions.c certified-word.c misuse.c circuits.c
               initialize.c verifier-only.c wrapper.cpp)
  get_filename_component(test ${source} NAME_WE)
  add_executable(${test} ${source})
  target_link_libraries(${test} PRIVATE reachcert::reachcert)
  add_test(NAME ${test} COMMAND ${test} WORKING_DIRECTORY "${PROJECT_SOURCE_DIR}/..")
endforeach()

if(WIN32)
  add_custom_command(TARGET results POST_BUILD
    COMMAND "${CMAKE_COMMAND}" -E copy $<TARGET_FILE:reachcert::reachcert> $<TARGET_FILE_DIR:results>
    VERBATIM)
endif()

cmake_minimum_required(VERSION 3.16)
project(reset C CXX)

find_package(reachcert 1 REQUIRED)

add_executable(hello ../hello.c)
target_link_libraries(hello PRIVATE reachcert::reachcert)

add_executable(reset reset.cpp)
target_compile_features(reset PRIVATE cxx_std_17)
target_link_libraries(reset PRIVATE reachcert::reachcert)

add_executable(reset-static reset.cpp)
target_compile_features(reset-static PRIVATE cxx_std_17)
target_link_libraries(reset-static PRIVATE reachcert::static)

# Windows has no run path, and looks for a DLL beside the program.
if(WIN32)
  add_custom_command(TARGET reset POST_BUILD
    COMMAND "${CMAKE_COMMAND}" -E copy $<TARGET_FILE:reachcert::reachcert> $<TARGET_FILE_DIR:reset>
    VERBATIM)
endif()

cmake_minimum_required(VERSION 3.16)
project(reset CXX)

find_package(reachcert 1 REQUIRED)

add_executable(reset reset.cpp)
target_compile_features(reset PRIVATE cxx_std_17)
target_link_libraries(reset PRIVATE reachcert::reachcert)

add_executable(reset-static reset.cpp)
target_compile_features(reset-static PRIVATE cxx_std_17)
target_link_libraries(reset-static PRIVATE reachcert::static)

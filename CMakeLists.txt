# For add_subdirectory and FetchContent: builds the C library with cargo, and defines the targets
# reachcert::reachcert (shared) and reachcert::static, as find_package(reachcert) does.

cmake_minimum_required(VERSION 3.16)

file(STRINGS "${CMAKE_CURRENT_LIST_DIR}/Cargo.toml" version REGEX "^version = " LIMIT_COUNT 1)
string(REGEX MATCH "[0-9.]+" version "${version}")
project(reachcert VERSION ${version} LANGUAGES C)

find_program(REACHCERT_CARGO cargo HINTS "$ENV{CARGO_HOME}/bin" "$ENV{HOME}/.cargo/bin")
if(NOT REACHCERT_CARGO)
  message(FATAL_ERROR "reachcert is built with cargo, from Rust 1.85 or later. "
    "Install it, or set REACHCERT_CARGO to its path.")
endif()
set(REACHCERT_CARGO_TARGET_DIR "${PROJECT_BINARY_DIR}/cargo" CACHE PATH
  "Where cargo builds. Several build trees can share one, in turn.")

set(built "${PROJECT_BINARY_DIR}/lib")
set(libraries "${built}/libreachcert.so.1" "${built}/libreachcert.a")
file(GLOB_RECURSE sources CONFIGURE_DEPENDS src/* packaging/*)

add_custom_command(
  OUTPUT ${libraries}
  COMMAND "${CMAKE_COMMAND}" -E env "CARGO=${REACHCERT_CARGO}" "AR=${CMAKE_AR}"
    "${PROJECT_SOURCE_DIR}/packaging/build-library"
    reachcert ffi,solver,formats "${REACHCERT_CARGO_TARGET_DIR}" "${built}"
  DEPENDS Cargo.toml Cargo.lock build.rs ${sources}
  COMMENT "Building reachcert with cargo"
  USES_TERMINAL
  VERBATIM)
add_custom_target(reachcert_libraries ALL DEPENDS ${libraries})

add_library(reachcert::reachcert SHARED IMPORTED GLOBAL)
set_target_properties(reachcert::reachcert PROPERTIES
  IMPORTED_LOCATION "${built}/libreachcert.so.1"
  IMPORTED_SONAME libreachcert.so.1)

add_library(reachcert::static STATIC IMPORTED GLOBAL)
set_target_properties(reachcert::static PROPERTIES
  IMPORTED_LOCATION "${built}/libreachcert.a"
  INTERFACE_LINK_LIBRARIES "-lutil;-lrt;-lpthread;-lm;-ldl")

foreach(target reachcert::reachcert reachcert::static)
  target_include_directories(${target} INTERFACE "${PROJECT_SOURCE_DIR}/include")
  add_dependencies(${target} reachcert_libraries)
endforeach()

# Another project decides for itself what it installs.
if(CMAKE_SOURCE_DIR STREQUAL PROJECT_SOURCE_DIR)
  install(CODE "
    set(ENV{PREFIX} \"\${CMAKE_INSTALL_PREFIX}/\")
    execute_process(
      COMMAND \"${PROJECT_SOURCE_DIR}/packaging/install\" library \"${built}\" reachcert
      RESULT_VARIABLE failed)
    if(failed)
      message(FATAL_ERROR \"reachcert was not installed\")
    endif()")
endif()

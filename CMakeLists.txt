# Builds the C library and the program with cargo, for the platform that the C compiler builds for.
# Under add_subdirectory and FetchContent it defines the same targets as find_package(reachcert):
# reachcert::reachcert (shared), reachcert::static and, if asked for, reachcert::program.

cmake_minimum_required(VERSION 3.16)

file(STRINGS "${CMAKE_CURRENT_LIST_DIR}/Cargo.toml" version REGEX "^version = " LIMIT_COUNT 1)
string(REGEX MATCH "[0-9.]+" version "${version}")
project(reachcert VERSION ${version} LANGUAGES C)

string(COMPARE EQUAL "${CMAKE_SOURCE_DIR}" "${PROJECT_SOURCE_DIR}" is_top_level)
option(REACHCERT_PROGRAM "Build the program too" ${is_top_level})
option(REACHCERT_VERIFIER_ONLY "Build the library with the verifier alone" OFF)
set(REACHCERT_RUST_TARGET "" CACHE STRING "Rust's name for the target, if not the C compiler's")
set(REACHCERT_CARGO_TARGET_DIR "${PROJECT_BINARY_DIR}/cargo" CACHE PATH
  "Where cargo builds. Several build trees can share one.")

set(packaging "${PROJECT_SOURCE_DIR}/packaging")
set(built "${PROJECT_BINARY_DIR}")
include("${packaging}/rust.cmake")
include("${packaging}/names.cmake")

# What build.cmake needs to know. A file carries lists and odd paths that a command line would not.
set(settings "")
foreach(setting
    PROJECT_SOURCE_DIR REACHCERT_CARGO REACHCERT_CARGO_TARGET_DIR CMAKE_OSX_DEPLOYMENT_TARGET
    built rust_host rust_target target_flags linker apple_sdk features library_flags
    library_files program_file has_manual object_format LD NM OBJCOPY AR)
  string(APPEND settings "set(${setting} [==[${${setting}}]==])\n")
endforeach()
file(GENERATE OUTPUT "${built}/settings.cmake" CONTENT "${settings}")
file(GLOB_RECURSE sources CONFIGURE_DEPENDS src/* packaging/*)

# reachcert_build(PART OUTPUT…) defines the target reachcert_PART.
function(reachcert_build part)
  add_custom_command(
    OUTPUT ${ARGN}
    COMMAND "${CMAKE_COMMAND}" -D "SETTINGS=${built}/settings.cmake" -D PART=${part}
      -P "${packaging}/build.cmake"
    DEPENDS Cargo.toml Cargo.lock build.rs ${sources} "${built}/settings.cmake"
    COMMENT "Building reachcert's ${part} with cargo, for ${rust_target}"
    USES_TERMINAL
    VERBATIM)
  add_custom_target(reachcert_${part} ALL DEPENDS ${ARGN})
endfunction()

set(_reachcert_scope GLOBAL)
set(_reachcert_include "${PROJECT_SOURCE_DIR}/include")
set(_reachcert_lib "${built}/lib")
set(_reachcert_shared "${built}/${shared_folder}/${shared_file}")
set(_reachcert_program "")
if(REACHCERT_PROGRAM)
  set(_reachcert_program "${built}/bin/${program_file}")
endif()
configure_file("${packaging}/reachcertTargets.cmake.in" "package/${name}Targets.cmake" @ONLY)
include("${built}/package/${name}Targets.cmake")

list(TRANSFORM library_files PREPEND "${built}/" OUTPUT_VARIABLE libraries)
reachcert_build(libraries ${libraries})
add_dependencies(${name}::reachcert reachcert_libraries)
add_dependencies(${name}::static reachcert_libraries)
if(REACHCERT_PROGRAM)
  reachcert_build(program "${built}/bin/${program_file}")
  add_dependencies(${name}::program reachcert_program)
endif()

# Another project decides for itself what it installs.
if(is_top_level)
  include("${packaging}/install.cmake")
endif()

# Matches Rust to CMake's C toolchain. Sets rust_host, rust_target, target_flags, system_libraries,
# apple_sdk, and for a cross build linker.
# Answers are cached, so that `sudo make install` runs no Rust.

find_program(REACHCERT_CARGO cargo
  PATHS "$ENV{CARGO_HOME}/bin" "$ENV{HOME}/.cargo/bin" "$ENV{USERPROFILE}/.cargo/bin"
  NO_CMAKE_FIND_ROOT_PATH)
if(NOT REACHCERT_CARGO)
  message(FATAL_ERROR "reachcert is built with cargo, from Rust 1.85 or later. "
    "Install it, or set REACHCERT_CARGO to its path.")
endif()

# reachcert_rustc(ARGUMENT…) runs cargo's rustc, and sets `said` to all that it prints.
function(reachcert_rustc)
  set(rustc "$ENV{RUSTC}")
  if(NOT rustc)
    get_filename_component(beside_cargo "${REACHCERT_CARGO}" DIRECTORY)
    find_program(REACHCERT_RUSTC rustc HINTS "${beside_cargo}" NO_CMAKE_FIND_ROOT_PATH)
    set(rustc "${REACHCERT_RUSTC}")
  endif()
  execute_process(COMMAND "${rustc}" ${ARGN} WORKING_DIRECTORY "${built}"
    RESULT_VARIABLE failure OUTPUT_VARIABLE said ERROR_VARIABLE said)
  if(failure)
    message(FATAL_ERROR "${rustc} failed (${failure}):\n${said}")
  endif()
  set(said "${said}" PARENT_SCOPE)
endfunction()

if(NOT REACHCERT_RUST_HOST)
  reachcert_rustc(--version --verbose)
  string(REGEX MATCH "host: ([^\r\n]+)" _ "${said}")
  set(REACHCERT_RUST_HOST "${CMAKE_MATCH_1}" CACHE INTERNAL "")
endif()
set(rust_host "${REACHCERT_RUST_HOST}")

list(LENGTH CMAKE_OSX_ARCHITECTURES architectures)
if(APPLE AND architectures GREATER 1)
  message(FATAL_ERROR "reachcert builds for one of CMAKE_OSX_ARCHITECTURES at a time. "
    "Build for each, and join the results with lipo.")
endif()

set(rust_target "${REACHCERT_RUST_TARGET}")
if(NOT rust_target)
  try_compile(REACHCERT_PROBED "${built}/probe" "${packaging}/target.c" OUTPUT_VARIABLE said)
  string(REGEX MATCH "Rust target: ([a-z0-9_-]+)" _ "${said}")
  set(rust_target "${CMAKE_MATCH_1}")
  # A distribution's Rust may have its own name for the vendor.
  string(REPLACE "-unknown-" "-[^-]+-" any_vendor "${rust_target}")
  if(NOT rust_target OR rust_target MATCHES "other")
    if(CMAKE_CROSSCOMPILING)
      message(FATAL_ERROR "Set REACHCERT_RUST_TARGET to Rust's name for this platform. "
        "`rustc --print target-list` has the names.")
    endif()
    set(rust_target "${rust_host}")
  elseif(rust_host MATCHES "^${any_vendor}$")
    set(rust_target "${rust_host}")
  endif()
endif()

# Left to itself, rustc puts musl inside all that it links, and then makes no shared library.
set(target_flags "")
if(rust_target MATCHES "musl")
  set(target_flags -Ctarget-feature=-crt-static)
endif()

# Ours needs what any static Rust library needs. A target that is not installed is reported here.
if(NOT DEFINED REACHCERT_NEEDS_${rust_target})
  file(WRITE "${built}/empty.rs" "")
  reachcert_rustc(empty.rs --target ${rust_target} ${target_flags} --crate-type staticlib -o empty.a
    --print native-static-libs=system-libraries)
  file(READ "${built}/system-libraries" said)
  file(REMOVE "${built}/empty.rs" "${built}/empty.a" "${built}/system-libraries")
  set(REACHCERT_NEEDS_${rust_target} "${said}" CACHE INTERNAL "")
endif()
separate_arguments(system_libraries UNIX_COMMAND "${REACHCERT_NEEDS_${rust_target}}")
# The C compiler picks its own runtime. Naming one would break `-static` and MSVC's `/MT`.
list(FILTER system_libraries EXCLUDE REGEX "^(-lc|-lgcc_s|-lSystem|.*msvcrt.*)$")

# rustc finds MSVC's linker for any target by itself.
set(linker "")
if((CMAKE_CROSSCOMPILING OR NOT rust_target STREQUAL rust_host) AND NOT rust_target MATCHES "msvc")
  include("${packaging}/linker.cmake")
endif()

# The compiler within Xcode, unlike /usr/bin/cc, does not find an SDK by itself.
set(apple_sdk "${CMAKE_OSX_SYSROOT}")
if(APPLE AND CMAKE_HOST_APPLE AND NOT IS_DIRECTORY "${apple_sdk}")
  # The Xcode generator keeps an SDK's name, and CMake 4 may leave the choice open.
  if(NOT apple_sdk)
    set(apple_sdk macosx)
  endif()
  execute_process(COMMAND xcrun --sdk "${apple_sdk}" --show-sdk-path
    OUTPUT_VARIABLE apple_sdk OUTPUT_STRIP_TRAILING_WHITESPACE)
endif()

# cmake -D SETTINGS=FILE -D PART=libraries|program -P build.cmake
#
# Runs cargo, and puts the results in the build tree under the platform's names.

cmake_minimum_required(VERSION 3.16)
include("${SETTINGS}")
include("${CMAKE_CURRENT_LIST_DIR}/run.cmake")

set(cargo "${REACHCERT_CARGO}" rustc --manifest-path "${PROJECT_SOURCE_DIR}/Cargo.toml"
  --package reachcert --release --locked --no-default-features
  --target ${rust_target} --target-dir "${REACHCERT_CARGO_TARGET_DIR}")
set(results "${REACHCERT_CARGO_TARGET_DIR}/${rust_target}/release")

set(rustc_flags "")
list(TRANSFORM linker_flags PREPEND -Clink-arg=)
if(linker AND rust_target STREQUAL rust_host)
  # Told to cargo, this would link the build scripts too, which have to run here.
  set(rustc_flags "-Clinker=${linker}" ${linker_flags})
elseif(linker)
  list(APPEND cargo --config "target.${rust_target}.linker='${linker}'")
  foreach(flag IN LISTS linker_flags)
    list(APPEND cargo --config "target.${rust_target}.rustflags=['${flag}']")
  endforeach()
endif()
if(CMAKE_OSX_DEPLOYMENT_TARGET)
  set(ENV{MACOSX_DEPLOYMENT_TARGET} "${CMAKE_OSX_DEPLOYMENT_TARGET}")
endif()
# These name a jobserver that make has not passed on.
unset(ENV{MAKEFLAGS})
unset(ENV{MFLAGS})

# Through a new file, since a running program may have the old one mapped.
function(take from to)
  run("${CMAKE_COMMAND}" -E copy "${from}" "${to}.new")
  file(RENAME "${to}.new" "${to}")
endfunction()

function(build_libraries)
  # Builds with other features write the same files, which cargo does not notice. A new --cfg makes
  # it build again.
  string(RANDOM nonce)
  list(TRANSFORM library_flags PREPEND -Clink-arg=)
  run(${cargo} --lib --crate-type cdylib,staticlib --features ${features} --
    ${rustc_flags} ${library_flags} --cfg build_${nonce})
  foreach(file IN LISTS library_files)
    get_filename_component(cargos_name "${file}" NAME)
    string(REGEX REPLACE "-verifier|\\.[0-9]+" "" cargos_name "${cargos_name}")
    if(cargos_name STREQUAL "libreachcert.a" AND object_format STREQUAL "ELF")
      set(INPUT "${results}/${cargos_name}")
      set(OUTPUT "${built}/${file}")
      include("${CMAKE_CURRENT_LIST_DIR}/seal.cmake")
    else()
      take("${results}/${cargos_name}" "${built}/${file}")
    endif()
  endforeach()
endfunction()

function(build_program)
  run(${cargo} --bin reachcert --features cli -- ${rustc_flags})
  set(program "${results}/${program_file}")
  if(has_manual)
    set(share "${built}/share")
    file(REMOVE_RECURSE "${share}")
    run("${program}" man "${share}/man1")
    run("${program}" completions bash OUTPUT_FILE "${share}/reachcert")
    run("${program}" completions zsh OUTPUT_FILE "${share}/_reachcert")
    run("${program}" completions fish OUTPUT_FILE "${share}/reachcert.fish")
  endif()
  take("${program}" "${built}/bin/${program_file}")
endfunction()

# Cargo's own lock ends before its results are copied.
file(LOCK "${REACHCERT_CARGO_TARGET_DIR}" DIRECTORY)
file(MAKE_DIRECTORY "${built}/bin" "${built}/lib")
if(PART STREQUAL "program")
  build_program()
else()
  build_libraries()
endif()

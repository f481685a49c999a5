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

# Cargo's own lock ends before its results are copied.
file(LOCK "${REACHCERT_CARGO_TARGET_DIR}" DIRECTORY)

# rustc takes a linker of one word, and would put any other words after its own. So this sets
# `linker` to a script that runs the whole command.
function(wrap_linker)
  if(CMAKE_HOST_WIN32)
    list(JOIN linker "\" \"" words)
    set(script "@\"${words}\" %*\n")
    set(suffix .bat)
  else()
    list(TRANSFORM linker REPLACE "'" "'\"'\"'")
    list(JOIN linker "' '" words)
    set(script "#!/bin/sh\nexec '${words}' \"$@\"\n")
    set(suffix "")
  endif()
  # Cargo builds again when the linker's path changes, so the path depends on the command alone.
  string(MD5 key "${script}")
  set(folder "${REACHCERT_CARGO_TARGET_DIR}/linkers/${key}")
  # The name tells rustc that it is a C compiler. Only a copy can be given permissions.
  file(WRITE "${built}/gcc${suffix}" "${script}")
  file(COPY "${built}/gcc${suffix}" DESTINATION "${folder}"
    FILE_PERMISSIONS OWNER_READ OWNER_WRITE OWNER_EXECUTE GROUP_READ GROUP_EXECUTE)
  file(REMOVE "${built}/gcc${suffix}")
  set(linker "${folder}/gcc${suffix}" PARENT_SCOPE)
endfunction()

list(LENGTH linker words)
if(words GREATER 1)
  wrap_linker()
endif()
set(rustc_flags "")
if(linker AND rust_target STREQUAL rust_host)
  # Told to cargo, this would link the build scripts too, which have to run here.
  set(rustc_flags "-Clinker=${linker}")
elseif(linker)
  list(APPEND cargo --config "target.${rust_target}.linker='${linker}'")
endif()

# Cargo takes flags only from the first of these three places that is set, even if it is empty.
foreach(flag IN LISTS target_flags)
  if(NOT "$ENV{CARGO_ENCODED_RUSTFLAGS}" STREQUAL "")
    string(ASCII 31 separator)
    set(ENV{CARGO_ENCODED_RUSTFLAGS} "$ENV{CARGO_ENCODED_RUSTFLAGS}${separator}${flag}")
  elseif(DEFINED ENV{CARGO_ENCODED_RUSTFLAGS})
    set(ENV{CARGO_ENCODED_RUSTFLAGS} "${flag}")
  elseif(DEFINED ENV{RUSTFLAGS})
    set(ENV{RUSTFLAGS} "$ENV{RUSTFLAGS} ${flag}")
  else()
    list(APPEND cargo --config "target.${rust_target}.rustflags=['${flag}']")
  endif()
endforeach()
if(IS_DIRECTORY "${apple_sdk}")
  set(ENV{SDKROOT} "${apple_sdk}")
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

file(MAKE_DIRECTORY "${built}/bin" "${built}/lib")
if(PART STREQUAL "program")
  build_program()
else()
  build_libraries()
endif()

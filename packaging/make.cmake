# cmake -D ACTION=build|install|uninstall [-D PART=libraries|program|manual] -P make.cmake
#
# Says the Makefile's variables in CMake's words. They come in the environment, so that no path is
# ever parsed as shell code.

cmake_minimum_required(VERSION 3.16)
include("${CMAKE_CURRENT_LIST_DIR}/run.cmake")
get_filename_component(project "${CMAKE_CURRENT_LIST_DIR}" DIRECTORY)

function(refuse variable why)
  # CMake does not wrap a line that starts with a space.
  message(FATAL_ERROR " reachcert: ${variable}=$ENV{${variable}} ${why}")
endfunction()

# folder(VARIABLE DEFAULT) sets the variable to an absolute path, without DESTDIR.
function(folder variable default)
  set(path "$ENV{${variable}}")
  if(path STREQUAL "")
    set(path "${default}")
  elseif(path MATCHES "^~(/.*)?$")
    # Some shells leave the tilde of PREFIX=~/x alone.
    set(path "$ENV{HOME}${CMAKE_MATCH_1}")
  elseif(path MATCHES "^~")
    refuse(${variable} "starts with a tilde that the shell did not expand; give the whole path")
  elseif(NOT path MATCHES "^/")
    if(NOT "$ENV{DESTDIR}" STREQUAL "")
      refuse(${variable} "is relative, which has no meaning under DESTDIR")
    endif()
    set(path "${project}/${path}")
  endif()
  if(path MATCHES "[,:;$#\"'\\|&\n]")
    refuse(${variable} "holds a line break or one of , : ; $ # \" ' \\ | &, which linkers and \
build files cannot carry")
  endif()
  get_filename_component(path "${path}" ABSOLUTE)
  set(${variable} "${path}" PARENT_SCOPE)
endfunction()

folder(PREFIX /)
folder(BINDIR "${PREFIX}/bin")
folder(LIBDIR "${PREFIX}/lib")
folder(INCLUDEDIR "${PREFIX}/include")
folder(DATADIR "${PREFIX}/share")

if(ACTION STREQUAL "uninstall")
  set(root "$ENV{DESTDIR}")
  # A bracket, star or question mark in a folder's name stands for itself.
  foreach(folder LIBDIR DATADIR)
    string(REGEX REPLACE "[[*?]" "[\\0]" ${folder}_pattern "${root}${${folder}}")
  endforeach()
  foreach(name reachcert reachcert-verifier)
    file(GLOB libraries "${LIBDIR_pattern}/lib${name}.*")
    file(REMOVE ${libraries} "${root}${LIBDIR}/pkgconfig/${name}.pc")
    file(REMOVE_RECURSE "${root}${LIBDIR}/cmake/${name}")
  endforeach()
  file(GLOB pages "${DATADIR_pattern}/man/man1/reachcert-*.1")
  file(REMOVE ${pages} "${root}${DATADIR}/man/man1/reachcert.1" "${root}${BINDIR}/reachcert"
    "${root}${INCLUDEDIR}/reachcert.h" "${root}${INCLUDEDIR}/reachcert.hpp"
    "${root}${DATADIR}/bash-completion/completions/reachcert"
    "${root}${DATADIR}/zsh/site-functions/_reachcert"
    "${root}${DATADIR}/fish/vendor_completions.d/reachcert.fish")
  file(REMOVE_RECURSE "${root}${DATADIR}/doc/reachcert")
  return()
endif()

get_filename_component(target_dir "$ENV{CARGO_TARGET_DIR}" ABSOLUTE)
string(COMPARE NOTEQUAL "$ENV{VERIFIER_ONLY}" "" is_verifier_only)
# A build tree serves one checkout, and several checkouts may share CARGO_TARGET_DIR.
string(MD5 key "${project} ${is_verifier_only}")
set(tree "${target_dir}/cmake/${key}")

set(options "")
set(tools CARGO LD NM OBJCOPY AR)
set(variables REACHCERT_CARGO CMAKE_LINKER CMAKE_NM CMAKE_OBJCOPY CMAKE_AR)
foreach(tool IN LISTS tools)
  list(POP_FRONT variables variable)
  if(NOT "$ENV{${tool}}" STREQUAL "")
    list(APPEND options "-D${variable}:STRING=$ENV{${tool}}")
  endif()
endforeach()
foreach(folder PREFIX BINDIR LIBDIR INCLUDEDIR DATADIR)
  list(APPEND options "-DCMAKE_INSTALL_${folder}=${${folder}}")
endforeach()

# The make that CMake runs has nothing to do with ours.
unset(ENV{MAKEFLAGS})
unset(ENV{MAKELEVEL})
run("${CMAKE_COMMAND}" -S "${project}" -B "${tree}" ${options}
  "-DCMAKE_INSTALL_MANDIR=${DATADIR}/man" "-DCMAKE_INSTALL_DOCDIR=${DATADIR}/doc/reachcert"
  "-DREACHCERT_CARGO_TARGET_DIR=${target_dir}"
  -DREACHCERT_VERIFIER_ONLY=${is_verifier_only} -DCMAKE_TARGET_MESSAGES=OFF OUTPUT_QUIET)
if(NOT PART STREQUAL "manual")
  run("${CMAKE_COMMAND}" --build "${tree}" --target reachcert_${PART})
endif()
if(ACTION STREQUAL "install")
  # CMake would keep a file whose time is within a second of the new one's.
  set(ENV{CMAKE_INSTALL_ALWAYS} 1)
  run("${CMAKE_COMMAND}" --install "${tree}" --component ${PART} OUTPUT_QUIET)
  # After sudo this would be root's, and stop the user's next install.
  file(REMOVE "${tree}/install_manifest_${PART}.txt")
endif()

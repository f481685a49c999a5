# cmake -D INPUT=A -D OUTPUT=B -D LD=ld -D NM=nm -D OBJCOPY=objcopy -D AR=ar -P seal.cmake
#
# Turns the static library that rustc writes into one whose only global symbols are ours. rustc's
# exports the whole standard library, which clashes with any other Rust library, and its own sqrt
# and fmod, which replace the host's.

include("${CMAKE_CURRENT_LIST_DIR}/run.cmake")

set(scratch "${OUTPUT}.parts")
file(REMOVE_RECURSE "${scratch}")
file(MAKE_DIRECTORY "${scratch}")
set(whole "${scratch}/whole.a")
set(object "${scratch}/reachcert.o")

# Without bitcode, no linker plugin that happens to be installed takes these objects for its own.
run(${OBJCOPY} --remove-section .llvmbc --remove-section .llvmcmd --strip-debug "${INPUT}" "${whole}")

run(${NM} --extern-only --defined-only --portability "${whole}"
  OUTPUT_FILE "${scratch}/symbols" ERROR_QUIET)
file(STRINGS "${scratch}/symbols" exports REGEX "^reachcert_[a-z0-9_]* T ")
if(NOT exports)
  message(FATAL_ERROR "${INPUT} defines no reachcert_ function")
endif()
list(TRANSFORM exports REPLACE " .*" "")
list(TRANSFORM exports PREPEND --undefined= OUTPUT_VARIABLE roots)
list(JOIN exports "\n" lines)
file(WRITE "${scratch}/exports" "${lines}\n")

# Section groups are dissolved, or a later link would drop ours for another library's of that name.
run(${LD} --relocatable --gc-sections --force-group-allocation ${roots} "${whole}" -o "${object}")
run(${OBJCOPY} --keep-global-symbols "${scratch}/exports" "${object}")
# This drops the undefined symbols that only the collected sections used.
run(${OBJCOPY} --strip-unneeded "${object}")

run(${AR} rcsD "${scratch}/sealed.a" "${object}")
file(RENAME "${scratch}/sealed.a" "${OUTPUT}")
file(REMOVE_RECURSE "${scratch}")

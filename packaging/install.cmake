# What is installed, in the components `libraries`, `program` and `manual`.

include(GNUInstallDirs)
include(CMakePackageConfigHelpers)
set(package "${built}/package")

# In the layout of the source, so that the links between the pages work.
set(CMAKE_INSTALL_DEFAULT_COMPONENT_NAME manual)
install(FILES README.md CITATION.cff TYPE DOC)
install(DIRECTORY docs samples c-examples TYPE DOC)
install(FILES proof/README.md DESTINATION "${CMAKE_INSTALL_DOCDIR}/proof")

if(REACHCERT_PROGRAM)
  set(CMAKE_INSTALL_DEFAULT_COMPONENT_NAME program)
  install(FILES THIRD-PARTY-NOTICES.txt TYPE DOC)
  install(PROGRAMS "${built}/bin/${program_file}" TYPE BIN)
  if(has_manual)
    set(data "${CMAKE_INSTALL_DATADIR}")
    install(DIRECTORY "${built}/share/man1" TYPE MAN)
    install(FILES "${built}/share/reachcert" DESTINATION "${data}/bash-completion/completions")
    install(FILES "${built}/share/_reachcert" DESTINATION "${data}/zsh/site-functions")
    install(FILES "${built}/share/reachcert.fish" DESTINATION "${data}/fish/vendor_completions.d")
  endif()
endif()

set(CMAKE_INSTALL_DEFAULT_COMPONENT_NAME libraries)
install(FILES THIRD-PARTY-NOTICES.txt TYPE DOC)
install(FILES include/reachcert.h include/reachcert.hpp TYPE INCLUDE)
install(FILES "${built}/lib/${static_file}" TYPE LIB)
if(WIN32)
  install(PROGRAMS "${built}/bin/${shared_file}" TYPE BIN)
  install(FILES "${built}/bin/${shared_file}.pdb" TYPE BIN OPTIONAL)
  install(FILES "${built}/lib/${import_file}" TYPE LIB)
else()
  set(plain_file lib${name}${CMAKE_SHARED_LIBRARY_SUFFIX})
  install(PROGRAMS "${built}/lib/${shared_file}" TYPE LIB RENAME ${versioned_file})
  file(CREATE_LINK ${versioned_file} "${package}/${shared_file}" SYMBOLIC)
  file(CREATE_LINK ${shared_file} "${package}/${plain_file}" SYMBOLIC)
  install(FILES "${package}/${shared_file}" "${package}/${plain_file}" TYPE LIB)
endif()

# The FULL folders of GNUInstallDirs would not do: for the prefix `/` they are not where files go.
set(prefix "${CMAKE_INSTALL_PREFIX}")
get_filename_component(bin "${CMAKE_INSTALL_BINDIR}" ABSOLUTE BASE_DIR "${prefix}")
get_filename_component(lib "${CMAKE_INSTALL_LIBDIR}" ABSOLUTE BASE_DIR "${prefix}")
get_filename_component(include "${CMAKE_INSTALL_INCLUDEDIR}" ABSOLUTE BASE_DIR "${prefix}")

file(RELATIVE_PATH lib_to_bin "${lib}" "${bin}")
file(RELATIVE_PATH lib_to_include "${lib}" "${include}")
configure_file("${packaging}/reachcertConfig.cmake.in" "${package}/${name}Config.cmake" @ONLY)
# A program written against a release works with every later one. This checks the pointer size too.
write_basic_package_version_file("${package}/${name}ConfigVersion.cmake"
  COMPATIBILITY AnyNewerVersion)
install(
  FILES "${package}/${name}Config.cmake" "${package}/${name}ConfigVersion.cmake"
    "${package}/${name}Targets.cmake"
  DESTINATION "${CMAKE_INSTALL_LIBDIR}/cmake/${name}")

function(relative_for_pkg_config variable from to)
  file(RELATIVE_PATH path "${from}" "${to}")
  string(REGEX REPLACE "/$" "" path "${path}")
  string(REPLACE " " "\\ " path "${path}")
  set(${variable} "${path}" PARENT_SCOPE)
endfunction()

relative_for_pkg_config(prefix_to_lib "${prefix}" "${lib}")
relative_for_pkg_config(prefix_to_include "${prefix}" "${include}")
relative_for_pkg_config(pc_to_prefix "${lib}/pkgconfig" "${prefix}")
list(TRANSFORM definitions PREPEND -D OUTPUT_VARIABLE pc_definitions)
list(JOIN system_libraries " " pc_system_libraries)

# /usr is never moved, and pkg-config drops its folders only if they are spelled plainly.
set(pc_prefix /usr)
set(pc_run_path "")
configure_file("${packaging}/reachcert.pc.in" "${package}/usr/${name}.pc" @ONLY)
# Elsewhere paths are found from the file's own place, and a run path leads to the library.
set(pc_prefix "\${pcfiledir}/${pc_to_prefix}")
if(NOT WIN32)
  set(pc_run_path "-Wl,-rpath,\${libdir}")
endif()
configure_file("${packaging}/reachcert.pc.in" "${package}/movable/${name}.pc" @ONLY)
# `cmake --install --prefix` can still change the prefix, so the choice waits until then.
install(CODE [[
  set(place movable)
  if(CMAKE_INSTALL_PREFIX STREQUAL "/usr")
    set(place usr)
  endif()]])
install(FILES "${package}/\${place}/${name}.pc" DESTINATION "${CMAKE_INSTALL_LIBDIR}/pkgconfig")

# What `cmake --install` puts in place, and the Debian package that `cpack` makes of it.

include(CMakePackageConfigHelpers)
include(GNUInstallDirs)

install(TARGETS cluegraph)
install(TARGETS cluegraph_shared cluegraph_static EXPORT cluegraph
        INCLUDES DESTINATION ${CMAKE_INSTALL_INCLUDEDIR})
install(DIRECTORY include/cluegraph TYPE INCLUDE)
install(FILES README.md LICENSE data/earth/NOTICE TYPE DOC)
install(DIRECTORY docs examples TYPE DOC)

set(package_folder ${CMAKE_INSTALL_LIBDIR}/cmake/cluegraph)
install(EXPORT cluegraph NAMESPACE cluegraph:: FILE cluegraphConfig.cmake
        DESTINATION ${package_folder})
write_basic_package_version_file(cluegraphConfigVersion.cmake COMPATIBILITY SameMajorVersion)
install(FILES ${PROJECT_BINARY_DIR}/cluegraphConfigVersion.cmake DESTINATION ${package_folder})

# Its paths are relative to the file itself, so that they hold under `--prefix` and in a package.
file(RELATIVE_PATH pc_include_folder
     ${CMAKE_INSTALL_FULL_LIBDIR}/pkgconfig ${CMAKE_INSTALL_FULL_INCLUDEDIR})
list(JOIN CLUEGRAPH_LINK_FLAGS " " pc_private_libraries)
configure_file(cmake/cluegraph.pc.in cluegraph.pc @ONLY)
install(FILES ${PROJECT_BINARY_DIR}/cluegraph.pc DESTINATION ${CMAKE_INSTALL_LIBDIR}/pkgconfig)

# The command writes its own manual and completion, so they cannot differ from its --help.
if(NOT CMAKE_CROSSCOMPILING OR CMAKE_CROSSCOMPILING_EMULATOR)
  add_custom_command(
    OUTPUT cluegraph.1 cluegraph.bash
    COMMAND cluegraph help --format man -o cluegraph.1
    COMMAND cluegraph help --format bash -o cluegraph.bash
    DEPENDS cluegraph)
  add_custom_target(cluegraph_manual ALL DEPENDS cluegraph.1 cluegraph.bash)
  install(FILES ${PROJECT_BINARY_DIR}/cluegraph.1 DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)
  install(FILES ${PROJECT_BINARY_DIR}/cluegraph.bash RENAME cluegraph
          DESTINATION ${CMAKE_INSTALL_DATADIR}/bash-completion/completions)
endif()

set(CPACK_GENERATOR DEB)
set(CPACK_PACKAGE_CONTACT "The cluegraph project")
set(CPACK_STRIP_FILES ON)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_DESCRIPTION
    "An open-data crawler and knowledge-graph cache: the command, the libraries and the headers.")
set(CPACK_DEBIAN_PACKAGE_SECTION science)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
set(CPACK_DEBIAN_PACKAGE_GENERATE_SHLIBS ON)
set(CPACK_DEBIAN_PACKAGE_RECOMMENDS "ca-certificates, gringo, librsvg2-bin")
include(CPack)

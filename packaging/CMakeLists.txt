# What `cmake --install`, the Debian package and the archive hold. See docs/install.md.

include(CMakePackageConfigHelpers)
include(GNUInstallDirs)

set(package_dir "${CMAKE_INSTALL_DATADIR}/cmake/lilac")

install(TARGETS lilac EXPORT LilacTargets)
install(EXPORT LilacTargets NAMESPACE lilac:: DESTINATION "${package_dir}")
write_basic_package_version_file(LilacConfigVersion.cmake
  COMPATIBILITY SameMajorVersion ARCH_INDEPENDENT)
install(FILES cmake/LilacConfig.cmake
              "${CMAKE_CURRENT_BINARY_DIR}/LilacConfigVersion.cmake"
        DESTINATION "${package_dir}")

configure_file(lilac.1.in lilac.1 @ONLY)
install(FILES "${CMAKE_CURRENT_BINARY_DIR}/lilac.1"
        DESTINATION "${CMAKE_INSTALL_MANDIR}/man1")
install(FILES completion.bash RENAME lilac
        DESTINATION "${CMAKE_INSTALL_DATADIR}/bash-completion/completions")
install(DIRECTORY vim vscode DESTINATION "${CMAKE_INSTALL_DATADIR}/lilac")

install(FILES ../README.md TYPE DOC)
install(DIRECTORY ../docs ../examples TYPE DOC)

include(Extension.cmake)
include(Licences.cmake)
include(Packages.cmake)

# The Debian package and the archive, which the target `package` makes.

set(CPACK_GENERATOR DEB TGZ)
set(CPACK_PACKAGE_FILE_NAME "lilac-${PROJECT_VERSION}-${LILAC_HOST}")
set(CPACK_PACKAGE_CONTACT "The lilac maintainers <lilac@example.org>"
    CACHE STRING "The package's maintainer. The default's address is a placeholder")
set(CPACK_PACKAGE_DESCRIPTION_SUMMARY
    "compiler for Little, Hopper BASIC, EasyLang and alien")
set(CPACK_PACKAGE_DESCRIPTION
"lilac compiles four small languages to static executables in which every index
and every operation is checked. It includes a console, and needs no other
compiler or linker.")
set(CPACK_STRIP_FILES ON)
set(CPACK_VERBATIM_VARIABLES ON)
set(CPACK_INSTALL_DEFAULT_DIRECTORY_PERMISSIONS
    OWNER_READ OWNER_WRITE OWNER_EXECUTE GROUP_READ GROUP_EXECUTE
    WORLD_READ WORLD_EXECUTE)

set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_COMPRESSION_TYPE gzip)
set(CPACK_DEBIAN_PACKAGE_SECTION devel)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
set(CPACK_DEBIAN_PACKAGE_SUGGESTS "bash-completion, gdb")
set(CPACK_PRE_BUILD_SCRIPTS "${CMAKE_CURRENT_LIST_DIR}/DebianPolicy.cmake")

include(CPack)

# Gives the staged files what Debian's policy asks of a package. CPack runs it.

if(NOT CPACK_GENERATOR STREQUAL DEB)
  return()
endif()

set(share "${CPACK_TEMPORARY_DIRECTORY}/usr/share")
set(doc "${share}/doc/lilac")

string(TIMESTAMP now "%a, %d %b %Y %H:%M:%S +0000" UTC)
file(WRITE "${doc}/changelog"
"lilac (${CPACK_PACKAGE_VERSION}) unstable; urgency=medium

  * Built from the source tree, whose history lists the changes.

 -- ${CPACK_PACKAGE_CONTACT}  ${now}
")
file(WRITE "${doc}/copyright"
"lilac is the work of its maintainers.

Its executable contains other libraries. Their copyright notices and licences
are in /usr/share/doc/lilac/licences.
")
set(overrides "${share}/lintian/overrides/lilac")
file(WRITE "${overrides}"
"# The compiler carries GMP's code for the executables that it links, and is
# itself linked statically, to start quickly and to run on any Linux.
lilac: embedded-library
lilac: statically-linked-binary
")
execute_process(COMMAND gzip -9n "${doc}/changelog" "${share}/man/man1/lilac.1"
                COMMAND_ERROR_IS_FATAL ANY)
execute_process(COMMAND chmod -R u=rwX,go=rX "${doc}" "${share}/lintian"
                COMMAND_ERROR_IS_FATAL ANY)

# The target `vsix` packs the VS Code extension into lilac.vsix. It works on a
# copy, so that npm's packages stay in the build folder. The tests use them too.

set(copy "${PROJECT_BINARY_DIR}/vscode")
set(vsix "${PROJECT_BINARY_DIR}/lilac.vsix")
set(original "${CMAKE_CURRENT_SOURCE_DIR}/vscode")
file(GLOB_RECURSE parts CONFIGURE_DEPENDS "${original}/*")

lilac_npm_install("${original}" "${copy}" installed)
add_custom_command(OUTPUT "${vsix}"
  COMMAND "${CMAKE_COMMAND}" -E copy_directory "${original}" .
  COMMAND node_modules/.bin/vsce package --allow-missing-repository
          --skip-license --out "${vsix}"
  DEPENDS ${parts} "${installed}"
  WORKING_DIRECTORY "${copy}" VERBATIM)
if(BUILD_TESTING)
  set(by_default ALL)
endif()
add_custom_target(vsix ${by_default} DEPENDS "${vsix}")

install(FILES "${vsix}" OPTIONAL DESTINATION "${CMAKE_INSTALL_DATADIR}/lilac")

# The target `vsix` packs the VS Code extension into lilac.vsix. It works on a
# copy, so that npm's packages stay in the build folder. The tests use them too.

set(copy "${PROJECT_BINARY_DIR}/vscode")
set(vsix "${PROJECT_BINARY_DIR}/lilac.vsix")
set(original "${CMAKE_CURRENT_SOURCE_DIR}/vscode")
set(manifests "${original}/package.json" "${original}/package-lock.json")
file(GLOB_RECURSE parts CONFIGURE_DEPENDS "${original}/*")
file(MAKE_DIRECTORY "${copy}")

add_custom_command(OUTPUT "${copy}/node_modules/.package-lock.json"
  COMMAND "${CMAKE_COMMAND}" -E copy ${manifests} .
  COMMAND npm ci --ignore-scripts --no-audit --no-fund --loglevel=error
  DEPENDS ${manifests} WORKING_DIRECTORY "${copy}" VERBATIM)
add_custom_command(OUTPUT "${vsix}"
  COMMAND "${CMAKE_COMMAND}" -E copy_directory "${original}" .
  COMMAND node_modules/.bin/vsce package --allow-missing-repository
          --skip-license --out "${vsix}"
  DEPENDS ${parts} "${copy}/node_modules/.package-lock.json"
  WORKING_DIRECTORY "${copy}" VERBATIM)
if(BUILD_TESTING)
  set(by_default ALL)
endif()
add_custom_target(vsix ${by_default} DEPENDS "${vsix}")

install(FILES "${vsix}" OPTIONAL DESTINATION "${CMAKE_INSTALL_DATADIR}/lilac")

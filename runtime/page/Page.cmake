# Bundles the page of --target=html into one file. It works on a copy, so that
# npm's packages stay in the build folder.

function(lilac_page)
  set(original "${CMAKE_CURRENT_SOURCE_DIR}/page")
  set(copy "${CMAKE_CURRENT_BINARY_DIR}/page")
  set(installed "${copy}/node_modules/.package-lock.json")
  set(manifests "${original}/package.json" "${original}/package-lock.json")
  file(GLOB parts CONFIGURE_DEPENDS "${original}/*")
  file(MAKE_DIRECTORY "${copy}")
  add_custom_command(OUTPUT "${installed}"
    COMMAND "${CMAKE_COMMAND}" -E copy ${manifests} .
    COMMAND npm ci --ignore-scripts --no-audit --no-fund --loglevel=error
    DEPENDS ${manifests} WORKING_DIRECTORY "${copy}" VERBATIM)
  add_custom_command(OUTPUT "${copy}/bundle.html" "${copy}/notices"
    COMMAND "${CMAKE_COMMAND}" -E copy ${parts} .
    COMMAND node bundle.mjs
    DEPENDS ${parts} "${installed}"
    WORKING_DIRECTORY "${copy}" VERBATIM)
  lilac_embed(html.page "${copy}/bundle.html")
endfunction()

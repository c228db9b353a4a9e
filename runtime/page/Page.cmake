# Bundles the page of --target=html into one file. It works on a copy, so that
# npm's packages stay in the build folder.

function(lilac_page)
  set(original "${CMAKE_CURRENT_SOURCE_DIR}/page")
  set(copy "${CMAKE_CURRENT_BINARY_DIR}/page")
  file(GLOB parts CONFIGURE_DEPENDS "${original}/*")
  lilac_npm_install("${original}" "${copy}" installed)
  add_custom_command(OUTPUT "${copy}/bundle.html" "${copy}/notices"
    COMMAND "${CMAKE_COMMAND}" -E copy ${parts} .
    COMMAND node bundle.mjs
    DEPENDS ${parts} "${installed}"
    WORKING_DIRECTORY "${copy}" VERBATIM)
  lilac_embed(html.page "${copy}/bundle.html")
endfunction()

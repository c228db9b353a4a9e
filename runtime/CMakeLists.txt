# The runtime of compiled programs. Each target has one relocatable object, which
# is embedded in the compiler. Linking it with the C library here spares each
# compilation the search through an archive. Programs with unbounded ints get
# another such object, which also holds the folder big and its share of GMP.

file(GLOB contract CONFIGURE_DEPENDS "${PROJECT_SOURCE_DIR}/include/lilac/Runtime/*")
list(FILTER contract EXCLUDE REGEX "/Host\\.h$")
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${contract})
set(contract_hash "")
foreach(header ${contract})
  file(SHA256 "${header}" hash)
  string(SHA256 contract_hash "${contract_hash}${hash}")
endforeach()
string(SUBSTRING "${contract_hash}" 0 8 contract_hash)
configure_file("${PROJECT_SOURCE_DIR}/cmake/Version.h.in"
               "${PROJECT_BINARY_DIR}/include/lilac/Runtime/Version.h" @ONLY)

# This code is not part of the compiler, so the compiler's settings (its
# sanitizers, say) do not apply.
string(TOUPPER "${CMAKE_BUILD_TYPE}" build_type)
set(CMAKE_CXX_COMPILER "${LILAC_CLANGXX}")
set(CMAKE_CXX_FLAGS "")
set(CMAKE_CXX_FLAGS_${build_type} "")

# What LLVM may call on its own in the code that it generates.
set(LILAC_IMPLICIT_CALLS
  bcmp memchr memcmp memcpy memmove memset strlen ceil floor round trunc
  __ashlti3 __ashrti3 __divmodti4 __divti3 __lshrti3 __modti3 __muloti4
  __multi3 __udivmodti4 __udivti3 __umodti3)

include(Port.cmake)
include(platform/linux/Port.cmake)
include(platform/wasi/Port.cmake)
include(page/Page.cmake)

foreach(processor x86_64 aarch64)
  if(${processor}-linux IN_LIST LILAC_PLATFORMS)
    lilac_linux_port(${processor})
  endif()
endforeach()
if(wasm32-wasi IN_LIST LILAC_PLATFORMS)
  lilac_wasi_port()
endif()
if(html IN_LIST LILAC_PLATFORMS)
  lilac_page()
endif()

lilac_embedded_library(lilacEmbedded)

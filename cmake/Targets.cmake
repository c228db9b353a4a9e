# How the project's libraries and executables are declared. Each is made of all
# the .cpp files of its folder.

option(LILAC_WERROR "Treat the C++ compiler's warnings as errors" ON)

add_library(lilacOptions INTERFACE)
target_include_directories(lilacOptions INTERFACE
                           "${PROJECT_SOURCE_DIR}/include" "${PROJECT_BINARY_DIR}/include")
target_compile_options(lilacOptions INTERFACE
  -Wall -Wextra $<$<BOOL:${LILAC_WERROR}>:-Werror>
  -fno-exceptions -fno-rtti -fno-pie -ffunction-sections -fdata-sections)

# lilac_library(FOLDER DEPENDENCY...) makes a library from FOLDER and the folders
# in it. That of Frontend/Little is called lilacLittle.
function(lilac_library folder)
  cmake_path(GET folder FILENAME name)
  file(GLOB_RECURSE sources CONFIGURE_DEPENDS ${folder}/*.cpp)
  add_library(lilac${name} STATIC ${sources})
  target_link_libraries(lilac${name} PUBLIC lilacOptions ${ARGN})
endfunction()

# lilac_executable(NAME DEPENDENCY...) makes bin/NAME from the current folder.
# It has a fixed address and its own C++ library, so that the loader has next
# to nothing to relocate.
function(lilac_executable name)
  file(GLOB sources CONFIGURE_DEPENDS *.cpp)
  add_executable(${name} ${sources})
  target_link_libraries(${name} PRIVATE lilacOptions ${ARGN})
  target_link_options(${name} PRIVATE
    "-B${LLVM_TOOLS_BINARY_DIR}" -fuse-ld=lld -no-pie -static-libstdc++
    -static-libgcc LINKER:--gc-sections,--as-needed,--build-id=none)
endfunction()

# lilac_embed(TARGET NAME FILE) adds the bytes of FILE to TARGET, between the
# symbols lilac_NAMEBegin and lilac_NAMEEnd.
function(lilac_embed target name file)
  set(source "${CMAKE_CURRENT_BINARY_DIR}/${name}.c")
  configure_file("${PROJECT_SOURCE_DIR}/cmake/Embed.c.in" "${source}" @ONLY)
  set_source_files_properties("${source}" PROPERTIES OBJECT_DEPENDS "${file}")
  target_sources(${target} PRIVATE "${source}" "${file}")
endfunction()

# How the project's libraries and executables are declared. Each is made of all
# the .cpp files of its folder.

option(LILAC_WERROR "Treat the C++ compiler's warnings as errors" ON)

add_library(lilacOptions INTERFACE)
target_include_directories(lilacOptions INTERFACE
                           "${PROJECT_SOURCE_DIR}/include" "${PROJECT_BINARY_DIR}/include")
target_compile_options(lilacOptions INTERFACE
  -Wall -Wextra $<$<BOOL:${LILAC_WERROR}>:-Werror>
  -fno-exceptions -fno-rtti -fno-pie -fsigned-char -ffunction-sections -fdata-sections)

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
    "-B${LILAC_TOOLS}" -fuse-ld=lld -no-pie -Qunused-arguments -static-libstdc++
    -static-libgcc LINKER:--gc-sections,--as-needed,--build-id=none)
endfunction()

# lilac_npm_install(ORIGINAL COPY VARIABLE) installs the packages that the folder
# ORIGINAL asks for in the folder COPY. VARIABLE gets a file to depend on.
function(lilac_npm_install original copy variable)
  set(manifests "${original}/package.json" "${original}/package-lock.json")
  set(installed "${copy}/node_modules/.package-lock.json")
  file(MAKE_DIRECTORY "${copy}")
  add_custom_command(OUTPUT "${installed}"
    COMMAND "${CMAKE_COMMAND}" -E copy ${manifests} .
    COMMAND npm ci --ignore-scripts --no-audit --no-fund --loglevel=error
    DEPENDS ${manifests} WORKING_DIRECTORY "${copy}" VERBATIM)
  set(${variable} "${installed}" PARENT_SCOPE)
endfunction()

# lilac_embed(NAME FILE) puts the bytes of FILE into the compiler, where
# `native::embeddedFile` finds them by NAME. Both calls belong in one folder.
function(lilac_embed name file)
  set_property(DIRECTORY APPEND PROPERTY lilac_files "${file}")
  set_property(DIRECTORY APPEND_STRING PROPERTY lilac_entries
               "EMBED(\"${name}\", \"${file}\")\n")
endfunction()

# lilac_embedded_library(TARGET) makes a library of all those files.
function(lilac_embedded_library target)
  get_directory_property(files lilac_files)
  get_directory_property(entries lilac_entries)
  configure_file("${PROJECT_SOURCE_DIR}/cmake/Embed.c.in" Embedded.c @ONLY)
  set(source "${CMAKE_CURRENT_BINARY_DIR}/Embedded.c")
  set_source_files_properties("${source}" PROPERTIES OBJECT_DEPENDS "${files}")
  add_library(${target} STATIC "${source}" ${files})
  set_target_properties(${target} PROPERTIES EXPORT_COMPILE_COMMANDS OFF)
endfunction()

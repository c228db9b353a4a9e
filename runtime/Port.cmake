# What all ports of the runtime share. These functions read their caller's variables:
#
#   port          the name of the target
#   port_flags    the compiler's options for it
#   port_linker   the linker's command
#   port_start    the C library's start-up object
#   port_libc     the archives of the C library and of compiler-rt
#   port_gmp      GMP's archive, and in port_gmp_include the folder of its header

# lilac_runtime_objects(NAME PATTERNS OPTION...) compiles the matching files, as the
# object library PORT.NAME.
function(lilac_runtime_objects name patterns)
  file(GLOB sources CONFIGURE_DEPENDS ${patterns})
  add_library(${port}.${name} OBJECT ${sources})
  target_link_libraries(${port}.${name} PRIVATE lilacOptions)
  target_compile_options(${port}.${name} PRIVATE
    -O2 -nostdlibinc -nostdinc++ -fno-stack-protector -fno-threadsafe-statics
    -ffp-contract=off ${port_flags} ${ARGN})
  # The linter sees the portable sources once.
  if(NOT port STREQUAL LILAC_HOST AND NOT name MATCHES "^own")
    set_target_properties(${port}.${name} PROPERTIES EXPORT_COMPILE_COMMANDS OFF)
  endif()
endfunction()

# lilac_portable_objects(OPTION...) compiles all that is not in the folder platform.
function(lilac_portable_objects)
  lilac_runtime_objects(core "*.cpp;collections/*.cpp;platform/posix/*.cpp" ${ARGN})
  lilac_runtime_objects(big big/*.cpp ${ARGN} "-isystem${port_gmp_include}")
  # The console links the host's copy too.
  if(port STREQUAL LILAC_HOST)
    list(APPEND ARGN -fPIE)
  endif()
  lilac_runtime_objects(libc libc/*.cpp ${ARGN})

  # This draws their code out of the archives. wasm-ld has no option for that.
  list(TRANSFORM LILAC_IMPLICIT_CALLS REPLACE ".+"
       "void at_\\0() asm(\"\\0\")\nauto *uses_\\0 = at_\\0" OUTPUT_VARIABLE lines)
  string(REGEX REPLACE "[;\n]" ";\n" text "${lines};")
  file(CONFIGURE OUTPUT ${port}.calls.cpp CONTENT "${text}")
  lilac_runtime_objects(implicit "${CMAKE_CURRENT_BINARY_DIR}/${port}.calls.cpp")

  # The fast paths, as one bitcode file and the names that it defines. They are
  # linked into each program that calls them: see lib/Native/InlineRuntime.cpp.
  lilac_runtime_objects(inline inline/*.cpp -emit-llvm -fno-ident
                        -fno-asynchronous-unwind-tables)
  set(stem "${CMAKE_CURRENT_BINARY_DIR}/${port}.inline")
  add_custom_command(OUTPUT "${stem}.bc" "${stem}.names"
    COMMAND "${LILAC_TOOLS}/llvm-link" -o "${stem}.bc" $<TARGET_OBJECTS:${port}.inline>
    COMMAND "${LILAC_TOOLS}/llvm-nm" --defined-only --extern-only
            --format=just-symbols "${stem}.bc" > "${stem}.names"
    DEPENDS ${port}.inline $<TARGET_OBJECTS:${port}.inline>
    COMMENT "Linking the runtime's bitcode for ${port}"
    COMMAND_EXPAND_LISTS VERBATIM)
endfunction()

function(lilac_prelink name libraries archives)
  set(file "${CMAKE_CURRENT_BINARY_DIR}/${name}")
  list(TRANSFORM libraries PREPEND "${port}.")
  list(TRANSFORM libraries REPLACE ".+" "$<TARGET_OBJECTS:\\0>" OUTPUT_VARIABLE inputs)
  list(APPEND inputs ${archives} ${port_libc})
  if(port MATCHES "-linux$")
    # Unlike the linker's option, this also drops the names of source files.
    # GMP's symbols are weak, so that a user can link another GMP in its place.
    set(tidy_up COMMAND "${LILAC_TOOLS}/llvm-objcopy" --strip-debug --wildcard
                "--weaken-symbol=__gmp*" "${file}")
  endif()
  add_custom_command(OUTPUT "${file}"
    COMMAND ${port_linker} --relocatable -o "${file}" "${port_start}" ${inputs}
    ${tidy_up}
    DEPENDS ${libraries} ${inputs}
    COMMENT "Linking ${name} with the C library"
    COMMAND_EXPAND_LISTS VERBATIM)
  lilac_embed(${name} "${file}")
endfunction()

# lilac_runtime(TARGET LIBRARIES) embeds the runtime of a target, which is
# the portable objects and the port's LIBRARIES.
function(lilac_runtime target libraries)
  lilac_prelink(${target}.plain.rel "core;libc;implicit;${libraries}" "")
  lilac_prelink(${target}.big.rel "core;libc;implicit;big;${libraries}" "${port_gmp}")
  foreach(suffix inline.bc inline.names)
    lilac_embed(${target}.${suffix} "${CMAKE_CURRENT_BINARY_DIR}/${port}.${suffix}")
  endforeach()
endfunction()

# The runtime's source once more, for the console: against the host's C library,
# and with this folder in place of what starts and ends an executable.

file(GLOB sources CONFIGURE_DEPENDS *.cpp ../*.cpp ../big/*.cpp ../collections/*.cpp
     ../platform/linux/*.cpp ../platform/posix/*.cpp ../platform/stub/*.cpp)
list(FILTER sources EXCLUDE REGEX
     "\\.\\./(Process|platform/linux/(Executable|Glibc|Profile))\\.cpp$")
add_library(lilacHostObjects OBJECT ${sources})
target_link_libraries(lilacHostObjects PRIVATE lilacOptions)
target_compile_options(lilacHostObjects PRIVATE
                       -fno-omit-frame-pointer -ffp-contract=off)
target_include_directories(lilacHostObjects PRIVATE
                           ../platform/linux/${LILAC_HOST_PROCESSOR})
target_compile_definitions(lilacHostObjects PRIVATE LILAC_HOSTED)

get_target_property(private_musl lilacPrivateMusl OBJECT)
get_target_property(gmp lilacPrivateMusl GMP)
get_target_property(implicit_calls lilacPrivateMusl IMPLICIT_CALLS)

# Loaded code finds the runtime by name, and a static executable has no `dlsym`.
set(table "${CMAKE_CURRENT_BINARY_DIR}/Symbols.c")
set(objects $<TARGET_OBJECTS:lilacHostObjects> "${private_musl}")
add_custom_command(OUTPUT "${table}"
  COMMAND "${CMAKE_COMMAND}" "-Dnm=${LILAC_TOOLS}/llvm-nm" "-Dobjects=${objects}"
          "-Dothers=${implicit_calls}" "-Doutput=${table}"
          -P "${CMAKE_CURRENT_SOURCE_DIR}/Symbols.cmake"
  DEPENDS Symbols.cmake lilacHostObjects lilacPrivateMusl ${objects} VERBATIM)
add_library(lilacHostSymbols OBJECT "${table}")
set_target_properties(lilacHostSymbols PROPERTIES EXPORT_COMPILE_COMMANDS OFF)

add_library(lilacHostRuntime INTERFACE)
target_link_libraries(lilacHostRuntime INTERFACE
                      $<TARGET_OBJECTS:lilacHostSymbols> ${objects} "${gmp}")
add_dependencies(lilacHostRuntime lilacHostSymbols)

# The runtime's source once more, for the console: against the host's C library,
# and with this folder in place of what starts and ends an executable.

file(GLOB sources CONFIGURE_DEPENDS *.cpp ../*.cpp ../big/*.cpp
     ../collections/*.cpp ../platform/linux/*.cpp)
list(FILTER sources EXCLUDE REGEX
     "\\.\\./(Process|platform/linux/(Executable|Glibc|Profile))\\.cpp$")
add_library(lilacHostObjects OBJECT ${sources})
target_link_libraries(lilacHostObjects PRIVATE lilacOptions)
target_compile_options(lilacHostObjects PRIVATE -fno-omit-frame-pointer)
target_include_directories(lilacHostObjects PRIVATE ../platform/linux/x86_64)
target_compile_definitions(lilacHostObjects PRIVATE LILAC_HOSTED)

# Loaded code finds these by name, so all of them are linked and exported.
add_library(lilacHostRuntime INTERFACE)
target_link_libraries(lilacHostRuntime INTERFACE
                      $<TARGET_OBJECTS:lilacHostObjects>
                      $<TARGET_PROPERTY:lilacPrivateMusl,OBJECT>
                      "${LILAC_GMP_ARCHIVE}")
target_link_options(lilacHostRuntime INTERFACE
                    "LINKER:--export-dynamic-symbol=lilac_*")
add_dependencies(lilacHostRuntime lilacHostObjects lilacPrivateMusl)

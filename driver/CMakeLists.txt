find_package(CLI11 REQUIRED CONFIG)

lilac_executable(lilac lilacConsole lilacEditor lilacPipeline CLI11::CLI11)

option(LILAC_STATIC "Link the C library into the compiler too" ON)
if(LILAC_STATIC)
  target_link_options(lilac PRIVATE -static)
  # On AArch64, glibc reaches only the first 32 KiB of the GOT, and LLD does not warn.
  # Its slots come first if its archives do.
  if(LILAC_HOST_PROCESSOR STREQUAL aarch64)
    target_link_options(lilac PRIVATE LINKER:-lm,-lc)
  endif()
endif()

# CLI11 reports by throwing, and this is the one file that includes it.
set_source_files_properties(CommandLine.cpp PROPERTIES
  COMPILE_OPTIONS "-fexceptions;-frtti"
  COMPILE_DEFINITIONS LILAC_VERSION="${PROJECT_VERSION}")

find_package(CLI11 REQUIRED CONFIG)

lilac_executable(lilac lilacConsole lilacEditor lilacPipeline CLI11::CLI11)

option(LILAC_STATIC "Link the C library into the compiler too" ON)
if(LILAC_STATIC)
  target_link_options(lilac PRIVATE -static)
endif()

# CLI11 reports by throwing, and this is the one file that includes it.
set_source_files_properties(CommandLine.cpp PROPERTIES
  COMPILE_OPTIONS "-fexceptions;-frtti"
  COMPILE_DEFINITIONS LILAC_VERSION="${PROJECT_VERSION}")

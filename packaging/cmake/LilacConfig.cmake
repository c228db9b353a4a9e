# What `find_package(Lilac)` provides: the compiler, as lilac::lilac, and
#
#   lilac_add_executable(NAME SOURCE [OPTIONS option...])
#
# which builds SOURCE as part of `all`. NAME becomes an imported executable, for
# add_test, add_custom_command and $<TARGET_FILE>. NAME-build builds it alone.

if(CMAKE_VERSION VERSION_LESS 3.17)
  set(Lilac_FOUND FALSE)
  set(Lilac_NOT_FOUND_MESSAGE "lilac needs CMake 3.17 or later")
  return()
endif()

include("${CMAKE_CURRENT_LIST_DIR}/LilacTargets.cmake")

function(lilac_add_executable name source)
  cmake_parse_arguments(PARSE_ARGV 2 arg "" "" OPTIONS)
  if(DEFINED arg_UNPARSED_ARGUMENTS)
    message(FATAL_ERROR "lilac_add_executable: a program is one file, and "
            "options follow OPTIONS; unexpected: ${arg_UNPARSED_ARGUMENTS}")
  endif()
  get_filename_component(source "${source}" ABSOLUTE)
  get_filename_component(folder "${CMAKE_RUNTIME_OUTPUT_DIRECTORY}" ABSOLUTE
                         BASE_DIR "${CMAKE_CURRENT_BINARY_DIR}")
  set(output "${folder}/${name}")

  add_custom_command(OUTPUT "${output}"
    COMMAND "${CMAKE_COMMAND}" -E make_directory "${folder}"
    COMMAND lilac::lilac build ${arg_OPTIONS} "${source}" -o "${output}"
    DEPENDS "${source}" "$<TARGET_FILE:lilac::lilac>"
    COMMENT "Building lilac executable ${name}"
    COMMAND_EXPAND_LISTS VERBATIM)
  # Under DEPENDS, CMake would take the file for the target of the same name.
  add_custom_target(${name}-build ALL SOURCES "${output}" "${source}")
  add_executable(${name} IMPORTED GLOBAL)
  set_target_properties(${name} PROPERTIES IMPORTED_LOCATION "${output}")
  add_dependencies(${name} ${name}-build)
endfunction()

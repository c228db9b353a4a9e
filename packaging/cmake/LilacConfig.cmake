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
  set(folder "${CMAKE_RUNTIME_OUTPUT_DIRECTORY}")
  if(folder MATCHES "\\$<")
    if(CMAKE_VERSION VERSION_LESS 3.20)
      message(FATAL_ERROR "lilac_add_executable: a generator expression in the "
              "output folder needs CMake 3.20 or later")
    endif()
    # An imported target's location cannot be such an expression, so it is a
    # link, which each build points at its own executable.
    set(location "${CMAKE_CURRENT_BINARY_DIR}/CMakeFiles/lilac/${name}")
    file(MAKE_DIRECTORY "${CMAKE_CURRENT_BINARY_DIR}/CMakeFiles/lilac")
    # "$<1:...>" is the usual way to write a folder that is already absolute.
    if(NOT folder MATCHES "^(/|\\$<[01]:/)")
      set(folder "${CMAKE_CURRENT_BINARY_DIR}/${folder}")
    endif()
    set(link COMMAND "${CMAKE_COMMAND}" -E create_symlink "${folder}/${name}"
             "${location}" VERBATIM)
  else()
    get_filename_component(folder "${folder}" ABSOLUTE
                           BASE_DIR "${CMAKE_CURRENT_BINARY_DIR}")
    set(location "${folder}/${name}")
    set(link "")
  endif()
  set(output "${folder}/${name}")

  add_custom_command(OUTPUT "${output}"
    COMMAND "${CMAKE_COMMAND}" -E make_directory "${folder}"
    COMMAND lilac::lilac build ${arg_OPTIONS} "${source}" -o "${output}"
    DEPENDS "${source}" "$<TARGET_FILE:lilac::lilac>"
    COMMENT "Building lilac executable ${name}"
    COMMAND_EXPAND_LISTS VERBATIM)
  # Under DEPENDS, CMake would take the file for the target of the same name.
  add_custom_target(${name}-build ALL ${link} SOURCES "${output}" "${source}")
  add_executable(${name} IMPORTED GLOBAL)
  set_target_properties(${name} PROPERTIES IMPORTED_LOCATION "${location}")
  add_dependencies(${name} ${name}-build)
endfunction()

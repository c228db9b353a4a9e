cmake_minimum_required(VERSION 3.25)

include(cmake/Defaults.cmake)
project(lilac VERSION 0.1.0 LANGUAGES C CXX)

if(NOT CMAKE_CXX_COMPILER_ID STREQUAL Clang)
  message(FATAL_ERROR
          "lilac's runtime uses extensions of Clang's, so ${CMAKE_CXX_COMPILER} "
          "cannot build it. Unset CXX, or run again with --fresh "
          "-DCMAKE_CXX_COMPILER=${LILAC_CLANGXX}")
endif()

option(BUILD_TESTING "Build the tests, which need GoogleTest and npm" OFF)
include(CTest)
include(cmake/Platforms.cmake)
include(cmake/StaticLLVM.cmake)
include(cmake/Targets.cmake)

add_subdirectory(runtime)
add_subdirectory(runtime/host)
add_subdirectory(lib)
add_subdirectory(driver)
add_subdirectory(packaging)
if(BUILD_TESTING)
  add_subdirectory(test)
endif()

cmake_minimum_required(VERSION 3.25)

include(cmake/Defaults.cmake)
project(lilac VERSION 0.1.0 LANGUAGES C CXX)

option(BUILD_TESTING "Build the tests, which need GoogleTest and npm" OFF)
include(CTest)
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

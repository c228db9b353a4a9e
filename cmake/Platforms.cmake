# Which values of --target this build offers, and where their libraries are.

set(LILAC_TARGETS "" CACHE STRING
    "Targets beside the host: all, or any of x86_64-linux;aarch64-linux;wasm32-wasi;html")
set(LILAC_PARTS "${PROJECT_BINARY_DIR}/parts" CACHE PATH
    "Where cmake/fetch-parts keeps what other targets need")

set(known x86_64-linux aarch64-linux wasm32-wasi html)
set(LILAC_HOST_PROCESSOR "${CMAKE_SYSTEM_PROCESSOR}")
set(LILAC_HOST "${LILAC_HOST_PROCESSOR}-linux")
if(NOT LILAC_HOST IN_LIST known OR NOT CMAKE_SIZEOF_VOID_P EQUAL 8)
  message(FATAL_ERROR "lilac runs on 64-bit Linux for x86-64 or AArch64, and "
          "this is ${CMAKE_SYSTEM_NAME} for ${CMAKE_SYSTEM_PROCESSOR}")
endif()

set(LILAC_PLATFORMS "${LILAC_HOST}")
foreach(name IN LISTS LILAC_TARGETS)
  if(name STREQUAL all)
    list(APPEND LILAC_PLATFORMS aarch64-linux wasm32-wasi html x86_64-linux)
  elseif(name STREQUAL html)
    list(APPEND LILAC_PLATFORMS wasm32-wasi html)
  elseif(name IN_LIST known)
    list(APPEND LILAC_PLATFORMS ${name})
  else()
    list(JOIN known ", " known)
    message(FATAL_ERROR "LILAC_TARGETS has '${name}', but takes all, ${known}")
  endif()
endforeach()
list(REMOVE_DUPLICATES LILAC_PLATFORMS)

# LLVM's names for their back ends.
set(LILAC_BACK_ENDS ${LILAC_PLATFORMS})
list(REMOVE_ITEM LILAC_BACK_ENDS html)
list(TRANSFORM LILAC_BACK_ENDS REPLACE x86_64-linux X86)
list(TRANSFORM LILAC_BACK_ENDS REPLACE aarch64-linux AArch64)
list(TRANSFORM LILAC_BACK_ENDS REPLACE wasm32-wasi WebAssembly)

# lilac_fetch(PART) makes sure of the folder PART in LILAC_PARTS.
function(lilac_fetch part)
  if(IS_DIRECTORY "${LILAC_PARTS}/${part}")
    return()
  endif()
  message(STATUS "Fetching ${part} with apt")
  execute_process(
    COMMAND "${PROJECT_SOURCE_DIR}/cmake/fetch-parts" "${LILAC_PARTS}" ${part}
            ${LILAC_LLVM_VERSION}
    RESULT_VARIABLE failed)
  if(failed)
    message(FATAL_ERROR "Could not fetch ${LILAC_PARTS}/${part}. docs/targets.md "
            "tells how to fill that folder by hand.")
  endif()
endfunction()

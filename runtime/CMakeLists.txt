# The runtime of compiled programs, as one relocatable object that is embedded
# in the compiler. Linking it with the C library here spares each compilation
# the search through an archive. Programs with unbounded ints get another such
# object, which also holds the folder big and its share of GMP.

find_path(LILAC_MUSL_INCLUDE bits/alltypes.h REQUIRED NO_DEFAULT_PATH
          PATHS /usr/include/x86_64-linux-musl /usr/lib/musl/include)
find_path(LILAC_MUSL_LIB crt1.o REQUIRED NO_DEFAULT_PATH
          PATHS /usr/lib/x86_64-linux-musl /usr/lib/musl/lib)
find_file(LILAC_GMP_HEADER gmp.h REQUIRED)
find_library(LILAC_GMP_ARCHIVE libgmp.a REQUIRED)
execute_process(
  COMMAND "${LILAC_CLANG}" --rtlib=compiler-rt -print-libgcc-file-name
  OUTPUT_VARIABLE builtins OUTPUT_STRIP_TRAILING_WHITESPACE
  COMMAND_ERROR_IS_FATAL ANY)

file(GLOB contract CONFIGURE_DEPENDS "${PROJECT_SOURCE_DIR}/include/lilac/Runtime/*")
list(FILTER contract EXCLUDE REGEX "/Host\\.h$")
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${contract})
set(contract_hash "")
foreach(header ${contract})
  file(SHA256 "${header}" hash)
  string(SHA256 contract_hash "${contract_hash}${hash}")
endforeach()
string(SUBSTRING "${contract_hash}" 0 8 contract_hash)
configure_file("${PROJECT_SOURCE_DIR}/cmake/Version.h.in"
               "${PROJECT_BINARY_DIR}/include/lilac/Runtime/Version.h" @ONLY)

# This code is not part of the compiler, so the compiler's settings (its
# sanitizers, say) do not apply.
string(TOUPPER "${CMAKE_BUILD_TYPE}" build_type)
set(CMAKE_CXX_COMPILER "${LILAC_CLANGXX}")
set(CMAKE_CXX_FLAGS "")
set(CMAKE_CXX_FLAGS_${build_type} "")

# The port: what implements platform/*.h for the system, and for its processor.
set(system platform/linux)
set(processor ${system}/x86_64)

# lilac_runtime_objects(NAME PATTERNS OPTION...) compiles the matching files.
function(lilac_runtime_objects name patterns)
  file(GLOB sources CONFIGURE_DEPENDS ${patterns})
  add_library(${name} OBJECT ${sources})
  target_link_libraries(${name} PRIVATE lilacOptions)
  target_include_directories(${name} PRIVATE ${processor})
  target_compile_options(${name} PRIVATE
    --target=x86_64-linux-musl -march=x86-64 -O2 -nostdlibinc -nostdinc++
    "-isystem${LILAC_MUSL_INCLUDE}" -fno-stack-protector -fno-threadsafe-statics
    -ffp-contract=off ${ARGN})
endfunction()

# GMP's header lies among glibc's, which must stay out of sight.
configure_file("${LILAC_GMP_HEADER}" gmp/gmp.h COPYONLY)

# Frame pointers let a trap find the program's frames, and unwind tables let a
# debugger.
set(frames -fno-omit-frame-pointer -momit-leaf-frame-pointer
           -fasynchronous-unwind-tables)
lilac_runtime_objects(lilacRuntime
  "*.cpp;collections/*.cpp;${system}/*.cpp;${processor}/*.cpp" ${frames})
lilac_runtime_objects(lilacLibcRuntime libc/*.cpp ${frames} -fPIE)
lilac_runtime_objects(lilacMuslHeap host/musl/*.cpp -fPIE -fno-builtin)
lilac_runtime_objects(lilacBigRuntime big/*.cpp ${frames}
                      "-isystem${CMAKE_CURRENT_BINARY_DIR}/gmp")
lilac_runtime_objects(lilacInlineRuntime inline/*.cpp -emit-llvm -fno-ident
                      -fno-asynchronous-unwind-tables)

# What LLVM may call on its own in the code that it generates.
set(implicit_calls
  bcmp memchr memcmp memcpy memmove memset strlen ceil floor round trunc
  __ashlti3 __ashrti3 __divmodti4 __divti3 __lshrti3 __modti3 __muloti4
  __multi3 __udivmodti4 __udivti3 __umodti3)
list(TRANSFORM implicit_calls PREPEND --undefined=)

# lilac_prelink(FILE OBJECTS target... [ARCHIVES file...] [OPTIONS option...])
function(lilac_prelink file)
  cmake_parse_arguments(PARSE_ARGV 1 arg "" "" "OBJECTS;ARCHIVES;OPTIONS")
  list(TRANSFORM arg_OBJECTS REPLACE ".+" "$<TARGET_OBJECTS:\\0>"
       OUTPUT_VARIABLE inputs)
  list(APPEND inputs ${arg_ARCHIVES} "${LILAC_MUSL_LIB}/libc.a" "${builtins}")
  cmake_path(GET file FILENAME name)
  add_custom_command(OUTPUT "${file}"
    COMMAND "${LILAC_LLD}" --relocatable -o "${file}" ${arg_OPTIONS}
            ${implicit_calls} "${LILAC_MUSL_LIB}/crt1.o" ${inputs}
    # Unlike the linker's option, this also drops the names of source files.
    # GMP's symbols are weak, so that a user can link another GMP in its place.
    COMMAND "${LLVM_TOOLS_BINARY_DIR}/llvm-objcopy" --strip-debug
            --wildcard "--weaken-symbol=__gmp*" "${file}"
    DEPENDS ${arg_OBJECTS} ${inputs}
    COMMENT "Linking ${name} with the C library"
    COMMAND_EXPAND_LISTS VERBATIM)
endfunction()

set(prelinked "${CMAKE_CURRENT_BINARY_DIR}/runtime.rel")
lilac_prelink("${prelinked}" OBJECTS lilacRuntime lilacLibcRuntime)

# GMP's sections all have one name. Kept apart, the unused ones can be dropped.
set(prelinked_big "${CMAKE_CURRENT_BINARY_DIR}/big-runtime.rel")
lilac_prelink("${prelinked_big}"
              OBJECTS lilacRuntime lilacLibcRuntime lilacBigRuntime
              ARCHIVES "${LILAC_GMP_ARCHIVE}" OPTIONS --unique)

# The folder libc with its share of musl, for the console. Only lilac's own symbols
# stay global, so the compiler's C library and musl never meet.
set(private_musl "${CMAKE_CURRENT_BINARY_DIR}/private-musl.o")
set(users $<TARGET_OBJECTS:lilacLibcRuntime> $<TARGET_OBJECTS:lilacMuslHeap>)
add_custom_command(OUTPUT "${private_musl}"
  COMMAND "${LILAC_LLD}" --relocatable -o "${private_musl}" ${users}
          "${LILAC_MUSL_LIB}/libc.a"
  COMMAND "${LLVM_TOOLS_BINARY_DIR}/llvm-objcopy" --strip-debug --wildcard
          "--keep-global-symbol=lilac_*" "${private_musl}"
  DEPENDS lilacLibcRuntime lilacMuslHeap ${users}
  COMMENT "Linking the console's share of musl"
  COMMAND_EXPAND_LISTS VERBATIM)
add_custom_target(lilacPrivateMusl DEPENDS "${private_musl}")
set_target_properties(lilacPrivateMusl PROPERTIES OBJECT "${private_musl}")

# The fast paths, as one bitcode file and the names that it defines. They are
# linked into each program that calls them: see lib/Native/InlineRuntime.cpp.
set(bitcode "${CMAKE_CURRENT_BINARY_DIR}/inline.bc")
set(names "${CMAKE_CURRENT_BINARY_DIR}/inline.names")
add_custom_command(OUTPUT "${bitcode}" "${names}"
  COMMAND "${LLVM_TOOLS_BINARY_DIR}/llvm-link" -o "${bitcode}"
          $<TARGET_OBJECTS:lilacInlineRuntime>
  COMMAND "${LLVM_TOOLS_BINARY_DIR}/llvm-nm" --defined-only --extern-only
          --format=just-symbols "${bitcode}" > "${names}"
  DEPENDS lilacInlineRuntime $<TARGET_OBJECTS:lilacInlineRuntime>
  COMMENT "Linking the runtime's bitcode"
  COMMAND_EXPAND_LISTS VERBATIM)

add_library(lilacEmbedded STATIC)
set_target_properties(lilacEmbedded PROPERTIES EXPORT_COMPILE_COMMANDS OFF)
lilac_embed(lilacEmbedded runtimeObject "${prelinked}")
lilac_embed(lilacEmbedded bigRuntimeObject "${prelinked_big}")
lilac_embed(lilacEmbedded inlineBitcode "${bitcode}")
lilac_embed(lilacEmbedded inlineNames "${names}")

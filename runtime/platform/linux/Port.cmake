# The runtime for Linux, on musl. See ../../Port.cmake.

# The folder libc with its share of musl, for the console. Only lilac's own symbols
# stay global, so the compiler's C library and musl never meet.
function(lilac_private_musl)
  lilac_runtime_objects(heap host/musl/*.cpp -fPIE -fno-builtin)
  set(file "${CMAKE_CURRENT_BINARY_DIR}/private-musl.o")
  set(users $<TARGET_OBJECTS:${port}.libc> $<TARGET_OBJECTS:${port}.heap>)
  add_custom_command(OUTPUT "${file}"
    COMMAND ${port_linker} --relocatable -o "${file}" ${users} ${port_libc}
    COMMAND "${LILAC_TOOLS}/llvm-objcopy" --strip-debug --wildcard
            "--keep-global-symbol=lilac_*" "${file}"
    DEPENDS ${port}.libc ${port}.heap ${users} ${port_libc}
    COMMENT "Linking the console's share of musl"
    COMMAND_EXPAND_LISTS VERBATIM)
  add_custom_target(lilacPrivateMusl DEPENDS "${file}")
  set_target_properties(lilacPrivateMusl PROPERTIES OBJECT "${file}"
                        GMP "${port_gmp}" IMPLICIT_CALLS "${LILAC_IMPLICIT_CALLS}")
endfunction()

# On AArch64, musl's log and pow use fused operations, and so may differ from other
# targets' in the last bit. These copies do not, and come before musl's archive.
function(lilac_unfused_maths)
  lilac_fetch(musl)
  set(musl "${LILAC_PARTS}/musl")
  foreach(name log log_data pow)
    set(object "${CMAKE_CURRENT_BINARY_DIR}/${port}.${name}.o")
    add_custom_command(OUTPUT "${object}"
      COMMAND "${LILAC_CLANG}" -c "${musl}/src/math/${name}.c" -o "${object}" -w -O2
              -fPIE -ffp-contract=off -U__FP_FAST_FMA -ffunction-sections -fdata-sections
              -nostdlibinc "-I${musl}/src/internal" "-I${musl}/arch/generic"
              "-Dhidden=__attribute__((visibility(\"hidden\")))" ${port_flags}
      DEPENDS "${musl}/src/math/${name}.c" VERBATIM)
    list(PREPEND port_libc "${object}")
  endforeach()
  set(port_libc ${port_libc} PARENT_SCOPE)
endfunction()

function(lilac_linux_port processor)
  set(port ${processor}-linux)
  if(port STREQUAL LILAC_HOST)
    find_path(LILAC_MUSL_INCLUDE bits/alltypes.h REQUIRED NO_DEFAULT_PATH
              PATHS /usr/include/${port}-musl /usr/lib/musl/include)
    find_path(LILAC_MUSL_LIB crt1.o REQUIRED NO_DEFAULT_PATH
              PATHS /usr/lib/${port}-musl /usr/lib/musl/lib)
    find_file(LILAC_GMP_HEADER gmp.h REQUIRED)
    find_library(LILAC_GMP_ARCHIVE libgmp.a REQUIRED)
    execute_process(COMMAND "${LILAC_CLANG}" -print-resource-dir
      OUTPUT_VARIABLE resources OUTPUT_STRIP_TRAILING_WHITESPACE
      COMMAND_ERROR_IS_FATAL ANY)
    execute_process(
      COMMAND "${LILAC_CLANG}" --target=${port}-gnu --rtlib=compiler-rt
              "-resource-dir=${CMAKE_SYSROOT}${resources}" -print-libgcc-file-name
      OUTPUT_VARIABLE builtins OUTPUT_STRIP_TRAILING_WHITESPACE
      COMMAND_ERROR_IS_FATAL ANY)
  else()
    lilac_fetch(${processor})
    set(usr "${LILAC_PARTS}/${processor}/usr")
    set(LILAC_MUSL_INCLUDE "${usr}/include/${port}-musl")
    set(LILAC_MUSL_LIB "${usr}/lib/${port}-musl")
    set(LILAC_GMP_HEADER "${usr}/include/${port}-gnu/gmp.h")
    set(LILAC_GMP_ARCHIVE "${usr}/lib/${port}-gnu/libgmp.a")
    file(GLOB builtins
         "${usr}/lib/llvm-*/lib/clang/*/lib/linux/libclang_rt.builtins-${processor}.a")
  endif()

  set(own platform/linux/${processor})
  set(baseline_x86_64 x86-64)
  set(baseline_aarch64 armv8-a)
  set(port_flags --target=${port}-musl -march=${baseline_${processor}}
      "-isystem${LILAC_MUSL_INCLUDE}" "-I${CMAKE_CURRENT_SOURCE_DIR}/${own}")
  set(port_linker "${LILAC_LLD}")
  set(port_start "${LILAC_MUSL_LIB}/crt1.o")
  set(port_libc "${LILAC_MUSL_LIB}/libc.a" "${builtins}")
  if(processor STREQUAL aarch64)
    lilac_unfused_maths()
  endif()
  set(port_gmp "${LILAC_GMP_ARCHIVE}")
  # GMP's header lies among glibc's, which must stay out of sight.
  set(port_gmp_include "${CMAKE_CURRENT_BINARY_DIR}/${port}.gmp")
  configure_file("${LILAC_GMP_HEADER}" "${port_gmp_include}/gmp.h" COPYONLY)

  # Frame pointers let a trap find the program's frames, and unwind tables let a
  # debugger.
  set(frames -fno-omit-frame-pointer -momit-leaf-frame-pointer
             -fasynchronous-unwind-tables)
  lilac_portable_objects(${frames})
  lilac_runtime_objects(system "platform/linux/*.cpp;platform/stub/*.cpp" ${frames})
  lilac_runtime_objects(own ${own}/*.cpp ${frames})
  if(port STREQUAL LILAC_HOST)
    lilac_private_musl()
  endif()
  # The sections of GMP and compiler-rt all have one name. Kept apart, the unused ones
  # can be dropped.
  list(APPEND port_linker --unique)
  lilac_runtime(${port} "system;own")
endfunction()

# The runtime for WASI, and for the page around it. See ../../Port.cmake.

include(ExternalProject)

# No system has GMP for WebAssembly. Its limbs have 64 bits, as everywhere else.
function(lilac_wasi_gmp)
  lilac_fetch(gmp)
  # Debian's source has no manual, though `configure` asks for its makefile.
  if(NOT EXISTS "${LILAC_PARTS}/gmp/doc/Makefile.in")
    file(WRITE "${LILAC_PARTS}/gmp/doc/Makefile.in" "")
  endif()
  list(JOIN features " " flags)
  cmake_host_system_information(RESULT cores QUERY NUMBER_OF_LOGICAL_CORES)
  ExternalProject_Add(lilacWasiGmp
    SOURCE_DIR "${LILAC_PARTS}/gmp" BINARY_DIR "${port_gmp_include}"
    CONFIGURE_COMMAND "${LILAC_PARTS}/gmp/configure" --host=none --disable-assembly
      --disable-shared limb=longlong ac_cv_func_raise=yes
      "CC=${LILAC_CLANG} --target=wasm32-wasi -Wno-deprecated"
      "CFLAGS=-O2 ${flags} -D_WASI_EMULATED_SIGNAL" CPPFLAGS= LDFLAGS=
      "CC_FOR_BUILD=${LILAC_CLANG}" "AR=${LILAC_TOOLS}/llvm-ar"
      "RANLIB=${LILAC_TOOLS}/llvm-ranlib" "NM=${LILAC_TOOLS}/llvm-nm"
    # Only the integers.
    BUILD_COMMAND make -j${cores} "SUBDIRS=mpn mpz" MPF_OBJECTS= MPQ_OBJECTS=
      PRINTF_OBJECTS= SCANF_OBJECTS= RANDOM_OBJECTS=
    INSTALL_COMMAND ""
    BUILD_BYPRODUCTS "${port_gmp}"
    LOG_CONFIGURE ON LOG_BUILD ON LOG_OUTPUT_ON_FAILURE ON)
endfunction()

function(lilac_wasi_port)
  set(port wasm32-wasi)
  find_path(LILAC_WASI_INCLUDE wasi/api.h REQUIRED NO_DEFAULT_PATH
            NO_CMAKE_FIND_ROOT_PATH PATHS /usr/include/wasm32-wasi)
  find_path(LILAC_WASI_LIB crt1-command.o REQUIRED NO_DEFAULT_PATH
            NO_CMAKE_FIND_ROOT_PATH PATHS /usr/lib/wasm32-wasi)
  find_file(LILAC_WASI_BUILTINS libclang_rt.builtins-wasm32.a REQUIRED NO_DEFAULT_PATH
            NO_CMAKE_FIND_ROOT_PATH
            PATHS "${LILAC_TOOLS}/../lib/clang/${LILAC_LLVM_VERSION}/lib/wasi")

  # The same as in lib/Target/Wasm.cpp.
  set(features -mcpu=mvp -mbulk-memory -mbulk-memory-opt -mmutable-globals
               -mnontrapping-fptoint -msign-ext -msimd128)
  # GMP's header is read as C, where `stddef.h` would define `wchar_t` again.
  set(port_flags --target=wasm32-wasip1 ${features} -D_GNU_SOURCE -D_WCHAR_T
      "SHELL:-Xclang -fno-cxx-modules"
      "-isystem${LILAC_WASI_INCLUDE}" "-I${CMAKE_CURRENT_SOURCE_DIR}/platform/wasi")
  set(port_linker "${LILAC_TOOLS}/wasm-ld" --strip-debug --fatal-warnings)
  set(port_start "${LILAC_WASI_LIB}/crt1-command.o")
  set(port_libc "${LILAC_WASI_LIB}/libc.a" "${LILAC_WASI_BUILTINS}")
  set(port_gmp_include "${CMAKE_CURRENT_BINARY_DIR}/${port}.gmp")
  set(port_gmp "${port_gmp_include}/.libs/libgmp.a")

  # The C library refers weakly to the member that has this. `wasm-ld --relocatable`
  # writes a broken symbol for such a reference, unless the member is linked.
  list(APPEND LILAC_IMPLICIT_CALLS chdir)

  lilac_wasi_gmp()
  lilac_portable_objects()
  add_dependencies(${port}.big lilacWasiGmp)
  lilac_runtime_objects(own platform/wasi/*.cpp)
  lilac_runtime_objects(own-plain "platform/wasi/plain/*.cpp;platform/stub/*.cpp")
  lilac_runtime(${port} "own;own-plain")
  if(html IN_LIST LILAC_PLATFORMS)
    lilac_runtime_objects(own-page platform/wasi/page/*.cpp)
    lilac_runtime(html "own;own-page")
  endif()
endfunction()

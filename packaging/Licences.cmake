# Installs the notices of all that is linked into the compiler or into its
# executables. They come from the packages that this build takes the code from.

set(LILAC_SYSTEM_DOCS /usr/share/doc CACHE PATH
    "The folder that holds PACKAGE/copyright for each library")
set(licence_dir "${CMAKE_INSTALL_DOCDIR}/licences")

# lilac_install_text(FILE FOLDER NAME) installs what FILE holds, be it a link.
function(lilac_install_text file folder name)
  if(EXISTS "${file}")
    file(REAL_PATH "${file}" file)
    install(FILES "${file}" DESTINATION "${folder}" RENAME "${name}")
  else()
    install(CODE "message(WARNING [[${file} is missing. Put that text in \
${folder}/${name} before you distribute this installation.]])")
  endif()
endfunction()

# lilac_licence(NAME PACKAGE) installs a package's notice, and adds the standard
# licences that it only refers to to the list `common`.
function(lilac_licence name package)
  set(notice "${LILAC_SYSTEM_DOCS}/${package}/copyright")
  lilac_install_text("${notice}" "${licence_dir}" "${name}")
  if(EXISTS "${notice}")
    file(READ "${notice}" text)
    string(REGEX MATCHALL "/usr/share/common-licenses/[-.A-Za-z0-9]*[A-Za-z0-9]"
           cited "${text}")
    set(common ${common} ${cited} PARENT_SCOPE)
  endif()
endfunction()

string(REGEX MATCH "/gcc/[^/;]+/([0-9]+)" gcc_dir
       "${CMAKE_CXX_IMPLICIT_LINK_DIRECTORIES}")
set(gcc_version "${CMAKE_MATCH_1}")

set(common "")
lilac_licence(cli11 libcli11-dev)
lilac_licence(compiler-rt libclang-rt-${LILAC_LLVM_VERSION}-dev)
lilac_licence(glibc libc6-dev)
lilac_licence(gmp libgmp-dev)
lilac_licence(libbsd libbsd-dev)
lilac_licence(libedit libedit-dev)
lilac_licence(libgcc libgcc-${gcc_version}-dev)
lilac_licence(libmd libmd-dev)
lilac_licence(libstdc++ libstdc++-${gcc_version}-dev)
lilac_licence(lld liblld-${LILAC_LLVM_VERSION}-dev)
lilac_licence(llvm llvm-${LILAC_LLVM_VERSION}-dev)
lilac_licence(musl musl-dev)
lilac_licence(ncurses libncurses-dev)
lilac_licence(zlib zlib1g-dev)
lilac_licence(zstd libzstd-dev)
if(wasm32-wasi IN_LIST LILAC_PLATFORMS)
  lilac_licence(wasi-libc wasi-libc)
endif()
if(html IN_LIST LILAC_PLATFORMS)
  install(FILES "${PROJECT_BINARY_DIR}/runtime/page/notices"
          DESTINATION "${licence_dir}" RENAME page)
endif()

list(REMOVE_DUPLICATES common)
foreach(text IN LISTS common)
  cmake_path(GET text FILENAME name)
  lilac_install_text("${text}" "${licence_dir}/common" "${name}")
endforeach()

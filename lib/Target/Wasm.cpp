// WebAssembly with 32-bit addresses, in one form for all engines.

#include "Family.h"

namespace lilac::target {

/// These are parts of WebAssembly 2.0. The runtime is built with the same.
static Model baseline() {
  Model Result = {"mvp", "mvp"};
  for (const char *Name : {"bulk-memory", "bulk-memory-opt", "mutable-globals",
                           "nontrapping-fptoint", "sign-ext", "simd128"})
    Result.Features[Name] = true;
  return Result;
}

static Model find(llvm::StringRef /*Name*/) { return baseline(); }

static void names(llvm::SmallVectorImpl<llvm::StringRef> & /*Into*/) {}

static std::vector<Model> versions() { return {baseline()}; }

static Description describe(const Model & /*Cpu*/, unsigned VectorBits) {
  return {.Triple = "wasm32-unknown-wasip1",
          .PointerBits = 32,
          .ArgumentRegisters = 5,
          .HasSwiftCalls = true,
          .MultipliesWide = false,
          .Vector = {.Bits = VectorBits ? VectorBits : 128,
                     .CanCheck = true,
                     // LLVM 22 takes any wider comparison for one of bytes.
                     .MostLanes = 16}};
}

const Family WasmFamily = {baseline, find, names, versions, describe};

} // namespace lilac::target

// Loads object code into the compiler's own process.

#ifndef LILAC_NATIVE_JIT_H
#define LILAC_NATIVE_JIT_H

#include "lilac/Runtime/CodeTable.h"

#include "llvm/ADT/ArrayRef.h"
#include "llvm/ADT/STLFunctionalExtras.h"
#include "llvm/Support/Error.h"

#include <memory>

namespace lilac::native {

class Jit {
public:
  using Main = int64_t();
  using Symbol = std::pair<llvm::StringRef, void *>;

  /// Code may use `Symbols`. Of two with one name, the later counts.
  explicit Jit(llvm::ArrayRef<Symbol> Symbols);
  ~Jit();

  /// Loads the object, hands its entry and its table to `Use`, and frees the
  /// code again.
  llvm::Error
  with(llvm::StringRef Object,
       llvm::function_ref<void(Main *, const runtime::CodeTable *)> Use);

private:
  struct Session;
  std::unique_ptr<Session> Orc;
};

} // namespace lilac::native

#endif // LILAC_NATIVE_JIT_H

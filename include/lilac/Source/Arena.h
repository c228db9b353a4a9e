// The memory of a syntax tree, which is freed all at once.

#ifndef LILAC_SOURCE_ARENA_H
#define LILAC_SOURCE_ARENA_H

#include "llvm/ADT/ArrayRef.h"
#include "llvm/ADT/StringRef.h"
#include "llvm/Support/Allocator.h"

#include <type_traits>
#include <utility>

namespace lilac {

class Arena {
public:
  template <typename T, typename... Ts> T *make(Ts &&...Args) {
    static_assert(std::is_trivially_destructible_v<T>,
                  "an arena runs no destructors");
    return new (Memory.Allocate<T>()) T(std::forward<Ts>(Args)...);
  }

  template <typename T> llvm::ArrayRef<T> copy(llvm::ArrayRef<T> Items) {
    return Items.empty() ? llvm::ArrayRef<T>() : Items.copy(Memory);
  }
  llvm::StringRef copy(llvm::StringRef Text) { return Text.copy(Memory); }

private:
  llvm::BumpPtrAllocator Memory;
};

} // namespace lilac

#endif // LILAC_SOURCE_ARENA_H

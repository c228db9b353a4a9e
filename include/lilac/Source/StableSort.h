// A stable sort. That of libstdc++ 12 calls what C++20 has deprecated, which
// clang reports.

#ifndef LILAC_SOURCE_STABLESORT_H
#define LILAC_SOURCE_STABLESORT_H

#include "llvm/ADT/STLExtras.h"

#include <vector>

namespace lilac {

/// Items with equal keys keep their order.
template <typename T, typename KeyOfT>
void stableSort(std::vector<T> &Items, KeyOfT KeyOf) {
  std::vector<std::pair<decltype(KeyOf(Items.front())), size_t>> Order;
  Order.reserve(Items.size());
  for (const T &Item : Items)
    Order.emplace_back(KeyOf(Item), Order.size());
  llvm::sort(Order);
  std::vector<T> Sorted;
  Sorted.reserve(Items.size());
  for (const size_t Index : llvm::make_second_range(Order))
    Sorted.push_back(std::move(Items[Index]));
  Items = std::move(Sorted);
}

} // namespace lilac

#endif // LILAC_SOURCE_STABLESORT_H

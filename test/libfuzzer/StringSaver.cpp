// Stands in for LLVM's string savers, which Core uses.
//
// Under ASan an arena poisons its free space, which catches a read past a node
// of a tree. LLVM's own savers are built without ASan, so they would write to
// that space without unpoisoning it. These definitions keep them out of the
// link.

#include "llvm/Support/StringSaver.h"

#include "llvm/ADT/Twine.h"

namespace llvm {

StringRef StringSaver::save(StringRef S) {
  const std::string Terminated = S.str() + '\0';
  return StringRef(Terminated).copy(Alloc).drop_back();
}

StringRef StringSaver::save(const Twine &S) { return save(StringRef(S.str())); }

StringRef UniqueStringSaver::save(StringRef S) {
  const auto Known = Unique.find(S);
  return Known != Unique.end() ? *Known : *Unique.insert(Strings.save(S)).first;
}

StringRef UniqueStringSaver::save(const Twine &S) {
  return save(StringRef(S.str()));
}

} // namespace llvm

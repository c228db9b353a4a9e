// Stores an array's elements in 8, 16 or 32 bits, if all that is stored fits:
//
//   a := new i64[n]; a[i] := x % 100   =>   a := new i8[n]; a[i] := x % 100
//
// A whole alias class changes at once, so every reference to an array agrees on
// its width. Loads extend to a word, and nothing else can see the storage.

#include "lilac/Core/Flows.h"
#include "lilac/Transform/Pass.h"
#include "lilac/Transform/Types/Retype.h"

#include "llvm/ADT/STLExtras.h"

using namespace llvm;

namespace lilac::transform {
using namespace core;

static Element narrowestFor(Range Contents) {
  for (Element E : {Element::I8, Element::U8, Element::I16, Element::U16,
                    Element::I32, Element::U32})
    if (Contents.within(Range::of(E)))
      return E;
  return Element::I64;
}

bool narrowArrays(Context &C) {
  const analysis::RangeFacts &Facts = C.Results.ranges();
  // An array in a tagged value has the type that its kind gives it, and the
  // console reads its globals by their declared types.
  DenseSet<unsigned> Fixed;
  for (const Variable *Global : C.M.Globals)
    if (Global->Address)
      Fixed.insert(Global->Held->AliasClass);
  forEachValue(C.M, [&](Value *V) {
    if (V->Ty == Type::any())
      Fixed.insert(V->AliasClass);
  });

  retypeArrays(C.M, [&](Value *V) {
    Range Contents = Facts.OfElements.lookup_or(V->AliasClass, Range::all());
    Element Narrow = narrowestFor(Contents);
    if (V->Ty.element() != Type::integer() || Fixed.contains(V->AliasClass) ||
        bitsOf(Narrow) >= bitsOf(V->Ty.Of))
      return V->Ty.Of;
    if (Op *New = V->definedBy(Opcode::NewArray))
      C.Remarks.note(*New, "stored in " + Twine(bitsOf(Narrow)) +
                               " bits: its elements are " + describe(Contents));
    return Narrow;
  });
  return true;
}

} // namespace lilac::transform

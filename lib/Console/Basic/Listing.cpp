// The console's program as source text that `LOAD` accepts.
//
// The order of creation is valid until a name is replaced or forgotten. Then:
// - what an initialiser needs moves ahead of it;
// - an initialiser that needs itself, or no longer compiles, gives way to the
//   value that it had;
// - a function that no longer compiles goes to the front, where the names that
//   it clashes with are not known yet.

#include "Listing.h"

#include "Uses.h"

#include "lilac/Syntax/Layout.h"

#include "llvm/ADT/MapVector.h"

using namespace llvm;

namespace lilac::console {
namespace {

class Arranger {
public:
  Arranger(Program &Whole, const Sources &Files)
      : Whole(Whole), Unseen(Files) {}
  std::vector<Listed> run();

private:
  void placeBroken(Definition &D);
  void place(Definition &D);

  Program &Whole;
  Diagnostics Unseen;
  /// The functions that do not compile, and what each names.
  MapVector<Definition *, SmallVector<Definition *>> Broken;
  DenseSet<const Definition *> Seen;
  /// The declarations that wait for what they need.
  DenseSet<const Definition *> Waiting;
  std::vector<Listed> Order;
};

} // namespace

void Arranger::placeBroken(Definition &D) {
  if (!Seen.insert(&D).second)
    return;
  for (auto &[Caller, Named] : Broken)
    if (is_contained(Named, &D))
      placeBroken(*Caller);
  Order.push_back({&D, false});
}

void Arranger::place(Definition &D) {
  if (!Seen.insert(&D).second)
    return;
  bool IsSettled = false;
  if (!D.Settled.empty()) {
    Waiting.insert(&D);
    Uses Needs(Whole, Unseen);
    Needs.addInitialiser(*D.Declaration);
    IsSettled = !Needs.close() || any_of(Needs.all(), [&](Definition *Other) {
      return Waiting.contains(Other);
    });
    if (!IsSettled)
      for (Definition *Other : Needs.all())
        place(*Other);
    Waiting.erase(&D);
  }
  Order.push_back({&D, IsSettled});
}

std::vector<Listed> Arranger::run() {
  for (Definition &D : Whole.definitions())
    if (Uses Named(Whole, Unseen); D.Func && !Named.addLeniently(*D.Func))
      append_range(Broken[&D], Named.all());
  for (Definition *D : make_first_range(Broken))
    placeBroken(*D);
  for (Definition &D : Whole.definitions())
    place(D);
  return std::move(Order);
}

std::vector<Listed> arrange(Program &Whole, const Sources &Files,
                            Diagnostics &Diags) {
  std::vector<Listed> Order = Arranger(Whole, Files).run();
  for (const auto &[D, IsSettled] : Order)
    if (IsSettled)
      Diags.report(D->Sym->Loc, diag::DeclarationSettled, D->Settled);
  return Order;
}

std::string listing(Listed One, Standard Std) {
  const auto &[D, IsSettled] = One;
  Sources Scratch;
  Diagnostics Unseen(Scratch);
  syntax::Tree Concrete(Scratch.add(
      "", D->Comments + (IsSettled ? D->Settled : D->Text) + D->Remark));
  basic::Tree Parsed;
  Parsed.Concrete = &Concrete;
  basic::outline(Parsed, basic::parse(Concrete.file(), Std, Unseen, Parsed));
  return syntax::indent(Concrete);
}

std::string listing(const Program &Whole, ArrayRef<Listed> Order) {
  std::string Out;
  for (const Listed &One : Order)
    Out += listing(One, Whole.Std);
  return Out + Whole.Comments;
}

} // namespace lilac::console

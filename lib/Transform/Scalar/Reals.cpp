// Drops the tests of a real that its range decides: that a divisor is not 0,
// and that a modulus is whole. If `d` is known to be whole and at least 1:
//
//   d = 0.0               =>   false
//   realRemainder(x, d)   =>   wholeRemainder(x, d)
//
// The ranges hold on every run, and a value that may be NaN has none.

#include "lilac/Analysis/Range/Reals.h"
#include "lilac/Transform/Pass.h"

using namespace llvm;

namespace lilac::transform {
using namespace core;

bool useRealRanges(Context &C) {
  analysis::RealFacts Facts = analysis::findReals(C.M);
  if (Facts.empty())
    return false;
  for (Function *F : C.M.Functions)
    walk(F->Body, [&](Op &O) {
      if (O.is(Opcode::RealEqual) && O.operand(1)->IsConstant) {
        auto Left = Facts.find(O.operand(0));
        double Right = O.operand(1)->real();
        if (Left != Facts.end() &&
            (Right < Left->second.Low || Right > Left->second.High))
          O.result()->Known = Range::exactly(0);
      } else if (O.is(Opcode::Runtime) && O.Routine == Service::realRemainder) {
        auto Modulus = Facts.find(O.operand(1));
        if (Modulus != Facts.end() && Modulus->second.IsWhole &&
            Modulus->second.Low >= 1)
          O.Routine = Service::wholeRemainder;
      }
    });
  return true;
}

} // namespace lilac::transform

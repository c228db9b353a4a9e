// Chooses a transform for each innermost loop.

#include "Passes.h"
#include "VectorPlan.h"

using namespace llvm;

namespace lilac::transform {
using namespace core;
namespace {

class LoopTuner {
public:
  LoopTuner(Module &M, const Options &Opts) : M(M), Opts(Opts) {}

  /// Tells whether the region holds a loop.
  bool region(Region &R, bool IsRepeated) {
    bool HasLoop = false;
    for (Op *O : R) {
      bool IsLoop = O->is(Opcode::Loop);
      bool HasInnerLoop = false;
      for (Region &Inner : O->Regions)
        HasInnerLoop |= region(Inner, IsRepeated || IsLoop);
      if (IsLoop && !HasInnerLoop)
        tune(*O, IsRepeated);
      HasLoop |= IsLoop || HasInnerLoop;
    }
    return HasLoop;
  }

private:
  void tune(Op &Loop, bool IsRepeated);

  Module &M;
  const Options &Opts;
  /// How many more operations may be copied.
  unsigned Budget = 20000;
};

} // namespace

void LoopTuner::tune(Op &Loop, bool IsRepeated) {
  constexpr unsigned LargestBody = 400;
  unsigned Size = sizeOf(Loop.body());
  if (Size > std::min(LargestBody, Budget))
    return;
  analysis::LoopShape Shape(Loop);
  if (Shape.exits().empty())
    return;
  Budget -= Size;
  VectorPlan Plan(Shape, Opts.VectorBits);
  if (Opts.Level >= 2 && Plan.obstacle().empty())
    vectorize(M, Plan, IsRepeated);
  else
    hoistChecks(M, Shape);
}

void tuneLoops(Module &M, const Options &Opts) {
  LoopTuner Tuner(M, Opts);
  for (Function *F : M.Functions)
    Tuner.region(F->Body, F != M.Entry);
}

} // namespace lilac::transform

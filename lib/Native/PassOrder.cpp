// Levels 0 and 1 run LLVM's default pipelines. Levels 2 and 3 run a shorter
// form of its O3, since Core arrives in SSA form, inlined and simplified. It
// combines instructions three times in place of eight, and leaves out the
// passes for C's memory, library calls and coroutines. That saves a third of
// the passes' time, and the kernels run as fast.
//
// The text is in the syntax of `opt -passes`.

#include "PassOrder.h"

#include "llvm/Support/FormatVariadic.h"

namespace lilac::native {
namespace {

constexpr const char *Prepare =
    "function<eager-inv>(simplifycfg,sroa,early-cse,callsite-splitting),"
    "ipsccp,globalopt,function<eager-inv>(mem2reg),"
    "require<globals-aa>,function(invalidate<aa>),require<profile-summary>";

/// For each function, callees first, after its calls are inlined.
constexpr const char *Simplify =
    "sroa,early-cse<memssa>,jump-threading,correlated-propagation,"
    "simplifycfg<switch-range-to-icmp>,instcombine<no-verify-fixpoint>,"
    "tailcallelim,simplifycfg<switch-range-to-icmp>,"
    "reassociate,constraint-elimination,"
    "loop-mssa(licm<no-allowspeculation>,loop-rotate,licm<allowspeculation>,"
    "simple-loop-unswitch<nontrivial;trivial>),"
    "simplifycfg<switch-range-to-icmp>,"
    "loop(loop-idiom,indvars,loop-deletion,loop-unroll-full),"
    "sroa,mldst-motion,gvn,bdce,instcombine<no-verify-fixpoint>,"
    "jump-threading,correlated-propagation,adce,dse,"
    "loop-mssa(licm<allowspeculation>),"
    "simplifycfg<switch-range-to-icmp;switch-to-arithmetic;hoist-common-insts;"
    "sink-common-insts>";

/// For each function that is left.
constexpr const char *Optimize =
    "float2int,loop(loop-rotate,loop-deletion),"
    "loop-vectorize,infer-alignment,loop-load-elim,"
    "simplifycfg<forward-switch-cond;switch-range-to-icmp;switch-to-arithmetic;"
    "switch-to-lookup;no-keep-loops;hoist-common-insts;sink-common-insts>,"
    "slp-vectorizer,vector-combine,loop-unroll<O3>,"
    "instcombine<no-verify-fixpoint>,loop-mssa(licm<allowspeculation>),"
    "instsimplify,div-rem-pairs,tailcallelim,"
    "simplifycfg<switch-range-to-icmp;switch-to-arithmetic;"
    "hoist-loads-stores-with-cond-faulting;speculate-unpredictables>";

constexpr const char *Whole =
    "{0},cgscc(inline,function-attrs<skip-non-recursive-function-attrs>,"
    "function<eager-inv;no-rerun>({1}),function-attrs,"
    "function(require<should-not-run-function-passes>)),"
    "function(invalidate<should-not-run-function-passes>),"
    "deadargelim,globalopt,globaldce,rpo-function-attrs,recompute-globalsaa,"
    "function<eager-inv>({2}),globaldce,constmerge";

} // namespace

llvm::ModulePassManager buildPipeline(llvm::PassBuilder &Builder,
                                      unsigned Level) {
  using llvm::OptimizationLevel;
  if (Level < 2)
    return Builder.buildPerModuleDefaultPipeline(
        Level == 0 ? OptimizationLevel::O0 : OptimizationLevel::O1);
  llvm::ModulePassManager Passes;
  llvm::cantFail(Builder.parsePassPipeline(
      Passes, llvm::formatv(Whole, Prepare, Simplify, Optimize).str()));
  return Passes;
}

} // namespace lilac::native

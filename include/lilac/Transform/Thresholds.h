// Every number that tunes the optimiser, with its reason. None bears on what a
// program means: a limit that an argument for safety needs stands beside that
// argument. Sizes are in operations of Core, unless a section says otherwise.
//
// This file depends on no other, so the analyses and the back end include it
// too.

#ifndef LILAC_TRANSFORM_THRESHOLDS_H
#define LILAC_TRANSFORM_THRESHOLDS_H

#include <array>
#include <cstddef>
#include <cstdint>

namespace lilac::thresholds {

// ---- What a program's length pays for. See analysis::budgetScale.

/// In source locations: about 400 dense lines, which should build in a second.
constexpr double ShortProgram = 3500;
/// Each further this many add a short program's budgets again. Ordinary code
/// then earns more than it spends, so a long program is optimised throughout.
constexpr double LocationsPerBudget = 900;

// ---- The analysis of kinds

/// What a short program may copy; LLVM compiles that in a third of a second.
constexpr size_t SpecializationBudget = 1500;
/// The copies of one function: enough for four parameters of two kinds each.
constexpr unsigned MostInstances = 16;
/// After so many rounds, a growing set is widened to all kinds. A long chain of
/// assignments would take a round for each link.
constexpr unsigned KindWideningDelay = 40;
/// How far a condition is taken apart: enough for the tests of a few operands.
constexpr unsigned KindConditionDepth = 4;

// ---- The analysis of ranges

/// How often a parameter, result or element grows exactly before it is widened.
/// Several callers each add to one, and that is no sign of a cycle.
constexpr unsigned WideningDelay = 8;
/// The same for a loop-carried value, whose second growth is such a sign.
constexpr unsigned LoopWideningDelay = 1;
/// Each recovers what widening lost, through one more level of loops or calls.
constexpr unsigned NarrowingRounds = 3;
/// Operations times rounds, past which it gives up: a few seconds of work.
constexpr size_t MostRangeSteps = 8'000'000;
/// It also gives up after so many rounds, as on a long chain of variables.
constexpr size_t MostRangeRounds = 400;
/// A growing range may stop at each threshold, and each stop takes a round.
constexpr unsigned MostWideningThresholds = 24;
/// Smaller constants are no thresholds: those of the element types are near.
constexpr int64_t LeastWideningConstant = 1 << 16;
/// How far a bound is passed back to operands: `i + k - 1 < n` bounds `i`.
constexpr unsigned RefinementDepth = 2;
/// How many levels of `and`, `or` and `not` in a condition give facts.
constexpr unsigned ConditionDepth = 6;
/// Proofs use only the latest comparisons, which keeps long functions linear.
constexpr size_t MostOrderings = 24;
/// The facts that one proof may combine. The search is exponential in this.
constexpr unsigned LongestProof = 4;
/// The facts that the search for one proof may try, since most searches fail.
constexpr unsigned ProofFuel = 200;
/// The operations followed to find a loop-carried value's step. Branches make
/// the paths exponential in number.
constexpr unsigned StepFuel = 64;
/// The analysis of reals has seven thresholds, so it settles well before this.
constexpr unsigned MostRealRounds = 24;
/// The same for the whole numbers of one loop nest.
constexpr unsigned MostWholeRounds = 32;
/// A loop counts with ints if the reals that it is given are no larger than
/// this, or than the second if it multiplies them. Both leave room below 2^53.
constexpr int64_t LargestWholeTerm = int64_t(1) << 40;
constexpr int64_t LargestWholeFactor = int64_t(1) << 25;

// ---- simplify, branchless and references

/// A round that changes control flow may expose more; later ones find little.
constexpr unsigned SimplifyRounds = 4;
/// A block with more exits stays a block: each would nest the rest deeper.
constexpr unsigned MostLeavesToBranch = 4;
/// For store-to-load forwarding. Each access searches these, and each structure
/// copies them.
constexpr unsigned MostKnownElements = 16;
/// Both arms run, and should cost less than half a mispredicted branch.
constexpr size_t LongestFlattenedArm = 10;
/// A value this many operations from a load, as `a[i] + w`, is unpredictable.
constexpr unsigned DataDepth = 2;
/// How far a release is sought to cancel the retain of a loaded value. Missing
/// one costs a count, never a copy.
constexpr size_t BorrowReach = 32;

// ---- Passes across functions

/// A function this small costs less than a call.
constexpr unsigned TinyCallee = 40;
/// A function this small is worth a copy in each loop that calls it.
constexpr unsigned SmallCallee = 200;
/// No function grows past this by inlining, since LLVM is quadratic in its
/// size.
constexpr unsigned LargestCaller = 3000;
/// What inlining may copy, beyond half the program's size. It lets a short
/// program inline all its helpers.
constexpr unsigned InlineBudget = 2000;
/// A larger function spills more registers than the calls did.
constexpr unsigned LargestInlinedRecursion = 320;
/// A function with a loop keeps more values across its calls, so it is inlined
/// once, and only if it is this small. That halves the calls of a backtracking
/// search.
constexpr unsigned LargestLoopingRecursion = 40;
/// Each level saves half as many calls as the one before.
constexpr unsigned MostRecursionLevels = 3;
/// Enough for a short program to have four such functions.
constexpr unsigned RecursionBudget = 4 * LargestInlinedRecursion;
/// Each call and return has code for each of them, and registers run out
/// sooner.
constexpr unsigned MostCachedGlobals = 24;
/// Inputs are tested to fit this, so that a product of two fits a word, and an
/// index 32 bits.
constexpr unsigned InputBits = 31;
/// How much arithmetic on inputs is done early to test a size, as `(n + 1) *
/// m`.
constexpr unsigned SizeDepth = 4;
/// The split doubles the time that the program takes to compile.
constexpr unsigned LargestSplitProgram = 3000;
/// A table of 2^14 entries stays in the second-level cache.
constexpr int64_t MemoEntryBits = 14;
/// Credit is counted in calls. A miss costs about as much as this many.
constexpr int64_t PriceOfMemoMiss = 4;
/// It pays for filling the table four times before the first hit.
constexpr int64_t FirstMemoCredit = 1 << 18;
/// It bounds what is wasted once the hits stop.
constexpr int64_t MostMemoCredit = 1 << 24;
/// With these, an entry fills one cache line.
constexpr unsigned MostMemoParameters = 6;
/// The function is copied, for when the table does not pay.
constexpr unsigned LargestMemoized = 600;
/// Each table takes up to a megabyte.
constexpr unsigned MostMemoTables = 6;
/// Static arguments are loaded from globals, which costs as much as it saves
/// until a call puts more words than this on the stack.
constexpr unsigned MostWordsOnStack = 2;

// ---- Loop passes

/// No larger loop is transformed, since each pass copies its body.
constexpr unsigned LargestLoop = 500;
/// What one pass may copy in one function, since LLVM is quadratic in its size.
constexpr unsigned LoopBudgetOfFunction = 1500;
/// What a short program may have versioned: some thirty small loops, which LLVM
/// compiles in about half a second.
constexpr unsigned LoopBudget = 1550;
/// What the guards and the set-up of a versioned loop add to its size.
constexpr unsigned LoopOverhead = 25;
/// Enough for a cell's neighbours, or the directions of a move.
constexpr unsigned MostUnrolledIterations = 4;
/// The loop around it must stay below `LargestLoop`.
constexpr unsigned LargestUnrolledLoop = 320;
/// A nest of two, as over a 3 by 3 neighbourhood.
constexpr unsigned UnrollLevels = 2;
/// What unrolling may copy in all: about six of the largest loops.
constexpr unsigned UnrollBudget = 2000;
/// Each guard tests two iterations, so a shorter run gains nothing.
constexpr int64_t LeastHoistedIterations = 4;
/// With one iteration, the register saves no access.
constexpr int64_t LeastKeptIterations = 2;
/// In a larger loop, one mispredicted branch matters little.
constexpr unsigned LargestGuardedLoop = 80;
/// How much arithmetic may lie between a loop-carried value and its check. The
/// search for the bits is exponential in this.
constexpr unsigned GuardedDepth = 4;
/// The magnitudes that are tried, widest first: room for a sum, for small
/// factors, and at last for a square.
constexpr std::array<unsigned, 6> GuardedBits = {61, 60, 56, 48, 40, 31};
/// Each store of a word loop takes three registers to roll back.
constexpr size_t MostUndoneStores = 8;
/// Like `LoopBudget`, with room for the code that bails out.
constexpr unsigned WordLoopBudget = 2500;
/// Each test in a word loop has this much code for each store before it.
constexpr unsigned CostOfUndoingStore = 4;
/// And this much for each loop-carried value beyond `FreeCarriedValues`.
constexpr unsigned CostOfHandingOn = 2;
/// An ordinary loop carries no more, and `WordLoopBudget` allows for those.
constexpr size_t FreeCarriedValues = 8;

// ---- The vectoriser

/// They share one test for failure. More would run out of registers.
constexpr unsigned VectorsPerChunk = 2;
/// With AVX2, a chunk of words has twice as many if the loop is this small. Not
/// so if it has an exact tier, to which that would leave all short rows.
constexpr size_t LargestDoubledLoop = 16;
/// A mask must fit a word, and the count of lanes a signed byte.
constexpr unsigned MostLanes = 64;
/// A strided load has an address for each lane, and these take registers.
constexpr unsigned MostStridedLanes = 8;
/// Each is a test at run time, and they grow as the square of the accesses.
constexpr unsigned MostHazards = 24;
/// How many nested selects may lie between, say, a running maximum and its next
/// value.
constexpr unsigned ChoiceDepth = 4;
/// With fewer, the guards cost more than a masked chunk saves.
constexpr unsigned LeastMaskedIterations = 8;
/// What the scalar loop runs before vector code is tried, so that a search
/// which ends at once pays for no guards.
constexpr int64_t FirstScalarIterations = 8;
/// From this size on, two scalar iterations take longer than a blended chunk.
constexpr size_t LeastBlendedTail = 40;
/// A search that gets less far has not paid for its guards.
constexpr int64_t LeastPayingIterations = 8;
/// A search this short stays scalar: LLVM unrolls it, and it may well end at
/// once.
constexpr int64_t LongestUnrolledSearch = 16;
/// With this many checked sums, as in a stencil, it is cheaper to test once
/// that each term is small. The bits leave room for weights and a few dozen
/// terms.
constexpr unsigned LeastConfinedSums = 3;
constexpr unsigned ConfinedTermBits = 56;
/// A sum of terms this small needs only a guard on its trip count, which four
/// million iterations still pass.
constexpr unsigned UntestedTermBits = 40;
/// Four groups of four terms: a transposition that AVX2 does in eight steps.
constexpr unsigned ScannedLanes = 16;
/// In a larger loop, the scalar sum is not what takes the time.
constexpr size_t LargestScannedLoop = 12;
/// Without its rare arms, a larger loop is no search, and would run them often.
constexpr unsigned LargestSearch = 60;
/// For the loops that read bytes: enough for the readers of a short program.
constexpr unsigned ScanBudget = 400;
/// For the searches that hold loops: about eight of them in a short program.
constexpr unsigned SearchBudget = 400;
/// A blended store may touch every page of an array this small. That wastes
/// little, and the test for zeroes would cost a third more time.
constexpr int64_t MostBytesToFill = 8 << 20;

// ---- Loop nests

/// A strip shares the guards of a nest, and its buffers stay in the first
/// cache.
constexpr int64_t StripIterations = 256;
/// Each takes over 2 KB of the frame, and a vector in the inner loop.
constexpr unsigned MostBuffers = 4;
/// They hide the latency of a sum, and use whole cache lines of a row.
constexpr unsigned VectorsPerUniformChunk = 4;
/// With more, the rows of a small matrix would be too short for a chunk.
constexpr unsigned MostNestLanes = 16;
/// A longer row has room for a chunk of its own.
constexpr int64_t LongestStridedRow = 7;
/// Strided loads and masks gain less, and need this many to pay for the guards.
constexpr int64_t LeastSlowNestIterations = 32;
/// These two bound how long a strip may delay a trap: a fraction of a second.
constexpr int64_t MostUniformIterations = 1 << 20;
constexpr int64_t MostDivergentIterations = 1 << 22;
/// Scalar code is faster once fewer than one lane in this many is active.
constexpr unsigned LanesPerBusyLane = 2;
/// Exits this few operations apart share one test that lanes are left.
constexpr size_t LongestExitTest = 4;
/// Credit for a strip, so that one slow lane does not end it.
constexpr int64_t FirstBusyLanes = 512;
/// Shorter rows would not pay for the guards of an interchange.
constexpr int64_t LeastInterchangedColumns = 8;
/// Each pair of them has a guard of some forty operations.
constexpr size_t MostInterchangedAccesses = 10;
/// What a short program may have transformed: some eight nests.
constexpr unsigned NestBudget = 900;
/// What the guards and the loops around a nest add to its size.
constexpr unsigned NestOverhead = 60;

// ---- LLVM's passes. Sizes here are in LLVM instructions.

/// A function above the first gets only cheap passes; above the second, none.
constexpr size_t LargeFunction = 12'000;
constexpr size_t HugeFunction = 40'000;
/// The ints that a loop may carry which are computed from each other, as in
/// `a := b + 1; b := c + 1`. A chain of 60 takes half a second.
constexpr unsigned MaxCoupledValues = 24;
/// How many instructions are searched to tell that of one value.
constexpr unsigned MaxCouplingSearch = 16;
/// In a chain like `y := y * 3 + i; y := y * 5 + i`, each link has a stride of
/// its own. Strength reduction takes a quarter of a second for 32 of them.
constexpr unsigned MaxScalings = 16;
/// A nest of 12 loops takes a tenth of a second, and one of 60 two seconds.
constexpr unsigned MaxLoopDepth = 12;
/// The measured time for an instruction with no passes, the cheap ones and all,
/// in microseconds, including its machine code. Only the ratios matter.
constexpr size_t UnoptimizedCost = 20;
constexpr size_t CheapCost = 70;
constexpr size_t FullCost = 140;
/// The good register allocator also takes this long for each value that a loop
/// carries, times each call in the loop and each other such value.
constexpr size_t ValueAcrossCallCost = 32;
constexpr size_t ValuePairCost = 8;
/// What a short program may cost. That keeps the
/// slowest such build under 100 times the build of "hello".
constexpr size_t ShortProgramCost = 900'000;
/// The instructions to which its fully optimised functions may grow.
constexpr size_t ShortProgramSize = 6000;
/// The hottest functions may exceed that by one part in this many.
/// The same share of the cost is kept for them however large the rest is.
constexpr size_t ReserveDivisor = 4;
/// Unrolling or vectorising makes a loop up to this many times larger, but adds
/// no more than LLVM's threshold for unrolling.
constexpr size_t LoopGrowthFactor = 8;
constexpr size_t MaxLoopGrowth = 300;
/// So many loop-carried values cost the register allocator nothing extra.
constexpr size_t FreeRegisters = 16;
/// A smaller fallback copy compiles in less time than a second process takes to
/// start and to link.
constexpr size_t SmallestPartition = 200;
/// A fallback copy that is compiled apart has this share of a budget for
/// itself.
constexpr double FallbackBudget = 0.5;
/// Each extraction of a hot loop takes time in proportion to the whole
/// function.
constexpr size_t MaxOutlinedLoops = 16;
/// To pass more values in and out than this costs more than the call can gain.
constexpr size_t MaxPassedValues = 48;
/// The runtime's fast paths that one function inlines outside loops. Each adds
/// branches, and there it runs only once.
constexpr size_t MaxStraightCalls = 48;
/// The same inside loops, where it saves more.
constexpr size_t MaxLoopCalls = 400;
/// The most instructions in a block, and between a register's value and a use.
/// LLVM's schedulers are quadratic in them.
constexpr int LongestBlock = 500;

/// On WebAssembly, so many loops are made resumable. Each costs a pass over the
/// function that it leaves.
constexpr unsigned MostResumedLoops = 48;
/// Each value that goes into such a loop or out of it is a parameter, and an
/// engine takes 1,000.
constexpr unsigned MostResumedValues = 300;

} // namespace lilac::thresholds

#endif // LILAC_TRANSFORM_THRESHOLDS_H

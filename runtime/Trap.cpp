// The form of a trap's message, and the messages of the checks that compiled
// code makes itself.

#include "Trap.h"
#include "Callers.h"
#include "Process.h"

namespace lilac::runtime {

static Place TrapPlace;

void putPlace(Site Where) {
  const Place At = Where ? *Where : Place{};
  put(lilac_files[At.File]);
  put(":");
  put(Int{At.Line});
  put(":");
  put(Int{At.Column});
  put(": ");
}

void lilac_beginTrap(Site Where) {
  TrapPlace = Where ? *Where : Place{};
  beginMessage();
  putPlace(Where);
  put("runtime error: ");
}

void endTrapWithoutCallers() {
  endMessage();
  stop(TrapStatus);
}

void lilac_endTrap() {
  endMessageLine();
  putSourceLine(TrapPlace);
  putCallers();
  endTrapWithoutCallers();
}

void put(Operand Piece) {
  put(Piece.Value < 0 ? "(" : "");
  put(Piece.Value);
  put(Piece.Value < 0 ? ")" : "");
}

const char *overflowHint() {
  return lilac_offersBigInts ? "; --int=big lifts the limit" : "";
}

void trapOverflow(Site Where, Operand Left, const char *Operator,
                  Operand Right) {
  trap(Where, "integer overflow: ", Left, Operator, Right, overflowHint());
}

void lilac_trapSum(Site Where, Int Wrapped, Int Right) {
  auto Left = static_cast<Int>(static_cast<uint64_t>(Wrapped) - Right);
  trapOverflow(Where, {Left}, " + ", {Right});
}

void lilac_trapDifference(Site Where, Int Wrapped, Int Right) {
  auto Left = static_cast<Int>(static_cast<uint64_t>(Wrapped) + Right);
  trapOverflow(Where, {Left}, " - ", {Right});
}

void lilac_trapProduct(Site Where, Int Left, Int Right) {
  trapOverflow(Where, {Left}, " * ", {Right});
}

void lilac_trapProductWithAdvice(Site Where, Int Left, Int Right, Text Advice) {
  trap(Where, "integer overflow: ", Operand{Left}, " * ", Operand{Right}, "; ",
       Advice);
}

void lilac_trapScaling(Site Where, Int Left, Int Power) {
  lilac_trapShift(Where, Left, __builtin_ctzll(Power));
}

void lilac_trapShift(Site Where, Int Left, Int Count) {
  trapOverflow(Where, {Left}, " << ", {Count});
}

void lilac_trapQuotient(Site Where, Int Left, Int Right) {
  trapOverflow(Where, {Left}, " / ", {Right});
}

void lilac_trapNegation(Site Where, Int Value) {
  trap(Where, "integer overflow: -", Operand{Value}, overflowHint());
}

void lilac_trapDivisor(Site Where) { trap(Where, "division by zero"); }

void lilac_trapIndex(Site Where, Int Index, Int Size) {
  trapBadIndex(Where, Index, Size);
}

void lilac_trapSize(Site Where, Int Size) { trapNegativeSize(Where, Size); }

void trapIfInterrupted(Site Where) {
  if (isInterrupted())
    trap(Where, "interrupted");
}

void lilac_trapStack(Site Where) {
  trapIfInterrupted(Where);
  trap(Where, "stack overflow: the recursion is too deep");
}

void trapNoRoomForStack() {
  beginMessage();
  put("runtime error: out of memory: there is no room for a stack");
  endTrapWithoutCallers();
}

void put(Allowed Range) {
  put(Range.Lowest);
  if (Range.Highest == INT64_MAX) {
    put(" or more");
    return;
  }
  put("..");
  put(Range.Highest);
}

void lilac_trapStore(Site Where, Int Value, Text Type, Int Lowest,
                     Int Highest) {
  // Only BASIC's version 2 has numbers that a LONG cannot hold.
  trap(Where, "out of range: ", Value, " does not fit in ", Type, " (",
       Allowed{Lowest, Highest}, ")",
       Highest == INT32_MAX ? "; with --std=hopper3, numbers wrap in 32 bits"
                            : "");
}

void lilac_trapArgument(Site Where, Int Value, Text Function, Int Lowest,
                        Int Highest) {
  trap(Where, "out of range: ", Function, " got ", Value, ", but takes ",
       Allowed{Lowest, Highest});
}

} // namespace lilac::runtime

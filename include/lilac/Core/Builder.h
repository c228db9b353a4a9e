// Builds Core, for front ends and for transforms.

#ifndef LILAC_CORE_BUILDER_H
#define LILAC_CORE_BUILDER_H

#include "lilac/Core/IR.h"

#include "llvm/ADT/SmallPtrSet.h"

namespace lilac::core {

enum class Comparison : uint8_t {
  Equal,
  NotEqual,
  Less,
  LessEqual,
  Greater,
  GreaterEqual
};

/// Appends operations to a region. Whatever follows a jump is unreachable and
/// is dropped, so a caller need not test for that.
class Builder {
public:
  using Body = llvm::function_ref<void()>;
  /// Gets the structure that it is the body of, for `leave`.
  using LabelledBody = llvm::function_ref<void(Op *)>;
  using Arm = llvm::function_ref<Value *()>;

  Builder(Module &M, Region &Into) : M(M), Into(&Into) {}

  Module &module() const { return M; }
  /// Sets the location of what follows, which a trap names.
  Builder &at(Location Where) {
    Loc = Where;
    return *this;
  }
  Location location() const { return Loc; }
  bool isReachable() const;

  Value *integer(int64_t N) { return M.integer(N); }
  /// A small constant that is a word or unbounded, as `Ty` says.
  Value *whole(Type Ty, int64_t N) { return M.constant(Ty, N); }
  Value *boolean(bool B) { return M.boolean(B); }
  Value *real(double X) { return M.real(X); }
  Value *text(llvm::StringRef Bytes) { return M.text(Bytes); }
  Value *string(llvm::StringRef Bytes) { return M.string(Bytes); }
  Value *zero(Type Ty) { return M.zero(Ty); }

  /// An operation without regions, with a result unless `Result` is void.
  Op *emit(Opcode Code, Type Result, llvm::ArrayRef<Value *> Operands);
  void append(Op *O);

  /// `Add` through `Pow`. `Div` and `Rem` check their divisor.
  Value *arithmetic(Opcode Code, Value *Left, Value *Right, Overflow Mode);
  /// Arithmetic that cannot trap: it wraps, and a divisor is known not to be 0.
  Value *wrapping(Opcode Code, Value *Left, Value *Right);
  Value *negate(Value *V, Overflow Mode);
  Value *absolute(Value *V, Overflow Mode);
  /// `(a * b + c) % m` of four words, with an exact dividend. The modulus is
  /// known not to be 0. Where the dividend fits a word this is plain
  /// arithmetic, which passes can vectorise or strength-reduce.
  Value *wideRemainder(llvm::ArrayRef<Value *> Operands);
  /// A pure operation whose result has the type of its operands, as `And`.
  Value *binary(Opcode Code, Value *Left, Value *Right);
  Value *unary(Opcode Code, Value *V) { return emit(Code, V->Ty, V)->result(); }
  /// A pure operation that gives a bool for each lane, as `Below`.
  Value *test(Opcode Code, Value *Left, Value *Right);
  /// Compares ints, bools or reals.
  Value *compare(Comparison How, Value *Left, Value *Right);
  /// The opposite of a bool, or the complement of an int.
  Value *invert(Value *V);
  Value *select(Value *Condition, Value *IfTrue, Value *IfFalse);
  /// A bool becomes 0 or 1; lanes become wider or narrower; a real becomes an
  /// int by `Truncate`; an unbounded int must fit a word to become one.
  Value *convert(Value *V, Type To);
  Value *isSmall(Value *V);

  void checkSize(Value *Size);
  /// Checks the size, and allocates zeroed storage.
  Value *newArray(Value *Size, Element Of = Element::I64);
  void clearArray(Value *Array);
  /// An empty array may be freed too.
  void freeArray(Value *Array);
  Value *length(Value *Array);
  void checkIndex(Value *Array, Value *Index);
  /// These two check the index.
  Value *load(Value *Array, Value *Index);
  void store(Value *Array, Value *Index, Value *V);

  /// `Kind` is an index into the module's kinds.
  Value *box(Value *Payload, unsigned Kind);
  /// `Any` must be known to have that kind here.
  Value *unbox(Value *Any, unsigned Kind);
  Value *hasKind(Value *Any, KindSet Kinds);

  /// These two give null for a void result. The builder knows which services
  /// do not return.
  Value *call(Function *Callee, llvm::ArrayRef<Value *> Arguments);
  Value *runtime(Service Routine, llvm::ArrayRef<Value *> Arguments = {});

  /// A variable that lives to the end of the current region. Each time the
  /// region is entered, its value is undefined until it is set.
  Variable *variable(llvm::StringRef Name, Type Ty);
  /// A variable that lives as long as the call, and starts as zero.
  Variable *functionVariable(llvm::StringRef Name, Type Ty);
  Value *get(Variable *Var);
  void set(Variable *Var, Value *V);

  Op *ifThen(Value *Condition, Body Then, Body Else = {});
  /// A check that the source language defines. `Trap` ends the program, with a
  /// message that starts with `TrapMessage`. The compiler warns if `Failed` is
  /// provably true.
  void trapIf(Value *Failed, llvm::StringRef TrapMessage, Body Trap);
  /// Runs one of two arms, and gives its value.
  Value *choose(Value *Condition, Arm Then, Arm Else);
  Op *block(LabelledBody Contents);
  /// Runs `Contents` again and again, until it leaves.
  Op *loop(LabelledBody Contents);
  /// A loop that carries values: `Contents` ends with `repeat`.
  Op *loop(llvm::ArrayRef<Value *> First, LabelledBody Contents);

  /// Exits an enclosing structure. All its `Leave`s must give the same types.
  void leave(Op *Target, llvm::ArrayRef<Value *> Results = {});
  Op *leaveIf(Value *Condition, Op *Target,
              llvm::ArrayRef<Value *> Results = {});
  Op *leaveUnless(Value *Condition, Op *Target,
                  llvm::ArrayRef<Value *> Results = {});
  void repeat(Op *Loop, llvm::ArrayRef<Value *> Next);
  void ret(Value *Result = nullptr);
  void unreachable();

private:
  Op *structure(Opcode Code, llvm::ArrayRef<Value *> Operands);
  void fill(Op *Owner, unsigned Index, Body Contents);
  Op *close(Op *Structure);

  Module &M;
  Region *Into;
  Location Loc;
  unsigned Depth = 0;
  /// The structure that is being filled cannot be reached.
  bool Detached = false;
  llvm::SmallPtrSet<Op *, 8> Left;
};

/// Gives `F` the body that `Contents` builds, and converts its variables to SSA
/// form. A body that reaches its end returns the zero of the result type.
void define(Module &M, Function &F,
            llvm::function_ref<void(Builder &)> Contents);

} // namespace lilac::core

#endif // LILAC_CORE_BUILDER_H

// The words of Core's text, which the printer and the parser share.

#ifndef LILAC_LIB_CORE_SPELLINGS_H
#define LILAC_LIB_CORE_SPELLINGS_H

#include "lilac/Core/IR.h"

namespace lilac::core::spelling {

template <typename T> struct Word {
  llvm::StringLiteral Text;
  T Meaning;
};

constexpr Word<bool Module::*> ModuleFlags[] = {
    {"bigs", &Module::HasBigs},
    {"offers-bigs", &Module::OffersBigs},
    {"keeps-variables", &Module::KeepsVariables},
    {"marks-tail-calls", &Module::MarksTailCalls},
    {"counts-references", &Module::CountsReferences},
};

constexpr Word<bool Op::*> OpFlags[] = {
    {"tail", &Op::IsTail},
    {"from-tail-calls", &Op::IsFromTailCalls},
    {"rare", &Op::IsRare},
    {"no-transform", &Op::NoTransform},
    {"unpredictable", &Op::Unpredictable},
    {"fallback", &Op::InFallbackCopy},
    {"released", &Op::IsReleased},
    {"shift", &Op::IsShift},
};

/// Each follows an opcode and a dot. `Overflow::Never` has no word.
constexpr Word<Overflow> Modes[] = {
    {"checked", Overflow::Trap},
    {"wrapping", Overflow::Wrap},
    {"tested", Overflow::Tested},
};

constexpr Word<Effect> Effects[] = {
    {"reads-arrays", Effect::ReadsArrays},
    {"writes-arrays", Effect::WritesArrays},
    {"reads-globals", Effect::ReadsGlobals},
    {"writes-globals", Effect::WritesGlobals},
    {"allocates", Effect::Allocates},
    {"interacts", Effect::Interacts},
};
/// Follows an effect that a function has only on its way to a trap.
constexpr llvm::StringLiteral BeforeTrap = ".before-trap";
constexpr llvm::StringLiteral FindsArrays = "finds-arrays";

constexpr Word<DebugView> DebugViews[] = {
    {"plain", DebugView::Plain},
    {"character", DebugView::Character},
    {"truth", DebugView::Truth},
};

/// The type of a constant that is written without one.
inline bool isImplied(Type Ty) {
  return !Ty.isVector() && !Ty.is(TypeKind::Big) && !Ty.is(TypeKind::String) &&
         !Ty.is(TypeKind::Collection) && !Ty.is(TypeKind::Array);
}

/// What `Op::OperandRange` is if it says nothing.
inline Range operandLimits(const Op &O) {
  return O.takesBig() || O.Operands.empty() ? Range::all()
                                            : Range::of(O.Operands.back()->Ty);
}

} // namespace lilac::core::spelling

#endif // LILAC_LIB_CORE_SPELLINGS_H

// How much source the compiler takes. Past a limit it reports an error.

#ifndef LILAC_SOURCE_LIMITS_H
#define LILAC_SOURCE_LIMITS_H

namespace lilac::limits {

/// The size of one source file, in MiB.
inline constexpr unsigned SourceMebibytes = 16;
/// The size of a file of LLVM IR, or of an object, in MiB.
inline constexpr unsigned CompiledMebibytes = 512;
/// Blocks, parentheses and unary operators inside one another.
inline constexpr unsigned Nesting = 1000;
/// The links in one chain of `else if` or of operators.
inline constexpr unsigned Chain = 10000;
/// Operators between an expression's root and a leaf, when chains are nested.
inline constexpr unsigned ExpressionHeight = 100000;
/// Structures inside one another in Core's text, where a chain is nested too.
inline constexpr unsigned CoreNesting = 20000;
/// Errors that are shown. The rest are counted.
inline constexpr unsigned ErrorsShown = 20;

} // namespace lilac::limits

#endif // LILAC_SOURCE_LIMITS_H

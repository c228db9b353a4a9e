// The options that change which programs are accepted, or what they mean.

#ifndef LILAC_SOURCE_LANGUAGEOPTIONS_H
#define LILAC_SOURCE_LANGUAGEOPTIONS_H

namespace lilac {

/// A version of Hopper BASIC.
enum class Standard : unsigned char { Hopper2, Hopper3 };

struct LanguageOptions {
  /// Integer overflow wraps in two's complement instead of trapping.
  bool WrapOverflow = false;
  /// Ints are unbounded.
  bool BigInts = false;
  /// Only the published form of the language is accepted.
  bool Strict = false;
  Standard Std = Standard::Hopper2;
  /// See `core::Module`.
  bool KeepsVariables = false;
};

} // namespace lilac

#endif // LILAC_SOURCE_LANGUAGEOPTIONS_H

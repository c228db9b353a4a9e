// One version of a text, and what its front end makes of it.

#ifndef LILAC_EDITOR_SNAPSHOT_H
#define LILAC_EDITOR_SNAPSHOT_H

#include "lilac/Pipeline/Compilation.h"
#include "lilac/Syntax/Tree.h"

namespace lilac::editor {

/// Each result is computed when it is first asked for. The caller provides a
/// large stack.
class Snapshot {
public:
  /// `Settings` must outlive it. `Bytes` are decoded as those of a file are.
  Snapshot(const pipeline::Language &Lang, const pipeline::Options &Settings,
           llvm::StringRef Name, llvm::StringRef Bytes);
  /// Another text, in the same language.
  Snapshot(const Snapshot &Model, llvm::StringRef Bytes)
      : Snapshot(Model.Lang, Model.Settings, Model.File.name(), Bytes) {}
  Snapshot(const Snapshot &) = delete;

  const SourceFile &file() const { return File; }
  const pipeline::Language &language() const { return Lang; }
  const pipeline::Options &settings() const { return Settings; }

  const syntax::Tree &tree();
  /// The messages of the parser, the checker and the lints.
  Diagnostics &analysis();
  /// All messages of `lilac check`, which takes longer.
  Diagnostics &check();
  /// Null if there are errors.
  std::unique_ptr<core::Module> lower(bool KeepsVariables = false);

private:
  bool refuseBinary(Diagnostics &Diags) const;

  const pipeline::Language &Lang;
  const pipeline::Options &Settings;
  LanguageOptions Dialect;
  Sources Files;
  const SourceFile &File;
  std::optional<syntax::Tree> Concrete;
  std::optional<Diagnostics> Analysed;
  std::optional<Diagnostics> Checked;
};

} // namespace lilac::editor

#endif // LILAC_EDITOR_SNAPSHOT_H

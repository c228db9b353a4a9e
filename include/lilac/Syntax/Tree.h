// The concrete syntax tree: one shape for all languages, for tools.
//
// Each parser builds it beside the typed tree that it compiles from, when it is
// asked to. It holds every token and comment of any text, desugars nothing, and
// links each name to its definition. What does not parse is a `Broken` node.

#ifndef LILAC_SYNTAX_TREE_H
#define LILAC_SYNTAX_TREE_H

#include "lilac/Source/Sources.h"

#include "llvm/ADT/SmallVector.h"

namespace lilac::syntax {

enum class TokenClass : uint8_t {
  Keyword,
  Name, ///< Also a keyword that is written like a call.
  Number,
  String,
  Operator,
  Open, ///< Of parentheses, an index, a list or a map.
  Close,
  Brace, ///< Of a block.
  Separator,
  Comment,
  Continuation, ///< A backslash that joins two lines.
  Invalid,
};

enum class NodeKind : uint8_t {
  File,
  Function,
  Block, ///< All that lies between the words or braces around a body.
  Statement,
  Broken,
  Call,
  Index,
  Unary,
  Binary,
  Choice,
  Group,      ///< An expression in parentheses.
  Collection, ///< The literal of a list or a map.
};

struct Node {
  NodeKind Kind;
  Location Range;
  const Node *Parent = nullptr;
};

enum class SymbolKind : uint8_t {
  Function,
  Variable,
  Constant,
  Parameter,
  Builtin,
  Unknown, ///< A name that nothing defines.
};

struct Symbol {
  llvm::StringRef Name;
  SymbolKind Kind = SymbolKind::Variable;
  /// Its name where it is defined.
  Location Loc = {};
  /// Where the name means it, unless one with a later start does.
  Location Scope = {};
  /// As the language would declare it.
  std::string Declaration = {};
  /// What a built-in function does, or the comment above a definition.
  std::string Description = {};
  /// It is a variable only if no other of its name is in scope there, as the
  /// counter of a loop is.
  bool IsImplicit = false;
  /// Its kinds are known only from the whole program.
  bool IsDynamic = false;

  bool isCallable() const {
    return Kind == SymbolKind::Function || Kind == SymbolKind::Builtin;
  }
};

struct Token {
  Location Loc;
  TokenClass Is;
  /// The innermost node that holds it.
  const Node *Parent = nullptr;
  const Symbol *Named = nullptr;
};

struct BuiltinManual {
  /// Starts with its name, after any type.
  llvm::StringRef Signature;
  llvm::StringRef Description;
};

/// What tools must know of a language.
struct Conventions {
  unsigned Indent = 2;
  bool IgnoresCase = false;
  /// Whether a variable and a function may have one name.
  bool SeparatesFunctions = true;
  std::vector<llvm::StringRef> Keywords = {};
  llvm::ArrayRef<BuiltinManual> Builtins = {};
};

class Tree {
public:
  explicit Tree(const SourceFile &File) : File(File) {}
  Tree(const Tree &) = delete;

  // For front ends. Tokens come in order, and nodes after those inside them.
  void addToken(Location Loc, TokenClass Is) { Tokens.push_back({Loc, Is}); }
  void reclassify(Location Loc, TokenClass Is);
  void addNode(NodeKind Kind, Location Range) {
    Nodes.push_back({Kind, Range});
  }
  void declare(Symbol Defined);
  /// Adds the comments, nests the nodes, and resolves the names.
  void finish(Conventions Own, bool HasParsed);

  const SourceFile &file() const { return File; }
  const Conventions &conventions() const { return Rules; }
  /// Whether there was no syntax error.
  bool hasParsed() const { return Parsed; }
  llvm::ArrayRef<Token> tokens() const { return Tokens; }
  /// Each comes before those inside it. The first is the file.
  llvm::ArrayRef<Node> nodes() const { return Nodes; }
  const std::deque<Symbol> &symbols() const { return Symbols; }
  llvm::StringRef text(const Token &T) const { return File.text(T.Loc); }

  /// The tokens that begin before an offset.
  llvm::ArrayRef<Token> tokensBefore(uint32_t Offset) const;
  /// The name that holds an offset, or ends there. May be null.
  const Token *nameAt(uint32_t Offset) const;
  /// What a name would mean at an offset. May be null.
  const Symbol *lookUp(llvm::StringRef Name, uint32_t Offset,
                       bool IsCalled) const;
  /// The node of a function's whole definition, or null.
  const Node *definitionOf(const Symbol &Function) const;

private:
  void addComments();
  void nest();
  void resolve();
  std::string keyOf(llvm::StringRef Name) const;
  void enter(Symbol &Defined);
  std::string commentAbove(const Symbol &Defined) const;

  const SourceFile &File;
  Conventions Rules;
  bool Parsed = false;
  std::vector<Token> Tokens;
  std::vector<Node> Nodes;
  std::vector<Symbol> Declared;
  std::deque<Symbol> Symbols;
  /// In the order of their scopes' starts, each with the nearest earlier one
  /// whose scope holds that start.
  struct Binding {
    const Symbol *Named;
    size_t Outer;
  };
  llvm::StringMap<std::vector<Binding>> Bindings;
};

/// The class of a valid token that is no name.
TokenClass classOfSymbol(llvm::StringRef Text);

/// Adds a lexer's tokens. `KindT` has `Name`, `Invalid`, `Newline` and
/// `EndOfFile`.
template <typename LexedT> void addTokens(Tree &Into, const LexedT &Tokens) {
  for (const auto &[Kind, Loc] : Tokens) {
    using KindT = std::remove_cv_t<decltype(Kind)>;
    if (Kind != KindT::Newline && Kind != KindT::EndOfFile)
      Into.addToken(Loc, Kind == KindT::Name ? TokenClass::Name
                         : Kind == KindT::Invalid
                             ? TokenClass::Invalid
                             : classOfSymbol(Into.file().text(Loc)));
  }
}

} // namespace lilac::syntax

#endif // LILAC_SYNTAX_TREE_H

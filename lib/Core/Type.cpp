// Properties and spellings of types.

#include "lilac/Core/Type.h"

#include "llvm/Support/ErrorHandling.h"

namespace lilac::core {

unsigned bitsOf(Element E) {
  switch (E) {
  case Element::U8:
  case Element::I8:
    return 8;
  case Element::U16:
  case Element::I16:
    return 16;
  case Element::U32:
  case Element::I32:
    return 32;
  default:
    return 64;
  }
}

bool isSigned(Element E) {
  return E != Element::U8 && E != Element::U16 && E != Element::U32;
}

static std::string spellingOf(Element E) {
  if (E == Element::String || E == Element::Big)
    return Type::array(E).element().spelling();
  return (isSigned(E) ? "i" : "u") + std::to_string(bitsOf(E));
}

std::string Type::spelling() const {
  std::string Times = isVector() ? "x" + std::to_string(Lanes) : "";
  switch (Kind) {
  case TypeKind::Void:
    return "void";
  case TypeKind::Bool:
    return "bool" + Times;
  case TypeKind::Int:
    return isVector() ? spellingOf(Of) + Times : "int";
  case TypeKind::Big:
    return "big";
  case TypeKind::Real:
    return "real";
  case TypeKind::Text:
    return "text";
  case TypeKind::String:
    return "string";
  case TypeKind::Collection:
    return "collection";
  case TypeKind::Any:
    return "any";
  case TypeKind::Array:
    return "array<" + spellingOf(Of) + ">";
  }
  llvm_unreachable("unknown type");
}

} // namespace lilac::core

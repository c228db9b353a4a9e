// Lowers lists and maps: their literals, their elements and their built-in
// functions.

#include "Lowering.h"

using namespace llvm;

namespace lilac::script {
using core::Comparison;
using core::Opcode;
using core::Service;
using core::Type;
using core::Value;

Value *Lowering::listLiteral(const Expr &E) {
  // `pushElement` is inlined, so a long table would take long to compile.
  constexpr size_t MostInlined = 4;
  const auto Count = static_cast<int64_t>(E.Operands.size());
  Value *Made = B.at(E.Loc).runtime(Service::newList, B.integer(Count));
  for (auto [Index, Item] : enumerate(E.Operands)) {
    Value *V = tagged(expression(*Item));
    B.at(E.Loc);
    if (E.Operands.size() <= MostInlined)
      B.runtime(Service::pushElement, {Made, V});
    else
      B.runtime(Service::insertElement,
                {Made, B.integer(static_cast<int64_t>(Index)), V});
  }
  return box(Made, List);
}

Value *Lowering::mapLiteral(const Expr &E) {
  Value *Made = B.at(E.Loc).runtime(Service::newMap);
  for (ArrayRef<Expr *> Rest = E.Operands; !Rest.empty();
       Rest = Rest.drop_front(2)) {
    Value *Key = expression(*Rest[0]);
    Value *V = tagged(expression(*Rest[1]));
    B.at(Rest[0]->Loc);
    B.runtime(Service::setKey, {Made, checkedKey(Key), V});
  }
  return box(Made, Map);
}

Value *Lowering::countOf(Value *Elements) {
  return B.emit(Opcode::CountElements, Type::integer(), Elements)->result();
}

Value *Lowering::element(Value *Elements, Value *Index) {
  return B.emit(Opcode::LoadElement, Type::any(), {Elements, Index})->result();
}

Value *Lowering::indexOf(Value *Position) {
  return B.wrapping(Opcode::Sub, intOf(Position), B.integer(1));
}

Value *Lowering::checkedIndex(Value *Of, Value *Position, bool Inserts) {
  require(Position, Number, "a position");
  Value *Index = indexOf(Position);
  Value *Count = countOf(Of);
  Value *Limit = Inserts ? B.wrapping(Opcode::Add, Count, B.integer(1)) : Count;
  trapIf(B.invert(B.test(Opcode::Below, Index, Limit)), OutOfBounds, [&] {
    trap(OutOfBounds, {"position ", Position, " of a list whose length is ",
                       whole(Count), "; positions start at 1"});
  });
  return Index;
}

Value *Lowering::checkedKey(Value *Key) {
  require(Key, String | Number, "a key");
  if (!Key->IsConstant)
    branch(is(Key, Real),
           [&] {
             Value *X = as(Key, Real);
             trapUnless(B.test(Opcode::RealEqual, X, X), TypeMismatch,
                        {"a key cannot be nan"});
           },
           {});
  return tagged(Key);
}

Value *Lowering::lookUp(Value *In, Value *Key) {
  return B.runtime(Service::findKey, {In, checkedKey(Key)});
}

/// The search for the nearest key is slow, so a message that is caught has
/// none.
Value *Lowering::presentKey(Value *In, Value *Key) {
  constexpr StringRef Missing = "missing key";
  Value *Index = lookUp(In, Key);
  trapIf(B.compare(Comparison::Less, Index, B.integer(0)), Missing, [&] {
    if (isGuarded())
      trap(Missing, Piece(Key));
    else
      trap(Missing,
           {Key, Verbatim{B.runtime(Service::suggestKey, {In, tagged(Key)})}});
  });
  return Index;
}

/// Lets the compiler warn of `a[0]`, if `a` is surely a list.
void Lowering::refuseConstantPosition(Value *Of, Value *Position) {
  if (Position->IsConstant && is(Position, Number)->is(1) &&
      (Position->Ty == Type::real() ? Position->real() < 1
                                    : Position->Bits < 1))
    trapIf(is(Of, List), "index out of bounds: positions start at 1", [&] {
      trap(OutOfBounds,
           {"positions start at 1, so a list has no position ", Position});
    });
}

Value *Lowering::index(Value *Of, Value *Position) {
  if (is(Of, Collection)->is(0))
    return character(Of, Position);
  refuseConstantPosition(Of, Position);
  const auto Quiet = withoutWarnings();
  auto OfOthers = [&] {
    return chooseOperand(
        is(Of, Map),
        [&] {
          Value *In = as(Of, Map);
          return element(In, presentKey(In, Position));
        },
        [&] { return character(Of, Position); });
  };
  return chooseOperand(
      is(Of, List),
      [&] {
        Value *In = as(Of, List);
        return element(In, checkedIndex(In, Position));
      },
      OfOthers);
}

void Lowering::setElement(const Stmt &S) {
  const Expr &Place = *S.Values[0];
  const core::Values Parts = operands(Place);
  Value *Of = Parts[0];
  Value *Position = Parts[1];
  // A console must keep the old element even if the join runs out of memory.
  const std::optional<Appending> Sum =
      Whole.M.IsResident ? std::nullopt
                         : appending(*S.Values[1], Expr::Form::Index);
  Value *V = Sum ? nullptr : tagged(expression(*S.Values[1]));
  auto Put = [&](function_ref<void(Value *)> Store) {
    Store(Sum ? appended(*Sum, [&] { Store(tagged(B.string(""))); }) : V);
  };
  B.at(Place.Loc);
  trapUnless(is(Of, Collection), TypeMismatch,
             {"a part of the ", KindOf{Of}, " ", Of,
              " cannot be set; only lists and maps can be changed"});
  refuseConstantPosition(Of, Position);
  const auto Quiet = withoutWarnings();
  branch(
      is(Of, List),
      [&] {
        Value *In = as(Of, List);
        Value *Index = checkedIndex(In, Position);
        Put([&](Value *New) {
          B.emit(Opcode::StoreElement, {}, {In, Index, New});
        });
      },
      [&] {
        Value *In = as(Of, Map);
        Value *Key = checkedKey(Position);
        Put([&](Value *New) { B.runtime(Service::setKey, {In, Key, New}); });
      });
}

Value *Lowering::length(Value *Of) {
  auto OfOthers = [&] {
    return choose(
        is(Of, Map), [&] { return B.runtime(Service::countKeys, as(Of, Map)); },
        [&] {
          return B.runtime(Service::characterCount,
                           textOf(Of, String | Number));
        });
  };
  return whole(
      choose(is(Of, List), [&] { return countOf(as(Of, List)); }, OfOthers));
}

Value *Lowering::contains(Value *In, Value *Wanted) {
  const auto Quiet = withoutWarnings();
  auto IndexIn = [&] {
    return choose(
        is(In, Map), [&] { return lookUp(as(In, Map), Wanted); },
        [&] {
          Value *Text = textOf(In, String | Number);
          return B.runtime(Service::findCharacters,
                           {Text, stringOf(Wanted, "a part of a string")});
        });
  };
  return choose(
      is(In, List),
      [&] {
        return B.runtime(Service::listContains, {as(In, List), tagged(Wanted)});
      },
      [&] {
        return B.compare(Comparison::GreaterEqual, IndexIn(), B.integer(0));
      });
}

void Lowering::remove(Value *From, Value *Position) {
  require(From, Collection, argumentOf(Builtin::Remove));
  refuseConstantPosition(From, Position);
  const auto Quiet = withoutWarnings();
  branch(
      is(From, List),
      [&] {
        Value *In = as(From, List);
        B.runtime(Service::removeElement, {In, checkedIndex(In, Position)});
      },
      [&] {
        Value *In = as(From, Map);
        B.runtime(Service::removeKey, {In, presentKey(In, Position)});
      });
}

Value *Lowering::collectionBuiltin(Builtin Which, Arguments Given) {
  const std::string User = argumentOf(Which);
  auto TheList = [&] { return listOf(Given[0], User); };
  auto TheMap = [&] {
    require(Given[0], Map, User);
    return as(Given[0], Map);
  };
  auto Strings = [&](Service Routine) {
    return box(B.runtime(Routine, stringsOf(Which, Given)), List);
  };
  switch (Which) {
  case Builtin::List: {
    require(Given[0], Number, "the count of 'list'");
    Value *Count = B.binary(Opcode::Max, intOf(Given[0]), B.integer(0));
    return box(B.runtime(Service::filledList, {Count, tagged(Given[1])}), List);
  }
  case Builtin::Copy: {
    auto Copied = [&](KindSet Kind, Arm Otherwise) {
      return chooseOperand(
          is(Given[0], Kind),
          [&] {
            return box(B.runtime(Service::copyCollection, as(Given[0], Kind)),
                       Kind);
          },
          Otherwise);
    };
    return Copied(List, [&] { return Copied(Map, [&] { return Given[0]; }); });
  }
  case Builtin::Push:
    return B.runtime(Service::pushElement, {TheList(), tagged(Given[1])});
  case Builtin::Insert: {
    Value *Into = TheList();
    return B.runtime(Service::insertElement,
                     {Into, checkedIndex(Into, Given[1], /*Inserts=*/true),
                      tagged(Given[2])});
  }
  case Builtin::Pop: {
    Value *From = TheList();
    Value *Last = B.wrapping(Opcode::Sub, countOf(From), B.integer(1));
    trapIf(B.compare(Comparison::Less, Last, B.integer(0)), OutOfBounds,
           {"'pop' got an empty list"});
    Value *Taken = element(From, Last);
    B.runtime(Service::removeElement, {From, Last});
    return Taken;
  }
  case Builtin::Remove:
    remove(Given[0], Given[1]);
    return nullptr;
  case Builtin::Contains:
    return contains(Given[0], Given[1]);
  case Builtin::Get: {
    Value *In = TheMap();
    Value *Index = lookUp(In, Given[1]);
    return chooseOperand(
        B.compare(Comparison::Less, Index, B.integer(0)),
        [&] { return Given[2]; }, [&] { return element(In, Index); });
  }
  case Builtin::Keys:
    return box(B.runtime(Service::listKeys, TheMap()), List);
  case Builtin::Sorted:
    return box(attempt(Service::sortedList, TheList()), List);
  case Builtin::Join: {
    Value *Parts = TheList();
    return B.runtime(Service::joinElements, {Parts, stringOf(Given[1], User)});
  }
  case Builtin::Split:
    return Strings(Given.size() == 1 ? Service::splitWords : Service::splitAt);
  case Builtin::Lines:
    return Strings(Service::splitLines);
  case Builtin::Arguments:
    return Strings(Service::listArguments);
  case Builtin::Match:
    return box(attempt(Service::matchPattern, stringsOf(Which, Given)), List);
  default:
    llvm_unreachable("not a function of collections");
  }
}

} // namespace lilac::script

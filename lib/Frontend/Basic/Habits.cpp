// This language's way to do what other BASICs have a word for.

#include "lilac/Frontend/Basic/Ast.h"

#include "llvm/ADT/StringSwitch.h"

using namespace llvm;

namespace lilac::basic {

StringRef adviceOnStatement(StringRef Word) {
  return StringSwitch<StringRef>(Word)
      .CaseLower("GOTO", "loop with WHILE, DO or FOR, and leave with BREAK")
      .CaseLower("GOSUB", "define 'FUNC Name() ... ENDFUNC' and call 'Name()'")
      .CasesLower({"DIM", "REDIM", "LOCAL", "GLOBAL"},
                  "declare with a type, as in 'INT n' or 'INT a[10]'")
      .CaseLower("LET", "assign with 'n = 1', or declare with 'VAR n = 1'")
      .CaseLower("CALL", "call a function by its name, as in 'Name()'")
      .CasesLower({"SUB", "DEF", "FUNCTION", "PROC", "PROCEDURE"},
                  "define a function with 'FUNC Name(a, b) ... ENDFUNC'")
      .CasesLower({"SELECT", "CASE", "ON"}, "choose with IF ... ELSE ... ENDIF")
      .CasesLower({"EXIT", "STOP"},
                  "BREAK leaves a loop, and RETURN a function or BEGIN")
      .CasesLower({"REPEAT", "LOOP"}, "write 'DO ... UNTIL condition'")
      .CasesLower({"DATA", "RESTORE"}, "keep the values in an array")
      .CaseLower("RANDOMIZE", "RND needs no seed; LILAC_SEED=N repeats a run")
      .CasesLower({"SLEEP", "PAUSE", "WAIT"}, "write 'DELAY(milliseconds)'")
      .CasesLower({"INTEGER", "FLOAT", "SINGLE", "DOUBLE", "REAL"},
                  "the number types are BYTE, INT, WORD and LONG")
      .CasesLower({"BOOL", "BOOLEAN"}, "a BIT holds TRUE or FALSE")
      .Default("");
}

bool opensForeignBlock(StringRef Word) {
  return is_contained(
      {"SUB", "DEF", "FUNCTION", "PROC", "PROCEDURE", "SELECT", "REPEAT"},
      Word.upper());
}

StringRef adviceOnFunction(StringRef Word) {
  return StringSwitch<StringRef>(Word)
      .CaseLower("LEFT", "write 'MID(s, 0, count)'")
      .CaseLower("RIGHT", "write 'MID(s, LEN(s) - count, count)'")
      .CasesLower(
          {"SQR", "SQRT", "SIN", "COS", "TAN", "ATN", "EXP", "LOG", "POW"},
          "all numbers are whole, and there is no such function; define a FUNC")
      .CasesLower({"SGN", "MIN", "MAX"}, "compare with IF")
      .CasesLower({"FIX", "CINT", "ROUND"}, "all numbers are whole already")
      .CaseLower("UBOUND", "the last index is 'LEN(a) - 1'")
      .CaseLower("TIMER", "write 'MILLIS()' or 'SECONDS()'")
      .Default("");
}

} // namespace lilac::basic

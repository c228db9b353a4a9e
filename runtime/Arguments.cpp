// Converts the command line to the parameters of the program's entry.

#include "Arguments.h"
#include "Decimal.h"
#include "Output.h"
#include "Process.h"

#include <string.h>

namespace lilac::runtime {

/// The argument at an index, or null if it is absent.
static const char *argument(Int Index) {
  return Index < lilac_argumentCount() ? commandLine().Words[Index + 1]
                                       : nullptr;
}

[[noreturn]] static void reject(const char *Word, const char *Fault,
                                Text Parameters, const char *Hint = "") {
  beginMessage();
  put("error: the argument ");
  put(Quoted{asText(Word)});
  put(" ");
  put(Fault);
  put(Hint);
  put("\nusage: ");
  put(commandLine().Words[0]);
  put(Parameters.Size > 0 ? " " : "");
  put(Parameters);
  endMessage();
  stop(UsageStatus);
}

Int lilac_argumentCount() {
  Int Words = commandLine().Count;
  return Words > 0 ? Words - 1 : 0;
}

/// Feeds an argument to a parser, and gives its text.
static Text scan(Int Index, Text Parameters, DecimalParser &Parser) {
  const char *Word = argument(Index);
  if (!Word)
    Word = "0";
  const char *At = Word;
  for (; *At; ++At)
    Parser.feed(*At);
  if (const char *Fault = Parser.fault())
    reject(Word, Fault, Parameters, Parser.hint());
  return {Word, At - Word};
}

Int lilac_argumentInt(Int Index, Text Parameters) {
  DecimalParser Parser;
  scan(Index, Parameters, Parser);
  return Parser.value();
}

Text numeralArgument(Int Index, Text Parameters) {
  DecimalParser Parser(DecimalParser::Unbounded);
  return scan(Index, Parameters, Parser);
}

Bool lilac_argumentBool(Int Index, Text Parameters) {
  const char *Word = argument(Index);
  if (!Word || strcmp(Word, "false") == 0)
    return false;
  if (strcmp(Word, "true") != 0)
    reject(Word, "is neither true nor false", Parameters);
  return true;
}

void lilac_limitArguments(Int Count, Text Parameters) {
  if (const char *Word = argument(Count))
    reject(Word, "is one too many", Parameters);
}

} // namespace lilac::runtime

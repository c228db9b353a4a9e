// Prints the table of `--time`.

#include "lilac/Pipeline/Timings.h"

#include "llvm/Support/FormatVariadic.h"

namespace lilac::pipeline {

void Timings::print(llvm::raw_ostream &OS) const {
  auto PrintRow = [&](const Stage &Row) {
    OS << llvm::formatv("{0,-14}{1,9:f2} ms\n", Row.Name, Row.Time.count());
  };
  Stage Total{"total", {}};
  for (const Stage &Row : Stages) {
    PrintRow(Row);
    Total.Time += Row.Time;
  }
  PrintRow(Total);
}

} // namespace lilac::pipeline

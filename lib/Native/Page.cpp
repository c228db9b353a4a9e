// The page is runtime/page, bundled. All that a user wrote goes into it as
// Base64, which can close no tag and no string.

#include "lilac/Native/Page.h"

#include "Embedded.h"

#include "llvm/Support/Base64.h"
#include "llvm/Support/JSON.h"

namespace lilac::native {

std::string makePage(const target::Platform &For,
                     const PageContents &Contents) {
  const auto [Before, After] = embeddedFile(For, "page").split("@PROGRAM@");
  const llvm::json::Value Program =
      llvm::json::Object{{"module", llvm::encodeBase64(Contents.Module)},
                         {"name", llvm::encodeBase64(Contents.Name)},
                         {"source", llvm::encodeBase64(Contents.Source)},
                         {"takesArguments", Contents.TakesArguments}};
  std::string Page;
  llvm::raw_string_ostream(Page) << Before << Program << After;
  return Page;
}

} // namespace lilac::native

// A temporary file, for interfaces such as LLD's that take only paths.

#ifndef LILAC_NATIVE_SCRATCHFILE_H
#define LILAC_NATIVE_SCRATCHFILE_H

#include "llvm/ADT/ArrayRef.h"
#include "llvm/ADT/StringRef.h"

#include <string>
#include <system_error>
#include <vector>

namespace lilac::native {

/// Writes all of `Bytes` to an open file.
std::error_code writeAll(int Descriptor, llvm::StringRef Bytes);

/// The arguments as `exec` takes them.
std::vector<char *> argumentVector(llvm::ArrayRef<std::string> Arguments);

/// A file in memory or, where the system has none, in the temporary folder or
/// the current one. It is gone once the object is.
class ScratchFile {
public:
  ScratchFile() = default;
  ScratchFile(const ScratchFile &) = delete;
  ScratchFile &operator=(const ScratchFile &) = delete;
  ~ScratchFile();

  /// Creates the file. Call it once.
  std::error_code create(llvm::StringRef Bytes);
  const char *path() const { return Path.c_str(); }

  /// Replaces this process by the file's program, and leaves no file behind.
  /// The first argument is the program's name. Returns only on failure.
  std::error_code execute(llvm::ArrayRef<std::string> Arguments);

private:
  bool openInMemory();
  std::error_code createOnDisk(llvm::StringRef Bytes);
  void removeFromDisk();

  int Descriptor = -1;
  std::string Path;
  bool IsOnDisk = false;
};

} // namespace lilac::native

#endif // LILAC_NATIVE_SCRATCHFILE_H

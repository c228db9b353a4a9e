// Reads the limit from where container runtimes and systemd mount the groups.
//
// /proc/self/cgroup has a line `ID:CONTROLLERS:PATH` for each hierarchy. That
// of version 2 has no controllers. A container often sees only its own group,
// at the top of the mount, so a folder that is missing is no error.

#include "Cgroup.h"

#include <fcntl.h>
#include <stdint.h>
#include <string.h>
#include <unistd.h>

namespace lilac::runtime::platform {
namespace {

constexpr size_t LongestText = 4096;

/// Gives the start of a file, or nothing, with a zero byte after it.
template <size_t Size>
void readFile(char (&Text)[Size], const char *Root, const char *Mount,
              const char *Group = "", const char *Name = "") {
  Text[0] = 0;
  char Path[LongestText];
  char *End = Path;
  const char *const Parts[] = {Root, Mount, Group, Name};
  for (const char *Part : Parts) {
    if (strlen(Part) >= static_cast<size_t>(Path + sizeof Path - End))
      return;
    End = stpcpy(End, Part);
  }
  const int File = open(Path, O_RDONLY | O_CLOEXEC);
  if (File < 0)
    return;
  const ssize_t Count = read(File, Text, Size - 1);
  Text[Count < 0 ? 0 : Count] = 0;
  close(File);
}

/// Anything but a number, such as `max`, is no limit.
size_t parseLimit(const char *Text) {
  size_t Limit = 0;
  for (; *Text >= '0' && *Text <= '9'; ++Text)
    if (__builtin_mul_overflow(Limit, 10, &Limit) ||
        __builtin_add_overflow(Limit, *Text - '0', &Limit))
      return SIZE_MAX;
  return Limit == 0 ? SIZE_MAX : Limit;
}

/// Shortens `Group` as it goes up.
size_t lowestLimit(const char *Root, const char *Mount, char *Group,
                   const char *Name) {
  size_t Lowest = SIZE_MAX;
  while (true) {
    char Text[32];
    readFile(Text, Root, Mount, Group, Name);
    const size_t Limit = parseLimit(Text);
    Lowest = Limit < Lowest ? Limit : Lowest;
    char *Last = strrchr(Group, '/');
    if (!Last || (Last == Group && Last[1] == 0))
      return Lowest;
    *Last = 0;
  }
}

/// Cuts the text at the next separator, and gives what came before it.
char *takeField(char *&Text, char Separator) {
  char *Field = Text;
  Text = strchrnul(Text, Separator);
  if (*Text != 0)
    *Text++ = 0;
  return Field;
}

} // namespace

size_t cgroupMemoryLimit(const char *Root) {
  char Groups[LongestText];
  readFile(Groups, Root, "/proc/self/cgroup");
  char *Unified = nullptr;
  for (char *Rest = Groups; *Rest != 0;) {
    char *Line = takeField(Rest, '\n');
    takeField(Line, ':');
    char *Controllers = takeField(Line, ':');
    if (*Controllers == 0)
      Unified = Line;
    while (*Controllers != 0)
      if (strcmp(takeField(Controllers, ','), "memory") == 0)
        return lowestLimit(Root, "/sys/fs/cgroup/memory", Line,
                           "/memory.limit_in_bytes");
  }
  return Unified ? lowestLimit(Root, "/sys/fs/cgroup", Unified, "/memory.max")
                 : SIZE_MAX;
}

} // namespace lilac::runtime::platform

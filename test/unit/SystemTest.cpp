// What the compiler and the runtime ask of Linux.

#include "../../runtime/platform/linux/Cgroup.h"
#include "lilac/Native/ScratchFile.h"

#include "llvm/ADT/SmallString.h"
#include "llvm/Support/FileSystem.h"
#include "llvm/Support/Path.h"

#include <fstream>
#include <gtest/gtest.h>

namespace lilac {
namespace {

namespace fs = llvm::sys::fs;

class Cgroup : public testing::Test {
protected:
  void SetUp() override {
    ASSERT_FALSE(fs::createUniqueDirectory("lilac", Root));
  }
  void TearDown() override { EXPECT_FALSE(fs::remove_directories(Root)); }

  void write(llvm::StringRef Name, const std::string &Text) {
    const std::string Path = (Root + Name).str();
    ASSERT_FALSE(fs::create_directories(llvm::sys::path::parent_path(Path)));
    std::ofstream(Path) << Text;
  }
  size_t limit() { return runtime::platform::cgroupMemoryLimit(Root.c_str()); }

  llvm::SmallString<128> Root;
};

TEST_F(Cgroup, HasNoLimitWithoutFiles) { EXPECT_EQ(limit(), SIZE_MAX); }

TEST_F(Cgroup, ReadsVersion2InAContainer) {
  write("/proc/self/cgroup", "0::/\n");
  write("/sys/fs/cgroup/memory.max", "268435456\n");
  EXPECT_EQ(limit(), 268435456U);
}

TEST_F(Cgroup, TakesTheLowestLimitAbove) {
  write("/proc/self/cgroup", "0::/a.slice/b:c/d\n");
  write("/sys/fs/cgroup/a.slice/b:c/d/memory.max", "max\n");
  write("/sys/fs/cgroup/a.slice/b:c/memory.max", "1000\n");
  write("/sys/fs/cgroup/a.slice/memory.max", "2000\n");
  EXPECT_EQ(limit(), 1000U);
}

TEST_F(Cgroup, PrefersVersion1WhereItHasTheController) {
  write("/proc/self/cgroup",
        "0::/\n5:cpu,cpuacct:/x\n4:blkio,memory:/docker/1f\n");
  write("/sys/fs/cgroup/memory.max", "1\n");
  write("/sys/fs/cgroup/memory/memory.limit_in_bytes", "4096\n");
  EXPECT_EQ(limit(), 4096U);
}

TEST_F(Cgroup, IgnoresWhatItCannotRead) {
  write("/proc/self/cgroup", "nonsense\n0::/" + std::string(5000, 'x'));
  write("/sys/fs/cgroup/memory.max", "99999999999999999999999\n");
  EXPECT_EQ(limit(), SIZE_MAX);
}

void runScript() {
  native::ScratchFile Script;
  if (!Script.create("#!/bin/sh\nexit 7\n"))
    std::ignore = Script.execute({"script"});
}

/// The kernel hands a script to its interpreter as binfmt_misc hands an
/// executable to an emulator.
TEST(ScratchFile, RunsThroughAnInterpreter) {
  EXPECT_EXIT(runScript(), testing::ExitedWithCode(7), "");
}

} // namespace
} // namespace lilac

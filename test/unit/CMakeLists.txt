find_package(GTest REQUIRED)

lilac_executable(lilac-unit lilacPipeline GTest::gtest_main)
target_sources(lilac-unit PRIVATE ../../runtime/platform/linux/Cgroup.cpp)
add_test(NAME unit COMMAND lilac-unit --gtest_brief=1)

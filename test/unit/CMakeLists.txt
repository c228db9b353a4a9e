find_package(GTest REQUIRED)

lilac_executable(lilac-unit lilacPipeline GTest::gtest_main)
add_test(NAME unit COMMAND lilac-unit --gtest_brief=1)

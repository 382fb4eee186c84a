add_executable(bench-tool baselines.cpp tool.cpp)
target_link_libraries(bench-tool PRIVATE fmm_cli)
target_include_directories(bench-tool PRIVATE ${PROJECT_SOURCE_DIR})

find_package(benchmark REQUIRED)
pkg_check_modules(openal REQUIRED IMPORTED_TARGET openal)

pinna_target(pinna_bench PROGRAM
    SOURCES filter_bench.cpp hrtf_bench.cpp log_bench.cpp render_bench.cpp tracker_bench.cpp
    USES pinna_devices pinna_pty benchmark::benchmark_main PkgConfig::openal)

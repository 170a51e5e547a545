find_package(benchmark REQUIRED)
find_package(GSL REQUIRED)
find_package(Ceres REQUIRED)
find_library(LBFGS_LIBRARY lbfgs REQUIRED)

add_executable(solver_bench solver_bench.cpp contenders.cpp)
target_link_libraries(solver_bench PRIVATE MatDL::solver benchmark::benchmark_main GSL::gsl Ceres::ceres ${LBFGS_LIBRARY})

add_executable(sif_bench sif_bench.cpp)
target_link_libraries(sif_bench PRIVATE MatDL::solver benchmark::benchmark_main)
target_compile_definitions(sif_bench PRIVATE MATDL_SOURCE="${PROJECT_SOURCE_DIR}")

add_executable(window_bench window_bench.cpp)
target_link_libraries(window_bench PRIVATE matdl_gui benchmark::benchmark)

find_package(PNG REQUIRED GLOBAL)
find_package(TBB REQUIRED GLOBAL)
pkg_check_modules(HWY REQUIRED IMPORTED_TARGET GLOBAL libhwy)
target_link_libraries(stanok_base PRIVATE PNG::PNG)

stanok_library(sim PUBLIC stanok_interpreter PRIVATE TBB::tbb PkgConfig::HWY)
target_compile_options(stanok_sim PRIVATE -fno-math-errno)  # lets a square root be one instruction

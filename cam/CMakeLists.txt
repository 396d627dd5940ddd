find_package(Boost REQUIRED GLOBAL)
find_package(Freetype REQUIRED GLOBAL)
pkg_check_modules(CLIPPER REQUIRED IMPORTED_TARGET GLOBAL polyclipping)

stanok_library(cam PUBLIC stanok_sim PRIVATE Boost::headers Freetype::Freetype PkgConfig::CLIPPER)

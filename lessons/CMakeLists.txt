pkg_check_modules(lua REQUIRED IMPORTED_TARGET GLOBAL lua5.4-c++)
pkg_check_modules(md4c REQUIRED IMPORTED_TARGET GLOBAL md4c)
find_package(SQLite3 REQUIRED GLOBAL)
find_package(SQLiteCpp REQUIRED GLOBAL)
find_package(TBB REQUIRED GLOBAL)

stanok_library(lessons PUBLIC stanok_sim SQLiteCpp PRIVATE PkgConfig::lua PkgConfig::md4c TBB::tbb)
target_link_libraries(stanok_lessons PUBLIC stanok_cam)
# Kinds, checks and Lua functions register themselves, so every object goes into every program.
target_link_options(stanok_lessons INTERFACE "LINKER:--whole-archive,$<TARGET_FILE:stanok_lessons>,--no-whole-archive")

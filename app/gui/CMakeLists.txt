find_package(wxWidgets 3.2 REQUIRED COMPONENTS core base stc html)
find_package(Threads REQUIRED)
pkg_check_modules(epoxy REQUIRED IMPORTED_TARGET GLOBAL epoxy)

stanok_library(gui OBJECT PUBLIC stanok_base ${wxWidgets_LIBRARIES} PkgConfig::epoxy Threads::Threads)
foreach(library interpreter sim cam lessons serial)
    target_link_libraries(stanok_gui PUBLIC stanok_${library})
endforeach()
target_include_directories(stanok_gui SYSTEM PUBLIC ${wxWidgets_INCLUDE_DIRS})
# A plain char* would be read in the locale's encoding, which garbles Cyrillic: go through to_wx().
target_compile_definitions(stanok_gui PUBLIC ${wxWidgets_DEFINITIONS} wxNO_UNSAFE_WXSTRING_CONV WXINTL_NO_GETTEXT_MACRO)
target_compile_options(stanok_gui PUBLIC ${wxWidgets_CXX_FLAGS} PRIVATE -Og)  # the work is in the libraries
target_precompile_headers(stanok_gui PRIVATE ${stanok_window_headers})
set_source_files_properties(shell/help_menu.cpp PROPERTIES COMPILE_DEFINITIONS STANOK_VERSION="${PROJECT_VERSION}")

add_executable(stanok main.cpp)
target_link_libraries(stanok PRIVATE stanok_gui)
install(TARGETS stanok)

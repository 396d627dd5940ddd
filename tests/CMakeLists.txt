# One test program for each folder of tests, linked with the library of the same name.
find_package(Catch2 REQUIRED)

file(GLOB support_sources CONFIGURE_DEPENDS support/*.cpp)
add_library(test_support STATIC ${support_sources})
target_link_libraries(test_support PUBLIC stanok_base Catch2::Catch2)
set(catch_header <catch2/catch.hpp>)
if(Catch2_VERSION VERSION_GREATER_EQUAL 3)
    set(catch_header <catch2/catch_all.hpp>)
    target_link_libraries(test_support PUBLIC Catch2::Catch2WithMain)
endif()
target_compile_options(test_support PUBLIC -O0)  # assertions compile slowly, and the work is in the libraries

function(stanok_tests folder)
    file(GLOB_RECURSE sources CONFIGURE_DEPENDS ${folder}/*.cpp)
    list(FILTER sources EXCLUDE REGEX "/serial/bench/")
    if(NOT sources OR NOT TARGET stanok_${folder})
        return()
    endif()
    add_executable(test_${folder} ${sources})
    target_link_libraries(test_${folder} PRIVATE stanok_${folder} test_support ${ARGN})
    target_precompile_headers(test_${folder} PRIVATE ${stanok_common_headers} ${catch_header})
    if(folder STREQUAL gui)
        target_precompile_headers(test_gui PRIVATE ${stanok_window_headers})
        add_test(NAME gui COMMAND ${PROJECT_SOURCE_DIR}/scripts/with-display $<TARGET_FILE:test_gui>)
        set_tests_properties(gui PROPERTIES ENVIRONMENT ASAN_OPTIONS=detect_leaks=0)  # GTK frees nothing at exit
    else()
        add_test(NAME ${folder} COMMAND test_${folder})
    endif()
    set_tests_properties(${folder} PROPERTIES TIMEOUT 2400)
endfunction()

# A stand-in for a GRBL board, for the link and for both of its users.
file(GLOB board_sources CONFIGURE_DEPENDS serial/bench/*.cpp)
add_library(test_board STATIC ${board_sources})
target_link_libraries(test_board PUBLIC test_support Threads::Threads)
target_precompile_headers(test_board PRIVATE ${stanok_common_headers} ${catch_header})
stanok_tests(serial test_board stanok_lessons)
stanok_tests(cli test_board)

foreach(folder base interpreter sim cam lessons)
    stanok_tests(${folder})
endforeach()
add_dependencies(test_cli stanok-cli)  # one test kills it at work

stanok_tests(gui X11 test_board)

# A locale with a decimal comma, which scripts must not notice. The C library leaks when LOCPATH is set,
# so the sanitizers' build goes without.
find_program(LOCALEDEF localedef)
if(LOCALEDEF AND NOT STANOK_SANITIZE)
    set(locales ${CMAKE_CURRENT_BINARY_DIR}/locales)
    file(MAKE_DIRECTORY ${locales})
    if(NOT EXISTS ${locales}/ru_RU.UTF-8/LC_NUMERIC)
        execute_process(COMMAND ${LOCALEDEF} -i ru_RU -f UTF-8 ${locales}/ru_RU.UTF-8 ERROR_QUIET)
    endif()
    set_tests_properties(lessons PROPERTIES ENVIRONMENT LOCPATH=${locales})
endif()

# Tests find their fixtures through this link, so no checkout's path is compiled in and ccache can share them.
file(MAKE_DIRECTORY ${PROJECT_BINARY_DIR}/share)
file(CREATE_LINK ${PROJECT_SOURCE_DIR} ${PROJECT_BINARY_DIR}/share/source SYMBOLIC)

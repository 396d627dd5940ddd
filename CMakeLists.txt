cmake_minimum_required(VERSION 3.25)
project(Stanok VERSION 0.1.0 LANGUAGES C CXX)

option(STANOK_GUI "Build the window" ON)
option(STANOK_TESTS "Build the tests" ON)
option(STANOK_WERROR "Treat warnings as errors" OFF)
option(STANOK_SANITIZE "Build with the address and undefined-behaviour sanitizers" OFF)

include(GNUInstallDirs)
include(cmake/Toolchain.cmake)
include(cmake/Targets.cmake)

# Each library may use only those before it.
foreach(folder base interpreter sim cam lessons app/serial app/cli)
    add_subdirectory(${folder})
endforeach()
if(STANOK_GUI)
    add_subdirectory(app/gui)
endif()
if(STANOK_TESTS)
    enable_testing()
    add_subdirectory(tests)
endif()

# The programs look for their data in ../share/stanok, in the build tree as in an installed copy.
file(MAKE_DIRECTORY ${PROJECT_BINARY_DIR}/share/stanok)
foreach(folder content translations)
    file(CREATE_LINK ${PROJECT_SOURCE_DIR}/${folder} ${PROJECT_BINARY_DIR}/share/stanok/${folder} SYMBOLIC)
endforeach()

add_subdirectory(packaging)

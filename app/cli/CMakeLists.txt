find_package(CLI11 REQUIRED)
stanok_library(cli OBJECT PUBLIC stanok_base PRIVATE CLI11::CLI11)
foreach(library interpreter sim cam lessons serial)
    target_link_libraries(stanok_cli PUBLIC stanok_${library})
endforeach()
set_source_files_properties(dispatch.cpp PROPERTIES COMPILE_DEFINITIONS STANOK_VERSION="${PROJECT_VERSION}")
target_compile_options(stanok_cli PRIVATE -O1)  # the work is in the libraries

add_executable(stanok-cli main.cpp)
target_link_libraries(stanok-cli PRIVATE stanok_cli)
install(TARGETS stanok-cli)

find_package(Threads REQUIRED GLOBAL)
find_path(ASIO_INCLUDE_DIR asio.hpp REQUIRED)

stanok_library(serial PUBLIC stanok_sim Threads::Threads)
target_include_directories(stanok_serial SYSTEM PRIVATE ${ASIO_INCLUDE_DIR})
target_compile_options(stanok_serial PRIVATE -O1)  # the line's speed is the limit

stanok_library(interpreter PUBLIC stanok_base)

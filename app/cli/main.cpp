#include <iostream>

#include "app/cli/dispatch.hpp"

int main(int argc, char** argv) {
    std::ios::sync_with_stdio(false);
    return stanok::cli::dispatch({argv + 1, argv + argc}, std::cout, std::cerr);
}

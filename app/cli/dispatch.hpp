// From the words on the command line to one registered command, and from its outcome to an exit code.
#pragma once

#include <iosfwd>
#include <string>
#include <vector>

namespace stanok::cli {

/// `words` follow the program's name. Gives 0 (done), 1 (faulty input) or 2 (wrong usage, unopenable file).
int dispatch(std::vector<std::string> words, std::ostream& out, std::ostream& errors);

}  // namespace stanok::cli

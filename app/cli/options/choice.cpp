#include "app/cli/options/choice.hpp"

#include <algorithm>

#include "base/error.hpp"
#include "base/strings.hpp"
#include "base/words.hpp"

namespace stanok::cli {

std::size_t choice(const Arguments& arguments, const std::string& option,
                   std::span<const std::string_view> names) {
    const auto found = std::ranges::find(names, lower_case(arguments.text(option)));
    if (found == names.end() && arguments.has(option)) {
        throw UsageError("bad-option", msg("{0} takes one of: {1}.", option, join(names, ", ")));
    }
    return found == names.end() ? 0 : static_cast<std::size_t>(found - names.begin());
}

}  // namespace stanok::cli

// libFuzzer's entry point: any bytes through decoding, the interpreter, the editor's helpers and the writer.
// tests/fuzz/run builds and starts it.
#include <cmath>
#include <cstdint>
#include <cstdlib>

#include "base/error.hpp"
#include "base/strings.hpp"
#include "interpreter/editing/edits.hpp"
#include "interpreter/editing/explain.hpp"
#include "interpreter/editing/tokens.hpp"
#include "interpreter/path.hpp"
#include "interpreter/writer.hpp"

namespace {

using namespace stanok;
using namespace stanok::gcode;

void require(bool holds) {
    if (!holds) {
        std::abort();
    }
}

void read(const std::string& text, std::uint8_t choice) {
    Options options{.limits = {.repeated_blocks = 2000, .moves = 2000}};
    if (choice % 8 < all_dialects.size()) {
        options.dialect = all_dialects.at(choice % 8);
    }
    const Program program = interpret(text, options);
    for (const Move& move : program.moves) {
        require(move.motion() == nullptr || std::isfinite(length_mm(*move.motion()) + move.motion()->feed));
    }
    for (const Finding& finding : program.findings) {
        require(finding.line >= 1 && finding.column >= 1 && !finding.what.text("en").empty());
        if (finding.edit) {
            apply_edit(text, *finding.edit);
        }
    }
    if (choice / 8 % 4 == 0) {
        explain_all(text, options, [](const Explanation&) {});
        for (const std::string_view line : split(text, '\n')) {
            tokenize(line);
        }
        renumber(text);
    }
}

}  // namespace

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data,
                                      std::size_t size) {  // NOLINT: libFuzzer names it
    try {
        read(decode_text({data, data + size}).text, static_cast<std::uint8_t>(size));
    } catch (const UserError&) {
        return 0;  // a refusal with a reason is a right answer
    }
    return 0;
}

#include "interpreter/program.hpp"

#include <algorithm>

#include "base/error.hpp"
#include "base/strings.hpp"
#include "interpreter/flow/runner.hpp"

namespace stanok::gcode {
namespace {

void run_to_end(Runner& runner) {
    while (!runner.finished()) {
        runner.step();
    }
}

/// A program that loops for long is first read without moves, so that one that never ends is refused before
/// its moves fill the memory or keep the simulator busy.
void refuse_if_endless(std::string_view text, const Options& options, Log& log) {
    Runner trial(options);
    trial.load(text);
    run_to_end(trial);
    if (const std::optional<Finding>& reason = trial.log().halt_reason();
        reason && (reason->code == "endless-loop" || reason->code == "too-many-moves")) {
        log.halt_with(*reason);
    }
}

}  // namespace

Summary interpret(std::string_view text, const Options& options, const MoveSink& sink) {
    Runner runner(options);
    runner.load(text);
    if (sink) {
        runner.machine().output.set_sink(sink);
        runner.log().on_long_run([&] { refuse_if_endless(text, options, runner.log()); });
    }
    run_to_end(runner);
    return runner.summary();
}

Program interpret(std::string_view text, const Options& options) {
    // Room that is never touched costs nothing, and growing a large vector would copy it.
    constexpr std::size_t short_line_bytes = 16;
    constexpr std::size_t most_reserved = 4'000'000;
    std::vector<Move> moves;
    moves.reserve(std::min(text.size() / short_line_bytes, most_reserved));
    Summary summary = interpret(text, options, [&moves](const Move& move) { moves.push_back(move); });
    return {std::move(summary), std::move(moves)};
}

DecodedText load_program(const std::filesystem::path& path) {
    DecodedText decoded = read_text_file(path, max_program_bytes);
    if (trim(decoded.text).empty()) {
        throw UserError("empty-file", msg("The file is empty: there is no program in it."));
    }
    return decoded;
}

}  // namespace stanok::gcode

#include "interpreter/interpreter.hpp"

#include <algorithm>
#include <utility>

#include "interpreter/flow/runner.hpp"

namespace stanok::gcode {

struct Interpreter::Parts {
    explicit Parts(Options&& options) : runner(options) { collect(); }

    void collect() {
        runner.machine().output.set_sink([this](const Move& move) { moves.push_back(move); });
    }
    Step take_step(int line) { return {line, std::exchange(moves, {}), runner.log().take()}; }

    std::string text;
    std::vector<Move> moves;
    Runner runner;
};

Interpreter::Interpreter(Options options) : parts_(std::make_unique<Parts>(std::move(options))) {}
Interpreter::Interpreter(Interpreter&& other) noexcept = default;
Interpreter& Interpreter::operator=(Interpreter&& other) noexcept = default;
Interpreter::~Interpreter() = default;

void Interpreter::load(std::string text) {
    parts_->text = std::move(text);
    parts_->runner.load(parts_->text);
}

void Interpreter::rewind() {
    parts_->runner.rewind();
}

Dialect Interpreter::dialect() const {
    return parts_->runner.machine().rules.dialect;
}

bool Interpreter::finished() const {
    return parts_->text.empty() || parts_->runner.finished();
}

int Interpreter::next_line() const {
    return parts_->runner.next_line();
}

Step Interpreter::step() {
    int line = next_line();
    while (!finished() && !parts_->runner.step()) {
        line = finished() ? line : next_line();
    }
    return parts_->take_step(line);
}

Step Interpreter::run_block(std::string_view text) {
    Machine& machine = parts_->runner.machine();
    const Machine::Snapshot before = machine.snapshot();
    parts_->runner.run_typed(text.substr(0, text.find_last_not_of("\r\n") + 1));
    Step step = parts_->take_step(0);
    if (has_errors(step.findings)) {
        machine.restore(before);
        step.moves.clear();
    }
    return step;
}

Findings Interpreter::skip_to(int line) {
    Runner& runner = parts_->runner;
    runner.rewind();
    runner.machine().output.set_sink({});
    while (!finished() && (runner.next_line() != line || !runner.in_own_file())) {
        runner.step();
    }
    runner.machine().flush();
    parts_->collect();
    Findings findings = runner.log().take();
    std::erase_if(findings, [](const Finding& finding) { return finding.severity != Severity::error; });
    if (finished()) {
        findings.push_back({.code = "line-not-reached",
                            .line = line,
                            .what = msg("The program never comes to line {0}.", line),
                            .mend = msg("Choose a line before the program's end.")});
    }
    return findings;
}

const State& Interpreter::state() const {
    return parts_->runner.machine().state;
}

void Interpreter::set_state(State state) {
    parts_->runner.machine().set_state(std::move(state));
}

void Interpreter::set_position(const Position& position) {
    State moved = state();
    moved.position = position;
    set_state(std::move(moved));
}

void Interpreter::set_probe_result(const Position& stopped_at, bool touched) {
    set_position(stopped_at);
    parts_->runner.machine().state.probed = touched ? std::optional(stopped_at) : std::nullopt;
}

void Interpreter::set_block_delete(bool on) {
    parts_->runner.set_block_delete(on);
}

}  // namespace stanok::gcode

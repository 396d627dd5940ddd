#include "sim/control/feeding/reader.hpp"

#include <utility>

namespace stanok::control {

using gcode::Interpreter;

Reader::Reader() : notes_(1) {}

Reader::Reader(const std::string& text, gcode::Options options)
    : text_(std::make_shared<const std::string>(text)),
      options_(std::move(options)),
      block_delete_(options_.block_delete),
      notes_(1) {}

Reader::Reader(const Reader& other)
    : text_(other.text_),
      options_(other.options_),
      block_delete_(other.block_delete_),
      notes_(other.notes_) {}

Interpreter& Reader::interpreter() const {
    if (!interpreter_) {
        Interpreter& fresh = interpreter_.emplace(options_);
        if (text_) {
            fresh.load(*text_);
        }
        for (const Note& note : notes_) {
            if (note.order) {
                note.order(fresh);
            }
            for (std::int64_t step = 0; step < note.steps_after; ++step) {
                fresh.step();
            }
        }
    }
    return *interpreter_;
}

void Reader::give(Order order) {
    order(interpreter());
    notes_.push_back({std::move(order)});
}

void Reader::rewind() {
    interpreter().rewind();
    notes_ = {{[state = state(), block_delete = block_delete_](Interpreter& copy) {
        copy.set_block_delete(block_delete);
        copy.set_state(state);
        copy.rewind();
    }}};
}

gcode::Step Reader::step() {
    gcode::Step step = interpreter().step();
    ++notes_.back().steps_after;
    return step;
}

gcode::Step Reader::run_block(std::string_view text) {
    gcode::Step step = interpreter().run_block(text);
    notes_.push_back({[block = std::string(text)](Interpreter& copy) { copy.run_block(block); }});
    return step;
}

Findings Reader::skip_to(int line) {
    Findings findings = interpreter().skip_to(line);
    notes_.push_back({[line](Interpreter& copy) { copy.skip_to(line); }});
    return findings;
}

void Reader::set_state(gcode::State state) {
    give([state = std::move(state)](Interpreter& each) { each.set_state(state); });
}

void Reader::set_position(const gcode::Position& position) {
    give([position](Interpreter& each) { each.set_position(position); });
}

void Reader::set_probe_result(const gcode::Position& stopped_at, bool touched) {
    give([stopped_at, touched](Interpreter& each) { each.set_probe_result(stopped_at, touched); });
}

void Reader::set_block_delete(bool on) {
    give([on](Interpreter& each) { each.set_block_delete(on); });
    block_delete_ = on;
}

}  // namespace stanok::control

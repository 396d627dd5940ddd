#include "sim/control/feeding/feeder.hpp"

#include <algorithm>
#include <utility>
#include <vector>

#include "interpreter/path.hpp"

namespace stanok::control {

namespace {

constexpr int most_blocks_a_tick = 400;  // so that a loop with no moves in it cannot freeze the window
constexpr double approach_feed_mm_min = 300;
constexpr double spin_up_s = 2;

bool halts(const gcode::Move& move) {
    return std::holds_alternative<gcode::Stop>(move.action) ||
           std::holds_alternative<gcode::ToolChange>(move.action);
}

bool probes(const gcode::Move& move) {
    return move.motion() != nullptr && move.motion()->probe != gcode::Probe::none;
}

gcode::Position raised(gcode::Position position, double mm) {
    position.xyz.z += mm;
    return position;
}

}  // namespace

void Feeder::load(const std::string& text, gcode::Options options) {
    interpreter_ = Reader(text, std::move(options));
}

void Feeder::set_state(gcode::State state) {
    if (reached_) {
        reached_ = std::make_shared<const gcode::State>(state);
        for (Entry& entry : entries_) {
            entry.state = reached_;  // reading stops at a halt, so these are all of its block
        }
        state.position = interpreter_.state().position;
    }
    interpreter_.set_state(std::move(state));
}

void Feeder::begin(const gcode::Position& from, const std::optional<Box3>& travel, bool typed) {
    const gcode::State& state = interpreter_.state();
    reached_ = std::make_shared<const gcode::State>(state);
    tool_length_mm_ = state.frame().tool_length_mm;
    spindle_ = state.modes.spindle;
    coolant_ = state.modes.coolant;
    travel_ = travel;
    approach_from_ = from;
    typed_ = typed;
    has_moved_ = false;
    held_line_ = 0;
    lift_mm_ = 0;
    allow_all();
}

std::optional<Finding> Feeder::start_block(std::string_view text, const gcode::Position& from,
                                           const std::optional<Box3>& travel) {
    interpreter_.set_position(raised(from, -interpreter_.state().frame().tool_length_mm));
    begin(from, travel, true);
    take(interpreter_.run_block(text));
    std::optional<Finding> error = error_;
    if (error) {
        abandon();
        error->line = 0;
    }
    return error;
}

std::optional<Finding> Feeder::start_program(const gcode::State& state, const Start& start,
                                             const gcode::Position& from, const std::optional<Box3>& travel) {
    const gcode::State before = interpreter_.state();
    interpreter_.set_state(state);
    interpreter_.rewind();
    if (start.line > 0) {
        if (auto error = first_error(interpreter_.skip_to(start.line))) {
            interpreter_.set_state(before);
            interpreter_.rewind();
            return error;
        }
    }
    if (start.line > 0 && interpreter_.state().modes.compensation != gcode::Side::none) {
        join_contour(state, start.line);
    }
    begin(from, travel, false);
    lift_mm_ = start.lift_mm;
    has_moved_ = start.line > 0;
    if (reached_->tool != state.tool) {
        entries_.push_back({{start.line, gcode::ToolChange{reached_->tool}}, blocks_read_, reached_});
    }
    return std::nullopt;
}

// skip_to() ends a compensated contour, so the next move would lead in across the part. Reading up to the
// line again leaves the contour open, with the move before the line still to come out and be dropped.
void Feeder::join_contour(const gcode::State& state, int line) {
    interpreter_.set_state(state);
    interpreter_.rewind();
    while (!interpreter_.finished() && interpreter_.next_line() != line) {
        interpreter_.step();
    }
    joining_.emplace();
}

void Feeder::approach_first(const gcode::Position& from, const Approach& approach) {
    approach_from_ = from;
    approach_ = approach;
}

void Feeder::come_back(const gcode::Position& from, const Approach& approach, const Vec3& zero_shift) {
    const bool stay_up = !has_moved_ && !state().modes.incremental;
    for (Entry& entry : entries_) {
        if (const gcode::Motion* motion = entry.move.motion()) {
            entry.move.action = shifted(*motion, zero_shift);
        }
    }
    gcode::Position position = interpreter_.state().position;
    position.xyz += zero_shift;
    if (std::ranges::none_of(entries_, [](const Entry& entry) { return entry.move.motion() != nullptr; })) {
        const double highest = approach.top_z - (approach.axis == 2 ? tool_length_mm_ : 0);
        double& height = position.xyz[approach.axis];
        height = stay_up ? highest : std::min(height, highest);
    }
    interpreter_.set_position(position);
    approach_first(from, approach);
}

void Feeder::take(const gcode::Step& step) {
    ++blocks_read_;
    error_ = first_error(step.findings);
    if (error_) {
        return;
    }
    const auto state = std::make_shared<const gcode::State>(interpreter_.state());
    if (entries_.empty() && step.moves.empty()) {
        reached_ = state;
    }
    if (joining_) {
        joining_->insert(step.line);
    }
    for (gcode::Move move : step.moves) {
        if (joining_ && !joining_->contains(move.line)) {
            continue;
        }
        joining_.reset();
        if (const auto* frame = std::get_if<gcode::Frame>(&move.action)) {
            tool_length_mm_ = frame->tool_length_mm;
            continue;
        }
        if (auto* motion = std::get_if<gcode::Motion>(&move.action)) {
            *motion = for_axes(*motion, tool_length_mm_, lift_mm_, travel_);
            if (typed_ && travel_ && !error_) {
                error_ = travel_fault(*travel_, *motion, 0);
            }
        }
        entries_.push_back({move, blocks_read_, state});
    }
}

bool Feeder::read_block() {
    if (typed_ || error_ || blocks_read_ >= last_allowed_ || interpreter_.finished()) {
        return false;
    }
    const Vec2 before(interpreter_.state().position.xyz);
    const gcode::Step step = interpreter_.step();
    if (interpreter_.state().modes.compensation == gcode::Side::none) {
        held_line_ = 0;
    } else if (before != Vec2(interpreter_.state().position.xyz)) {
        held_line_ = step.line;
    }
    take(step);
    return true;
}

// A rapid is replaced by an approach to its end, since its start may lie in wood that was never cut.
void Feeder::insert_approach() {
    const auto next = entries_.begin() + static_cast<std::ptrdiff_t>(sent_);
    const Entry& model = *next;
    gcode::Motion& motion = std::get<gcode::Motion>(next->move.action);
    if (motion.kind == gcode::MotionKind::rapid) {
        motion.from = motion.to;
    }
    const gcode::Position goal = motion.from;
    const int axis = approach_->axis;
    const auto at_height = [axis](gcode::Position position, double height) {
        position.xyz[axis] = height;
        return position;
    };
    const double top_z = std::max({approach_->top_z, approach_from_.xyz[axis], goal.xyz[axis]});
    const gcode::Position up = at_height(approach_from_, top_z);
    const gcode::Position over = at_height(goal, top_z);
    const gcode::Position near = at_height(goal, std::clamp(approach_->clear_z, goal.xyz[axis], top_z));

    std::vector<Entry> steps;
    const auto add = [&](auto action) {
        steps.push_back({{model.move.line, action}, model.block, model.state});
    };
    add(straight(approach_from_, up));
    add(spindle_);
    add(coolant_);
    add(straight(up, over));
    if (spindle_.rotation != gcode::Rotation::stopped) {
        add(gcode::Dwell{spin_up_s});
    }
    add(straight(over, near));
    add(straight(near, goal, approach_feed_mm_min));
    entries_.insert(next, steps.begin(), steps.end());
    approach_.reset();
}

bool Feeder::send_next(MoveQueue& machine) {
    if (halts(entries_[sent_].move) || entries_[sent_].block > last_allowed_) {
        return false;
    }
    if (const gcode::Motion* motion = entries_[sent_].move.motion()) {
        if (auto fault =
                travel_ ? travel_fault(*travel_, *motion, entries_[sent_].move.line) : std::nullopt) {
            error_ = std::move(fault);
            entries_.resize(sent_);
            return false;
        }
        if (approach_) {
            insert_approach();
        }
        has_moved_ = true;
    }
    const gcode::Move& move = entries_[sent_].move;
    if (probes(move)) {
        if (sent_ > 0) {
            return false;
        }
        probing_ = move;
    } else if (const auto* spindle = std::get_if<gcode::Spindle>(&move.action)) {
        spindle_ = *spindle;
    } else if (const auto* coolant = std::get_if<gcode::Coolant>(&move.action)) {
        coolant_ = *coolant;
    }
    machine.send(move);
    ++sent_;
    return !probing_;
}

void Feeder::retire(const MachineStatus& status) {
    for (; sent_ > status.unfinished; --sent_) {
        reached_ = entries_.front().state;
        entries_.pop_front();
    }
    if (sent_ > 0) {
        reached_ = entries_.front().state;
    }
}

std::optional<Finding> Feeder::end_probing(const MachineStatus& status) {
    const gcode::Move move = *std::exchange(probing_, std::nullopt);
    const gcode::Probe kind = move.motion()->probe;
    if (!status.probed && (kind == gcode::Probe::toward_or_fail || kind == gcode::Probe::away_or_fail)) {
        return probe_missed(move.line);
    }
    const double above_mm = tool_length_mm_ + lift_mm_;
    interpreter_.set_probe_result(raised(status.probed.value_or(status.position), -above_mm),
                                  status.probed.has_value());
    interpreter_.set_position(raised(status.position, -above_mm));
    reached_ = std::make_shared<const gcode::State>(interpreter_.state());
    return std::nullopt;
}

std::optional<Halt> Feeder::pump(MoveQueue& machine) {
    retire(machine.status());
    if (probing_) {
        if (machine.status().activity != Activity::idle) {
            return std::nullopt;
        }
        if (auto error = end_probing(machine.status())) {
            return *error;
        }
    }
    for (int blocks = 0; machine.wants_move();) {
        if (sent_ < entries_.size()) {
            if (!send_next(machine)) {
                break;
            }
        } else if (++blocks > most_blocks_a_tick) {
            return std::nullopt;
        } else if (!read_block()) {
            break;
        }
    }
    const bool at_rest = sent_ == 0 && machine.status().activity == Activity::idle && machine.wants_move();
    return at_rest ? halt_at_rest() : std::nullopt;
}

std::optional<Halt> Feeder::halt_at_rest() {
    if (entries_.empty()) {
        if (error_) {
            return *error_;
        }
        reached_ = std::make_shared<const gcode::State>(interpreter_.state());
        return typed_ || interpreter_.finished() ? Halt(gcode::Stop{}) : Halt(BlockDone{});
    }
    if (entries_.front().block > last_allowed_) {
        return BlockDone{};
    }
    const Entry entry = entries_.front();
    entries_.pop_front();
    reached_ = entry.state;
    halt_line_ = entry.move.line;
    if (const auto* change = std::get_if<gcode::ToolChange>(&entry.move.action)) {
        return *change;
    }
    return std::get<gcode::Stop>(entry.move.action);
}

void Feeder::allow_one_block(MoveQueue& machine) {
    retire(machine.status());
    sent_ -= std::min(sent_, machine.recall());
    last_allowed_ = entries_.empty() ? blocks_read_ + 1 : entries_.front().block;
}

void Feeder::abandon() {
    if (reached_) {
        interpreter_.set_state(*reached_);
    }
    if (!typed_) {
        interpreter_.rewind();
    }
    entries_.clear();
    sent_ = 0;
    reached_.reset();
    error_.reset();
    approach_.reset();
    joining_.reset();
    probing_.reset();
}

int Feeder::line() const {
    if (!entries_.empty()) {
        return entries_.front().move.line;
    }
    if (error_) {
        return error_->line;
    }
    return held_line_ > 0 ? held_line_ : interpreter_.next_line();
}

std::optional<gcode::Position> Feeder::target() const {
    const gcode::Motion* motion = sent_ > 0 ? entries_.front().move.motion() : nullptr;
    return motion != nullptr ? std::optional(motion->to) : std::nullopt;
}

}  // namespace stanok::control

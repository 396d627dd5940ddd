#include "interpreter/editing/narrator.hpp"

#include <algorithm>
#include <cmath>

#include "base/numbers.hpp"
#include "interpreter/editing/reference.hpp"
#include "interpreter/running/handlers.hpp"

namespace stanok::gcode {
namespace {

class Narrator {
public:
    Narrator(Runner& runner, const Before& before)
        : runner_(runner),
          machine_(runner.machine()),
          modes_(machine_.modes),
          block_(runner.block()),
          before_(before) {}

    std::vector<Message> run() {
        if (runner_.keyword() != Keyword::none) {
            tell_statement();
        }
        if (!block_.empty()) {
            tell_block();
        }
        return std::move(sentences_);
    }

private:
    void say(Message sentence) { sentences_.push_back(std::move(sentence)); }

    /// In the unit that the program is written in.
    std::string number(double mm) const {
        return format_number(mm / machine_.unit_mm(), modes_.inches ? 4 : 3);
    }
    Message length(double mm) const {
        return modes_.inches ? msg("{0} in", number(mm)) : msg("{0} mm", number(mm));
    }

    std::string point(const Vec3& xyz, int without_axis = -1) const {
        std::string text;
        for (int axis = 0; axis < 3; ++axis) {
            if (axis != without_axis && (axis != 1 || !machine_.rules.lathe)) {
                text.append(text.empty() ? "" : " ").push_back(axis_word(axis));
                text += number(xyz[axis] * (axis == 0 && modes_.diameter ? 2 : 1));
            }
        }
        return text;
    }
    std::string end_point() const {
        const Position& here = machine_.here();
        return point(here.xyz) + (block_.has('A') ? " A" + format_number(here.a_deg) : "");
    }

    Message feed() const {
        if (modes_.feed_mode == FeedMode::inverse_time) {
            return msg("such that the move takes {0} s", modes_.feed > 0 ? 60 / modes_.feed : 0);
        }
        return modes_.feed_mode == FeedMode::per_minute ? msg("{0} a minute", length(modes_.feed))
                                                        : msg("{0} a revolution", length(modes_.feed));
    }

    void tell_statement() {
        const int line = runner_.log().site().line;
        const int next = runner_.next_line();
        const bool goes_on = next == line + 1;
        switch (runner_.keyword()) {
            case Keyword::sub:
                return say(msg("Defines a subroutine, which runs only when it is called."));
            case Keyword::call:
                return say(msg("Calls a subroutine."));
            case Keyword::begin_if:
            case Keyword::else_if:
            case Keyword::loop_while:
                return say(goes_on ? msg("Tests the condition, and goes on with the next line.")
                                   : msg("Tests the condition, and goes to line {0}.", next));
            case Keyword::begin_do:
            case Keyword::repeat:
                return say(msg("Starts a loop."));
            case Keyword::end_sub:
            case Keyword::leave_sub:
                return say(msg("Returns to line {0}.", next));
            default:
                return say(goes_on ? msg("Goes on with the next line.") : msg("Goes to line {0}.", next));
        }
    }

    void tell_block() {
        for (const Assignment& assignment : block_.assignments) {
            const ParameterName& name = assignment.target;
            say(msg("Sets #{0} to {1}.",
                    name.name.empty() ? std::to_string(name.number) : '<' + name.name + '>',
                    format_number(or_zero(assignment.value), 6)));
        }
        const Executor& executor = runner_.executor();
        const GCode* data = executor.chosen(Group::data);
        if (data != nullptr && (data->call == Call::macro || data->call == Call::modal_macro)) {
            return tell_code(*data);
        }
        tell_machine_words();
        for (std::size_t group = 0; group + 1 < group_count; ++group) {
            if (const GCode* row = executor.chosen(static_cast<Group>(group))) {
                tell_code(*row);
            }
        }
        if (const GCode* motion = executor.motion_run()) {
            tell_motion(*motion);
        } else if (block_.has('F') && data == nullptr) {
            say(msg("Sets the feed: {0}.", feed()));
        }
        for (const CodeWord& word : block_.m_words) {
            if (acts_last(word.tenths)) {
                tell_m_code(word.tenths);
            }
        }
    }

    static bool acts_last(int tenths) {
        return tenths <= 20 || tenths == 170 || tenths == 300 || tenths >= 970;
    }

    void tell_machine_words() {
        if (block_.has('T') && !block_.has_m(6)) {
            say(machine_.rules.t_changes_tool
                    ? msg("Changes to tool {0}.", machine_.state.tool)
                    : msg("Chooses tool {0} for the next change.", machine_.state.selected_tool));
        }
        const GCode* data = runner_.executor().chosen(Group::data);
        if (block_.has('S') && data != nullptr && data->run == set_lathe_limits) {
            say(msg("Limits the spindle to {0} rpm.", block_['S']));
        } else if (block_.has('S') && modes_.spindle.surface_speed_m_min > 0) {
            say(msg("Sets the cutting speed to {0} m/min.", modes_.spindle.surface_speed_m_min));
        } else if (block_.has('S') && !block_.has_m(3) && !block_.has_m(4)) {
            say(msg("Sets the spindle's speed to {0} rpm.", block_['S']));
        }
        for (const CodeWord& word : block_.m_words) {
            if (!acts_last(word.tenths)) {
                tell_m_code(word.tenths);
            }
        }
    }

    void tell_m_code(int tenths) {
        const bool plain_speed = modes_.spindle.surface_speed_m_min <= 0;
        if (tenths == 30 && plain_speed) {
            say(msg("Starts the spindle clockwise at {0} rpm.", modes_.spindle.rpm));
        } else if (tenths == 40 && plain_speed) {
            say(msg("Starts the spindle counterclockwise at {0} rpm.", modes_.spindle.rpm));
        } else if (tenths == 60) {
            say(msg("Changes to tool {0}.", machine_.state.tool));
        } else if (tenths == 980 && block_.has('P')) {
            say(msg_n("Runs subprogram O{1} {0} time.", "Runs subprogram O{1} {0} times.",
                      std::llround(block_.get('L', 1)), block_['P']));
        } else {
            tell_from_reference(code_name('M', tenths), machine_.rules.dialect, true);
        }
    }

    void tell_from_reference(const std::string& name, Dialect dialect, bool in_full) {
        const ReferenceEntry* entry = find_reference(name, dialect);
        if (entry == nullptr) {
            say(msg("{0} changes nothing in the tool's path here.", name));
        } else {
            say(in_full ? msg(entry->description) : msg("{0}: {1}.", name, msg(entry->title)));
        }
    }

    void tell_code(const GCode& row) {
        const std::string name = code_name('G', row.code);
        if (row.group == Group::dwell) {
            say(msg("Waits for {0} s.",
                    block_.has('P') ? dwell_seconds(machine_, block_) : block_.get('X', block_.get('U', 0))));
        } else if (row.group == Group::feed_mode && row.code >= 980) {
            tell_from_reference(code_name('G', row.code - 40), Dialect::iso, true);
        } else if (row.group == Group::option || row.group == Group::pace) {
            tell_from_reference(name, row.group == Group::pace ? Dialect::iso : Dialect::grbl, false);
        } else if (row.run == set_shift) {
            say(msg("Calls the tool's present place {0}, without moving.", end_point()));
        } else if (row.run == set_roughing) {
            say(msg("Sets the depth of the passes for the turning cycle {0}.", name));
        } else if (row.call == Call::profile_blocks) {
            say(msg("Runs the turning cycle {0} on the profile from block N{1} to block N{2}.", name,
                    block_['P'], block_['Q']));
        } else if (row.run == grooving_cycle || row.run == fanuc_thread_cycle) {
            tell_from_reference(row.code == 760 ? name : "G75", Dialect::linuxcnc, false);
        } else if (row.run != set_lathe_limits) {
            // A block of several modes is easier to take in as a list of their names.
            const Dialect meaning = row.group == Group::units ? Dialect::iso : machine_.rules.dialect;
            tell_from_reference(name, row.group == Group::diameter ? Dialect::linuxcnc : meaning,
                                block_.g_words.size() == 1 && !block_.has_any(axis_letters));
        }
    }

    void tell_motion(const GCode& row) {
        const bool moves = block_.has_any(axis_letters | letters("IJKR"));
        const double distance = glm::distance(before_.point.xyz, machine_.here().xyz);
        if (!moves) {
            tell_from_reference(code_name('G', row.code), machine_.rules.dialect, false);
        } else if (row.code <= 10 && before_.point == machine_.here()) {
            say(msg("The tool is already at {0}, so it does not move.", end_point()));
        } else if (row.code <= 10 && before_.point.a_deg != machine_.here().a_deg) {
            const double turn_deg = machine_.here().a_deg - before_.point.a_deg;
            say(row.code == 0 ? msg("Moves at rapid to {0}, and turns A by {1}°.", end_point(), turn_deg)
                              : msg("Cuts to {0}, while A turns evenly by {1}°. Feed: {2}.", end_point(),
                                    turn_deg, feed()));
        } else if (row.code == 0) {
            say(msg("Moves at rapid to {0}, {1} away.", end_point(), length(distance)));
        } else if (row.code == 10) {
            say(msg("Cuts a straight line to {0}, {1} long. Feed: {2}.", end_point(), length(distance),
                    feed()));
        } else if (row.run == arc_move) {
            tell_arc(machine_.memory.last_arc);
        } else if (row.run == drilling_cycle) {
            tell_hole(row.code);
        } else if (row.run == box_cycle) {
            say(msg("Makes one pass of the turning cycle {0} to {1}, and comes back.",
                    code_name('G', row.code),
                    point(machine_.memory.turning.box_corner.value_or(Position{}).xyz)));
        } else {
            tell_from_reference(code_name('G', row.code), machine_.rules.dialect, false);
            say(msg("The tool ends at {0}.", end_point()));
        }
        if (moves && modes_.compensation != Side::none && before_.modes.compensation == modes_.compensation) {
            const Message radius = length(modes_.compensation_radius_mm);
            say(modes_.compensation == Side::left
                    ? msg("The cutter keeps {0} to the left of this path.", radius)
                    : msg("The cutter keeps {0} to the right of this path.", radius));
        }
    }

    void tell_arc(const Motion& arc) {
        const ArcShape shape = arc_shape(arc);
        const char* pattern =
            arc.kind == MotionKind::clockwise
                ? N_("Cuts a clockwise arc of {0}° to {1}, with radius {2} and centre {3}. Feed: {4}.")
                : N_("Cuts a counterclockwise arc of {0}° to {1}, with radius {2} and centre {3}. Feed: "
                     "{4}.");
        say(msg(pattern, format_number(to_degrees(std::abs(shape.sweep)), 1), end_point(),
                length(shape.start_radius), point(arc.centre, shape.axes.normal), feed()));
        if (arc.from.xyz[shape.axes.normal] != arc.to.xyz[shape.axes.normal]) {
            say(msg("{0} changes along the way, so the arc is a helix.", axis_word(shape.axes.normal)));
        }
    }

    void tell_hole(Code code) {
        const DrillingMemory& hole = machine_.memory.drilling;
        const int axis = machine_.rules.lathe ? 2 : axes_of(modes_.plane).normal;
        const auto level = [&](double mm) { return axis_word(axis) + number(mm); };
        if (runner_.executor().chosen(Group::motion) != nullptr) {
            tell_from_reference(code_name('G', code), Dialect::iso, false);
        }
        say(msg("Makes a hole at {0}, cutting from {1} down to {2}, then rises to {3}. Feed: {4}.",
                point(machine_.here().xyz, axis), level(hole.top), level(hole.bottom),
                level(machine_.here().xyz[axis]), feed()));
    }

    Runner& runner_;
    Machine& machine_;
    const Modes& modes_;
    const Block& block_;
    const Before& before_;
    std::vector<Message> sentences_;
};

}  // namespace

std::vector<Message> narrate(Runner& runner, const Before& before) {
    return Narrator(runner, before).run();
}

}  // namespace stanok::gcode

#include "cam/mould/rewriting/cut_reader.hpp"

#include <algorithm>
#include <utility>

#include "base/error.hpp"
#include "cam/mould/rewriting/frames.hpp"
#include "cam/mould/rewriting/whereabouts.hpp"
#include "interpreter/flow/runner.hpp"
#include "sim/shop/program_header.hpp"

namespace stanok::cam::mould {
namespace {

using gcode::Block;
using gcode::Group;
using gcode::letters;

constexpr std::size_t batch_size = 4096;
constexpr gcode::Letters xyz = letters("XYZ");

/// #5001, #<_z> and their kin, or a parameter whose number is itself computed.
bool asks_control(std::string_view line) {
    for (std::size_t at = line.find('#'); at != std::string_view::npos; at = line.find('#', at + 1)) {
        gcode::Cursor cursor(line.substr(at + 1));
        constexpr double first_of_control = 5000;
        if (cursor.take('#') || cursor.take('[')) {
            return true;
        }
        if (cursor.take('<')) {
            const std::string name = cursor.name().value_or("");
            if ((name.size() == 2 && name[0] == '_') || name.starts_with("_abs_")) {
                return true;
            }
        } else if (cursor.number().value_or(gcode::Number{}).value > first_of_control) {
            return true;
        }
    }
    return false;
}

Words words_of(const Block& block) {
    Words words{.axes = {block.span('X'), block.span('Y'), block.span('Z')},
                .arc = {block.span('I'), block.span('J'), block.span('K'), block.span('R'), block.span('P')},
                .feed = block.span('F')};
    for (const gcode::CodeWord& word : block.g_words) {
        if (word.tenths == 10 || word.tenths == 20 || word.tenths == 30) {
            words.code = word.span;
        } else if (word.tenths == 90) {
            words.late[0] = word.span;
        }
    }
    for (const gcode::CodeWord& word : block.m_words) {
        if (word.tenths <= 20 || word.tenths == 300 || word.tenths == 600) {
            words.late[1] = word.span;
        }
    }
    return words;
}

bool is_optional(std::string_view line) {
    gcode::Cursor cursor(line);
    if (cursor.take('N')) {
        cursor.number();
    }
    return cursor.peek() == '/';
}

}  // namespace

class CutReader::Reading {
public:
    Reading(std::string_view text, const gcode::Options& options, std::optional<double> ball_radius_mm)
        : runner_(options), ball_radius_mm_(ball_radius_mm) {
        runner_.load(text);
        if (machine_.rules.lathe) {
            throw UserError("not-a-mill",
                            msg("This is a program for a lathe, and only milling can be corrected."));
        }
        sim::apply_header(sim::read_header(text), setup_);
        for (const auto& [number, tool] : options.start.tools.tools) {
            setup_.cutters[number] = sim::cutter_from(tool);
        }
        machine_.output.set_sink([this](const gcode::Move& move) { take(move); });
    }

    void read(std::vector<Cut>& cuts) {
        while (!runner_.finished() && cuts_.size() <= batch_size) {
            step();
        }
        cuts.clear();
        std::swap(cuts, cuts_);
        if (!runner_.finished()) {  // how the last one is left is not known yet
            cuts_.push_back(cuts.back());
            cuts.pop_back();
        }
    }

    Findings findings() {
        Findings all = runner_.summary().findings;
        all.insert(all.end(), findings_.begin(), findings_.end());
        return all;
    }

    std::vector<bool> ran_otherwise;
    bool reads_control = false;

private:
    void take(const gcode::Move& move) {
        if (move.motion() != nullptr) {
            note_modes();
            moves_.push_back(move);
        }
        changed_tool_ = changed_tool_ || std::holds_alternative<gcode::ToolChange>(move.action);
    }

    /// As they are when the block moves: an M30 in it resets them afterwards.
    void note_modes() {
        if (!moves_.empty()) {
            return;
        }
        modes_ = machine_.modes;
        const int last_system = frames_.work_system();
        if (frames_.follow(machine_.state)) {
            if (last_system != modes_.work_system) {
                whereabouts_.lose_known();
            }
            leave(Leaving::returns);
        }
    }

    void step() {
        moves_.clear();
        changed_tool_ = false;
        const bool was_beside = machine_.compensator.active() || machine_.memory.off_contour;
        const bool ran = runner_.step();
        if ((!ran && moves_.empty()) || runner_.log().error_count() > 0) {
            return;
        }
        note_modes();
        const Block& block = runner_.block();
        const bool asks = asks_control(site().text);
        reads_control = reads_control || asks;
        if (asks || changed_tool_ || chosen(Group::data) || chosen(Group::length) || chosen(Group::scaling) ||
            chosen(Group::rotation)) {
            leave(Leaving::returns);
        }
        if (chosen(Group::option) &&
            runner_.executor().chosen(Group::option)->call == gcode::Call::cancel_macro) {
            under_modal_macro_ = false;
        }
        const gcode::GCode* motion = block.empty() ? nullptr : runner_.executor().motion_run();
        const bool sends = motion != nullptr && (block.has_any(gcode::axis_letters) || !moves_.empty());
        if (sends || !moves_.empty()) {
            run_motion(block, sends ? motion->code : gcode::no_code,
                       was_beside || modes_.compensation != gcode::Side::none);
        }
        if (chosen(Group::data)) {
            run_data(block, runner_.executor().chosen(Group::data)->code);
        }
    }

    void run_motion(const Block& block, gcode::Code code, bool beside) {
        const gcode::Letters named = block.present & xyz;
        const Certainty before = whereabouts_.certainty();
        const bool probes = code == 310 || (code >= 382 && code <= 385);
        const bool cuts = code == 10 || code == 20 || code == 30;
        if (probes || chosen(Group::machine_frame)) {
            reads_control = reads_control || probes;
            whereabouts_.lose(named);
            pass(Leaving::returns);
            return;
        }
        if (code != gcode::no_code) {
            whereabouts_.move(code >= 730 ? named & ~letters("Z") : named, modes_.incremental);
        }
        const Obstacle obstacle = obstacle_in(block, code, beside);
        in_corner_ = code == gcode::no_code ? in_corner_ : block.has_any(letters("<>"));
        if (cuts && obstacle == Obstacle::none) {
            add_cut(block, before);
            return;
        }
        pass(code == 0 && !beside && rises() ? Leaving::rises : Leaving::returns);
        for (const gcode::Move& move : moves_) {
            if (move.motion()->kind != gcode::MotionKind::rapid) {
                if (obstacle != Obstacle::drilling) {
                    frames_.cut_surface(move.motion()->from.a_deg, move.line);
                }
                cuts_.push_back({.line = move.line,
                                 .motion = *move.motion(),
                                 .placing = frames_.from_machine(),
                                 .words = words_of(block),
                                 .obstacle = obstacle});
            }
        }
    }

    Obstacle obstacle_in(const Block& block, gcode::Code code, bool beside) const {
        if (code >= 730) {
            return Obstacle::drilling;
        }
        if (beside) {
            return Obstacle::compensation;
        }
        const bool calls =
            under_modal_macro_ || block.has_m(17) || block.has_m(97) || block.has_m(98) || block.has_m(99);
        if (code < 10 || code > 30 || in_corner_ || modes_.polar || modes_.diameter || calls ||
            block.has_any(letters("<>@^UW"))) {
            return Obstacle::special_form;
        }
        if (!moves_.empty() && (moves_.front().motion()->from.a_deg != moves_.back().motion()->to.a_deg ||
                                frames_.is_turned(moves_.back().motion()->to.a_deg))) {
            return Obstacle::rotary;
        }
        if (!site().file.empty()) {
            return Obstacle::other_file;
        }
        return is_optional(site().text) ? Obstacle::optional_block : Obstacle::none;
    }

    bool rises() const {
        if (modes_.incremental || moves_.size() != 1 || is_optional(site().text)) {
            return false;
        }
        const gcode::Motion& rapid = *moves_.front().motion();
        return Vec2(rapid.from.xyz) == Vec2(rapid.to.xyz) && rapid.to.xyz.z > rapid.from.xyz.z &&
               rapid.from.a_deg == rapid.to.a_deg;
    }

    /// A block that goes nowhere is a cut too, since its words would lead back to the old surface.
    gcode::Motion programmed_motion() const {
        if (moves_.empty()) {
            return {.kind = gcode::MotionKind::feed,
                    .feed_mode = modes_.feed_mode,
                    .from = machine_.here(),
                    .to = machine_.here(),
                    .feed = modes_.feed};
        }
        if (modes_.motion != 10) {
            return machine_.memory.last_arc;
        }
        gcode::Motion motion = *moves_.front().motion();
        motion.from = frames_.placement().to_program(motion.from);
        motion.to = frames_.placement().to_program(motion.to);
        return motion;
    }

    void add_cut(const Block& block, Certainty before) {
        if (moves_.empty() && (!cutting_ || runner_.finished())) {
            pass(Leaving::returns);
            return;
        }
        const gcode::Motion motion = programmed_motion();
        const bool start_known =
            before >= Certainty::assumed || (modes_.incremental && before == Certainty::unstated);
        if (whereabouts_.certainty() < Certainty::assumed || (motion.is_arc() && !start_known)) {
            pass_unplaced(modes_.incremental || motion.is_arc());
            return;
        }
        frames_.cut_surface(machine_.state.position.a_deg, site().line);
        cuts_.push_back(
            {.line = site().line,
             .text = site().text,
             .motion = motion,
             .placing = frames_.from_program(),
             .ball_radius_mm = ball_radius_mm_ ? *ball_radius_mm_ : described_ball_mm(),
             .words = words_of(block),
             .inches = modes_.inches,
             .incremental = modes_.incremental,
             .absolute_centres = modes_.absolute_centres,
             .start_known = start_known,
             .start_assumed = (start_known ? before : whereabouts_.certainty()) != Certainty::known});
        cutting_ = true;
    }

    double described_ball_mm() const {
        const int tool = machine_.state.tool;
        const sim::Cutter& cutter = setup_.cutter(tool == 0 ? setup_.first_tool : tool);
        return cutter.shape == sim::CutterShape::ball ? cutter.radius_mm() : 0;
    }

    void pass_unplaced(bool refuse) {
        Finding finding{
            .code = "unknown-position",
            .severity = refuse ? Severity::error : Severity::warning,
            .line = site().user_line,
            .what =
                msg("The program does not say where the tool is during this cut, so it cannot be corrected."),
            .mend = msg("Go to an absolute X, Y and Z before it.")};
        if (refuse) {
            throw UserError(std::move(finding));
        }
        add_once(std::move(finding));
        pass(Leaving::returns);
    }

    void run_data(const Block& block, gcode::Code code) {
        const gcode::Letters named = block.present & xyz;
        if (code == 660) {
            under_modal_macro_ = true;
        } else if (code == 280 || code == 300) {
            whereabouts_.lose(named == 0 ? xyz : named);
        } else if (code == 920 || (code == 100 && block.get('L', 0) == 20)) {
            // A zero set after probing or homing is the part's zero found again.
            if (whereabouts_.lost(named)) {
                frames_.forget_model();
            }
            whereabouts_.move(named, false);
        }
    }

    /// The line moves the tool, and stays as it is.
    void pass(Leaving leaving) {
        leave(leaving);
        if (site().file.empty()) {
            const auto line = static_cast<std::size_t>(site().line);
            ran_otherwise.resize(std::max(ran_otherwise.size(), line + 1));
            ran_otherwise[line] = true;
        }
    }

    void leave(Leaving leaving) {
        if (std::exchange(cutting_, false)) {
            cuts_.back().leaving = leaving;
        }
    }

    void add_once(Finding finding) {
        if (std::ranges::find(findings_, finding.code, &Finding::code) == findings_.end()) {
            findings_.push_back(std::move(finding));
        }
    }

    bool chosen(Group group) {
        return !runner_.block().empty() && runner_.executor().chosen(group) != nullptr;
    }
    const gcode::Site& site() const { return machine_.log.site(); }

    gcode::Runner runner_;
    gcode::Machine& machine_ = runner_.machine();
    std::optional<double> ball_radius_mm_;
    sim::Setup setup_;
    Findings findings_;

    std::vector<gcode::Move> moves_;  ///< The motions of the block in hand,
    gcode::Modes modes_;              ///< and the modes that they ran in.
    bool changed_tool_ = false;
    bool in_corner_ = false;          ///< The last move ended in a rounding or a chamfer.
    bool under_modal_macro_ = false;  ///< G66, which every added line would call once more.
    Whereabouts whereabouts_;
    Frames frames_;

    std::vector<Cut> cuts_;
    bool cutting_ = false;  ///< The tool still stands where the last of `cuts_` ended.
};

CutReader::CutReader(std::string_view text, const gcode::Options& options,
                     std::optional<double> ball_radius_mm)
    : reading_(std::make_unique<Reading>(text, options, ball_radius_mm)) {}

CutReader::~CutReader() = default;

void CutReader::read(std::vector<Cut>& cuts) {
    reading_->read(cuts);
}

Findings CutReader::findings() {
    return reading_->findings();
}

bool CutReader::runs_otherwise(int line) const {
    const auto index = static_cast<std::size_t>(line);
    return index < reading_->ran_otherwise.size() && reading_->ran_otherwise[index];
}

bool CutReader::reads_control() const {
    return reading_->reads_control;
}

}  // namespace stanok::cam::mould

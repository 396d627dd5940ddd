#include "interpreter/writer.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <optional>
#include <utility>

#include "base/error.hpp"
#include "base/numbers.hpp"
#include "base/strings.hpp"
#include "interpreter/path.hpp"
#include "interpreter/rules.hpp"
#include "interpreter/state.hpp"

namespace stanok::gcode {
namespace {

/// With rounding added, this stays under the 0.005 mm that GRBL lets an arc's two radii differ by.
constexpr double most_spiral_mm = 0.002;
constexpr std::size_t comment_width = 72;
constexpr int a_axis = 3;

double coordinate(const Position& point, int axis) {
    return axis == a_axis ? point.a_deg : point.xyz[axis];
}

/// Text that cannot close its comment, end a tape, or be taken for one of LinuxCNC's "(MSG, ...)" commands.
std::string harmless(std::string_view text) {
    std::string safe(text);
    std::ranges::replace(safe, '(', '[');
    std::ranges::replace(safe, ')', ']');
    std::ranges::replace_if(safe, [](unsigned char c) { return c < ' ' || c == '%'; }, ' ');
    const std::string start = lower_case(trim(std::string_view(safe).substr(0, safe.find(','))));
    constexpr std::array<std::string_view, 8> commands{"msg",   "debug", "print", "log",
                                                       "probe", "py",    "abort", "axis"};
    const bool command =
        std::ranges::any_of(commands, [&](std::string_view name) { return start.starts_with(name); });
    return command ? "- " + safe : safe;
}

}  // namespace

class Writer::Lines {
public:
    explicit Lines(const WriterOptions& options)
        : options_(options), rules_(rules_for(options.dialect, options.lathe, false)) {
        options_.decimals = std::clamp(options.decimals, 1, 6);
        options_.diameter = options.diameter || (options.lathe && rules_.lathe_in_diameters);
    }

    void begin(std::string_view title, const Description& description) {
        if (framed()) {
            text += "%\nO0001\n";
        }
        comment(title);
        comment("DIALECT " + std::string(dialect_name(rules_.dialect)));
        comment(description.stock.empty() ? "" : "STOCK " + description.stock);
        for (const auto& [number, tool] : description.tools) {
            comment("TOOL T" + std::to_string(number) + ' ' + format_tool(tool));
        }
        code('G', 210);
        set_plane(options_.lathe ? Plane::xz : Plane::xy);
        if (!fanuc_lathe()) {
            code('G', 900);
        }
        set_feed_mode(FeedMode::per_minute);
        if (options_.lathe && !rules_.basic_only) {
            code('G', 970);
        }
        if ((options_.diameter || options_.lathe) && !rules_.lathe_in_diameters && !rules_.basic_only) {
            code('G', options_.diameter ? 70 : 80);
        }
        end_block();
    }

    void comment(std::string_view remark) {
        while (!remark.empty() && !options_.compact) {
            std::size_t cut = 0;
            for (std::size_t count = 0; count < comment_width && cut < remark.size(); ++count) {
                next_character(remark, cut);
            }
            const std::size_t space = remark.rfind(' ', cut);
            cut = cut < remark.size() && space != std::string_view::npos && space > 0 ? space : cut;
            text += '(' + harmless(remark.substr(0, cut)) + ")\n";
            remark = trim(remark.substr(cut));
        }
    }

    void raw(std::string_view line) {
        text.append(line).push_back('\n');
        known_ = {};
        a_used_ = last.a_deg != 0;
    }

    void assume(const Position& position) {
        last = position;
        for (int axis = 0; axis <= a_axis; ++axis) {
            known_.axes.at(static_cast<std::size_t>(axis)) = rounded(position, axis);
        }
    }

    void rapid_to_height(double z_mm) {
        last.xyz.z = z_mm;
        if (known_.axes[2] != rounded(last, 2)) {
            set_motion(0);
            axis_word(last, 2, true);
            end_block();
        }
    }

    void operator()(const Motion& motion) {
        if (motion.is_arc()) {
            arc(motion);
        } else {
            line(motion);
        }
        last = motion.to;
    }

    void operator()(const Dwell& dwell) {
        code('G', 40);
        word('P', rules_.dwell_in_ms ? format_number(dwell.seconds * 1000, 0) : format_number(dwell.seconds));
        end_block();
    }

    void operator()(const Spindle& spindle) {
        if (spindle.surface_speed_m_min > 0) {
            constant_surface_speed(spindle);
        } else if (spindle.rpm != spindle_.rpm || spindle_.surface_speed_m_min > 0) {
            if (spindle_.surface_speed_m_min > 0) {
                code('G', 970);
            }
            word('S', format_number(spindle.rpm, 1));
        }
        if (spindle.rotation != spindle_.rotation) {
            code('M',
                 spindle.rotation == Rotation::stopped ? 50 : 20 + 10 * static_cast<int>(spindle.rotation));
        }
        spindle_ = spindle;
        end_block();
    }

    void operator()(const Coolant& coolant) {
        const bool clear = (coolant_.mist && !coolant.mist) || (coolant_.flood && !coolant.flood);
        for (const auto& [tenths, wanted] : {std::pair{90, clear},
                                             {70, coolant.mist && (clear || !coolant_.mist)},
                                             {80, coolant.flood && (clear || !coolant_.flood)}}) {
            if (wanted) {
                code('M', tenths);
                end_block();
            }
        }
        coolant_ = coolant;
    }

    void operator()(const ToolChange& change) {
        const std::string number = std::to_string(change.tool);
        if (options_.lathe && !rules_.nist) {
            const std::string pocket = (change.tool < 10 ? "0" : "") + number;
            word('T', pocket + pocket);
            end_block();
            return;
        }
        (*this)(Spindle{Rotation::stopped, spindle_.rpm, spindle_.surface_speed_m_min});
        word('T', number);
        if (!rules_.basic_only || moved_) {
            code('M', rules_.basic_only ? 0 : 60);  // GRBL has no changer: it waits for the operator
        }
        end_block();
        if (rules_.parameters && change.tool > 0) {
            code('G', 430);
            word('H', number);
            end_block();
        }
        known_.axes = {};
    }

    void operator()(const Frame& /*frame*/) {}

    void operator()(const Stop& stop) {
        if (stop.kind == StopKind::end) {
            end();
            return;
        }
        code('M', stop.kind == StopKind::pause ? 0 : 10);
        end_block();
    }

    void end() {
        if (std::exchange(ended_, true)) {
            return;
        }
        (*this)(Spindle{Rotation::stopped, spindle_.rpm, spindle_.surface_speed_m_min});
        (*this)(Coolant{});
        code('M', 300);
        end_block();
        text += framed() ? "%\n" : "";
    }

    std::string text;
    Position last;

private:
    /// What the control is known to have in force.
    struct Known {
        std::array<std::optional<double>, 4> axes;
        std::optional<int> motion;
        std::optional<Plane> plane;
        std::optional<FeedMode> feed_mode;
        std::string feed;
        bool exact_stop = false;
    };

    bool framed() const { return !rules_.nist && !options_.compact; }
    bool fanuc_lathe() const { return options_.lathe && rules_.lathe_in_diameters; }
    double axis_scale(int axis) const { return axis == 0 && options_.diameter && !rules_.basic_only ? 2 : 1; }

    double rounded(double value) const {
        const double steps = std::pow(10, options_.decimals);
        return std::round(value * steps) / steps;
    }
    double rounded(const Position& point, int axis) const {
        return rounded(coordinate(point, axis) * axis_scale(axis)) / axis_scale(axis);
    }

    void word(char address, std::string_view value) {
        block_ += block_.empty() || options_.compact ? "" : " ";
        block_ += address;
        block_ += value;
    }
    void real_word(char address, double value, int decimals) {
        const std::string digits = format_number(value, decimals);
        word(address, rules_.point_matters && digits.find('.') == std::string::npos ? digits + '.' : digits);
    }
    void code(char letter, int tenths) {
        const bool short_form = tenths < 100 && (options_.compact || rules_.nist);
        word(letter, code_name(letter, tenths).substr(short_form ? 2 : 1));
    }
    void end_block() {
        if (block_.empty()) {
            return;
        }
        if (options_.number_blocks) {
            number_ = number_ >= 99990 ? 10 : number_ + 10;
            text += 'N' + std::to_string(number_) + (options_.compact ? "" : " ");
        }
        text.append(block_).push_back('\n');
        block_.clear();
    }

    [[noreturn]] void refuse(std::string_view what) const {
        throw UserError("cannot-write",
                        msg("The {0} dialect has no way to write {1}.", dialect_name(rules_.dialect), what));
    }

    void set_motion(int tenths) {
        if (std::exchange(known_.motion, tenths) != tenths || tenths > 30) {
            code('G', tenths);
        }
    }
    void set_plane(Plane plane) {
        if (std::exchange(known_.plane, plane) != plane) {
            code('G', 170 + 10 * static_cast<int>(plane));
        }
    }
    void set_feed_mode(FeedMode mode) {
        if (std::exchange(known_.feed_mode, mode) != mode) {
            const int per_minute = fanuc_lathe() ? 980 : 940;
            code('G',
                 mode == FeedMode::inverse_time ? 930 : per_minute + (mode == FeedMode::per_minute ? 0 : 10));
            known_.feed.clear();
        }
    }

    void constant_surface_speed(const Spindle& spindle) {
        if (rules_.basic_only) {
            refuse("G96");
        }
        if (spindle.rpm == spindle_.rpm && spindle.surface_speed_m_min == spindle_.surface_speed_m_min) {
            return;
        }
        if (spindle.rpm > 0 && !rules_.nist) {
            code('G', 500);
            word('S', format_number(spindle.rpm, 0));
            end_block();
        }
        code('G', 960);
        if (spindle.rpm > 0 && rules_.nist) {
            word('D', format_number(spindle.rpm, 0));
        }
        word('S', format_number(spindle.surface_speed_m_min, 1));
    }

    bool changes(const Position& to, int axis) const {
        if ((axis == 1 && options_.lathe) ||
            (axis == a_axis && !a_used_ && to.a_deg == 0 && known_.axes[a_axis].value_or(0) == 0)) {
            return false;
        }
        return known_.axes.at(static_cast<std::size_t>(axis)) != rounded(to, axis);
    }
    void axis_word(const Position& to, int axis, bool always) {
        if (always || changes(to, axis)) {
            real_word(axis == a_axis ? options_.rotary_letter : static_cast<char>('X' + axis),
                      rounded(to, axis) * axis_scale(axis), options_.decimals);
            known_.axes.at(static_cast<std::size_t>(axis)) = rounded(to, axis);
            a_used_ = a_used_ || axis == a_axis;
            moved_ = true;
        }
    }

    /// Writes the modes that a cutting move needs, and gives the motion with a feed that the dialect can say.
    Motion set_cutting_modes(Motion motion) {
        if (rules_.basic_only && motion.feed_mode == FeedMode::per_revolution) {
            motion.feed *= spindle_rpm(spindle_, motion.to.xyz.x);
            motion.feed_mode = FeedMode::per_minute;
        }
        set_feed_mode(motion.feed_mode);
        if (rules_.o_words && std::exchange(known_.exact_stop, motion.exact_stop) != motion.exact_stop) {
            code('G', motion.exact_stop ? 610 : 640);
        } else if (!rules_.nist && motion.exact_stop) {
            code('G', 90);
        }
        return motion;
    }
    void feed_word(const Motion& motion) {
        const int decimals = motion.feed_mode == FeedMode::per_minute && motion.feed >= 1 ? 3 : 5;
        const std::string feed = format_number(motion.feed, decimals);
        if (std::exchange(known_.feed, feed) != feed || motion.feed_mode == FeedMode::inverse_time) {
            real_word('F', motion.feed, decimals);
        }
    }

    int line_code(const Motion& motion) const {
        if (motion.probe != Probe::none) {
            return rules_.macro_b ? 310 : 381 + static_cast<int>(motion.probe);
        }
        if (motion.feed_mode == FeedMode::synchronised) {
            return rules_.lead_in_f ? 320 : 330;
        }
        return motion.kind == MotionKind::rapid ? 0 : 10;
    }

    void line(Motion motion) {
        if (std::ranges::none_of(std::array{0, 1, 2, a_axis},
                                 [&](int axis) { return changes(motion.to, axis); })) {
            return;
        }
        const bool thread = motion.feed_mode == FeedMode::synchronised;
        if (thread && rules_.basic_only) {
            refuse("G33");
        }
        const bool feeds = motion.kind != MotionKind::rapid && !thread;
        motion = feeds ? set_cutting_modes(motion) : motion;
        set_motion(line_code(motion));
        for (int axis = 0; axis <= a_axis; ++axis) {
            axis_word(motion.to, axis, false);
        }
        if (thread) {
            real_word(rules_.lead_in_f ? 'F' : 'K', motion.feed, 5);
            known_.feed.clear();
        } else if (feeds) {
            feed_word(motion);
        }
        end_block();
        if (motion.probe != Probe::none) {
            known_.axes = {};
        }
    }

    void arc(const Motion& motion) {
        Motion approach = motion;
        approach.kind = MotionKind::feed;
        approach.to = motion.from;
        line(approach);  // writes nothing unless the tool is elsewhere
        const ArcShape shape = arc_shape(motion);
        const double turn = std::abs(shape.sweep);
        const bool closed = shape.axes.project(motion.from.xyz) == shape.axes.project(motion.to.xyz);
        // An arc that nearly closes may round into a very short one, and GRBL's own rounding can lose a whole
        // circle.
        const double widest = closed && !rules_.basic_only ? 2 * pi : 1.5 * pi;
        const double pieces =
            std::max({1.0, std::ceil(turn / widest - 1e-9),
                      std::ceil(std::abs(shape.end_radius - shape.start_radius) / most_spiral_mm)});
        for (int piece = 0; piece < static_cast<int>(pieces); ++piece) {
            simple_arc(pieces == 1 ? motion : part_of(motion, piece / pieces, (piece + 1) / pieces),
                       turn / pieces);
        }
    }

    void simple_arc(Motion motion, double turn) {
        const PlaneAxes axes = axes_of(motion.plane);
        const auto on_grid = [&](const Position& point) {
            return Vec2{rounded(point, axes.first), rounded(point, axes.second)};
        };
        const Vec2 start = on_grid(motion.from);
        const Vec2 spoke = axes.project(motion.centre) - start;
        const Vec2 offset{rounded(spoke.x), rounded(spoke.y)};
        const bool clockwise = motion.kind == MotionKind::clockwise;
        const double written_turn =
            std::abs(sweep_between(start, on_grid(motion.to), start + offset, clockwise));
        if (!motion.is_arc() || glm::length(offset) < 3 * std::pow(10, -options_.decimals) ||
            std::abs(written_turn - turn) > pi / 2) {
            motion.kind = MotionKind::feed;  // too small to be told from a line
            line(motion);
            return;
        }
        set_plane(motion.plane);
        motion = set_cutting_modes(motion);
        set_motion(clockwise ? 20 : 30);
        for (int axis = 0; axis <= a_axis; ++axis) {
            axis_word(motion.to, axis, axis == axes.first || axis == axes.second);
        }
        for (int axis = 0; axis < 3; ++axis) {
            if (axis != axes.normal) {
                real_word(static_cast<char>('I' + axis), axes.lift(offset, 0)[axis], options_.decimals);
            }
        }
        feed_word(motion);
        end_block();
    }

    WriterOptions options_;
    Rules rules_;
    Known known_;
    std::string block_;
    Spindle spindle_;
    Coolant coolant_;
    int number_ = 0;
    bool a_used_ = false;
    bool moved_ = false;
    bool ended_ = false;
};

Writer::Writer(WriterOptions options) : lines_(std::make_unique<Lines>(options)) {}
Writer::Writer(Writer&& other) noexcept = default;
Writer& Writer::operator=(Writer&& other) noexcept = default;
Writer::~Writer() = default;

void Writer::begin(std::string_view title, const Description& description) {
    lines_->begin(title, description);
}

void Writer::comment(std::string_view text) {
    lines_->comment(text);
}

void Writer::raw(std::string_view line) {
    lines_->raw(line);
}

void Writer::write(const Move& move) {
    std::visit(*lines_, move.action);
}

void Writer::write(std::span<const Move> moves) {
    for (const Move& move : moves) {
        write(move);
    }
}

void Writer::assume_position(const Position& position) {
    lines_->assume(position);
}

void Writer::rapid_to(const Position& to) {
    (*lines_)(Motion{.from = lines_->last, .to = to});
}

void Writer::feed_to(const Position& to, double feed_mm_min) {
    (*lines_)(Motion{.kind = MotionKind::feed, .from = lines_->last, .to = to, .feed = feed_mm_min});
}

void Writer::rapid_to_height(double z_mm) {
    lines_->rapid_to_height(z_mm);
}

void Writer::end() {
    lines_->end();
}

std::string Writer::take() {
    return std::exchange(lines_->text, {});
}

std::string write_program(std::span<const Move> moves, const WriterOptions& options, std::string_view title,
                          const Description& description) {
    Writer writer(options);
    writer.begin(title, description);
    writer.write(moves);
    writer.end();
    return writer.take();
}

}  // namespace stanok::gcode

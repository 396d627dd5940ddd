#include "interpreter/writer.hpp"

#include <algorithm>
#include <utility>

#include "base/numbers.hpp"
#include "interpreter/writing/motion_writer.hpp"

namespace stanok::gcode {

/// The program round the motions: its opening and its end, the spindle, the coolant and the tools.
class Writer::Lines {
    WriterOptions options_;
    Rules rules_;
    Spindle spindle_;
    Coolant coolant_;
    bool ended_ = false;

public:
    explicit Lines(const WriterOptions& options)
        : options_(options), rules_(rules_for(options.dialect, options.lathe, false)) {
        options_.decimals = std::clamp(options.decimals, 1, 6);
        options_.diameter = options.diameter || (options.lathe && rules_.lathe_in_diameters);
    }

    void begin(std::string_view title, const Description& description) {
        if (framed()) {
            text.line("%\nO0001");
        }
        text.comment(title);
        text.comment("DIALECT " + std::string(dialect_name(rules_.dialect)));
        text.comment(description.stock.empty() ? "" : "STOCK " + description.stock);
        for (const auto& [number, tool] : description.tools) {
            text.comment("TOOL T" + std::to_string(number) + ' ' + format_tool(tool));
        }
        text.code('G', 210);
        motions.set_plane(options_.lathe ? Plane::xz : Plane::xy);
        if (!(options_.lathe && rules_.lathe_in_diameters)) {
            text.code('G', 900);
        }
        motions.set_feed_mode(FeedMode::per_minute);
        if (options_.lathe && !rules_.basic_only) {
            text.code('G', 970);
        }
        if ((options_.diameter || options_.lathe) && !rules_.lathe_in_diameters && !rules_.basic_only) {
            text.code('G', options_.diameter ? 70 : 80);
        }
        text.end_block();
    }

    void operator()(const Motion& motion) { motions.write(motion); }

    void operator()(const Dwell& dwell) {
        text.code('G', 40);
        text.word('P',
                  rules_.dwell_in_ms ? format_number(dwell.seconds * 1000, 0) : format_number(dwell.seconds));
        text.end_block();
    }

    void operator()(const Spindle& spindle) {
        if (spindle.surface_speed_m_min > 0) {
            constant_surface_speed(spindle);
        } else if (spindle.rpm != spindle_.rpm || spindle_.surface_speed_m_min > 0) {
            if (spindle_.surface_speed_m_min > 0) {
                text.code('G', 970);
            }
            text.word('S', format_number(spindle.rpm, 1));
        }
        if (spindle.rotation != spindle_.rotation) {
            text.code('M', spindle.rotation == Rotation::stopped
                               ? 50
                               : 20 + 10 * static_cast<int>(spindle.rotation));
        }
        spindle_ = spindle;
        text.end_block();
    }

    void operator()(const Coolant& coolant) {
        const bool clear = (coolant_.mist && !coolant.mist) || (coolant_.flood && !coolant.flood);
        for (const auto& [tenths, wanted] : {std::pair{90, clear},
                                             {70, coolant.mist && (clear || !coolant_.mist)},
                                             {80, coolant.flood && (clear || !coolant_.flood)}}) {
            if (wanted) {
                text.code('M', tenths);
                text.end_block();
            }
        }
        coolant_ = coolant;
    }

    void operator()(const ToolChange& change) {
        const std::string number = std::to_string(change.tool);
        if (options_.lathe && !rules_.nist) {
            const std::string pocket = (change.tool < 10 ? "0" : "") + number;
            text.word('T', pocket + pocket);
            text.end_block();
            return;
        }
        (*this)(Spindle{Rotation::stopped, spindle_.rpm, spindle_.surface_speed_m_min});
        text.word('T', number);
        if (!rules_.basic_only || motions.has_moved()) {
            text.code('M', rules_.basic_only ? 0 : 60);  // GRBL has no changer: it waits for the operator
        }
        text.end_block();
        if (rules_.parameters && change.tool > 0) {
            text.code('G', 430);
            text.word('H', number);
            text.end_block();
        }
        motions.forget_position();
    }

    void operator()(const Frame& /*frame*/) {}

    void operator()(const Stop& stop) {
        if (stop.kind == StopKind::end) {
            end();
            return;
        }
        text.code('M', stop.kind == StopKind::pause ? 0 : 10);
        text.end_block();
    }

    void end() {
        if (std::exchange(ended_, true)) {
            return;
        }
        (*this)(Spindle{Rotation::stopped, spindle_.rpm, spindle_.surface_speed_m_min});
        (*this)(Coolant{});
        text.code('M', 300);
        text.end_block();
        if (framed()) {
            text.line("%");
        }
    }

    BlockText text{options_, rules_};
    MotionWriter motions{options_, rules_, spindle_, text};

private:
    bool framed() const { return !rules_.nist && !options_.compact; }

    void constant_surface_speed(const Spindle& spindle) {
        if (rules_.basic_only) {
            text.refuse("G96");
        }
        if (spindle.rpm == spindle_.rpm && spindle.surface_speed_m_min == spindle_.surface_speed_m_min) {
            return;
        }
        if (spindle.rpm > 0 && !rules_.nist) {
            text.code('G', 500);
            text.word('S', format_number(spindle.rpm, 0));
            text.end_block();
        }
        text.code('G', 960);
        if (spindle.rpm > 0 && rules_.nist) {
            text.word('D', format_number(spindle.rpm, 0));
        }
        text.word('S', format_number(spindle.surface_speed_m_min, 1));
    }
};

Writer::Writer(WriterOptions options) : lines_(std::make_unique<Lines>(options)) {}
Writer::Writer(Writer&& other) noexcept = default;
Writer& Writer::operator=(Writer&& other) noexcept = default;
Writer::~Writer() = default;

void Writer::begin(std::string_view title, const Description& description) {
    lines_->begin(title, description);
}

void Writer::comment(std::string_view text) {
    lines_->text.comment(text);
}

void Writer::raw(std::string_view line) {
    lines_->text.line(line);
    lines_->motions.forget_all();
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
    lines_->motions.assume(position);
}

void Writer::rapid_to(const Position& to) {
    (*lines_)(Motion{.from = lines_->motions.last(), .to = to});
}

void Writer::feed_to(const Position& to, double feed_mm_min) {
    (*lines_)(
        Motion{.kind = MotionKind::feed, .from = lines_->motions.last(), .to = to, .feed = feed_mm_min});
}

void Writer::rapid_to_height(double z_mm) {
    lines_->motions.rapid_to_height(z_mm);
}

void Writer::end() {
    lines_->end();
}

std::string Writer::take() {
    return lines_->text.take();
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

#include "sim/lathe/lathe_job.hpp"

#include <algorithm>
#include <utility>

#include "interpreter/reading/survey.hpp"
#include "sim/lathe/guessing.hpp"
#include "sim/shop/round_blank.hpp"
#include "sim/shop/turning_tool.hpp"

namespace stanok::sim {
namespace {

constexpr double widest_nose_mm = 4;

bool turns(const Cutter& cutter) {
    return cutter.shape == CutterShape::turning;
}

/// The work zero at the first cut. G50, G92 and G10 move it, and the spindle's axis with it.
Vec3 zero_of(std::span<const gcode::Move> moves) {
    Vec3 zero{0};
    for (const gcode::Move& move : moves) {
        if (const auto* frame = std::get_if<gcode::Frame>(&move.action)) {
            zero = frame->origin.xyz;
        } else if (move.motion() != nullptr && move.motion()->kind != gcode::MotionKind::rapid) {
            break;
        }
    }
    return zero;
}

class LatheReading {
public:
    LatheReading(std::string_view text, gcode::Options options) : text_(text), options_(std::move(options)) {}

    /// A table that names no shapes gives only nose radii, so its tools are still to be guessed.
    void take_described(const JobChoices& choices, const ProgramHeader& header) {
        Setup& setup = job_.setup;
        setup.blank = round_blank(BlankShape::turned, 200, 100, {0, 0, -100});
        setup.default_cutter = choices.cutter.value_or(turning_tool());
        setup.machine = choices.machine;
        apply_header(header, setup);
        for (auto [number, tool] : options_.start.tools.tools) {
            tool.shape = tool.orientation > 0 ? gcode::ToolShape::turning : tool.shape;
            if (tool.shape != gcode::ToolShape::flat) {
                setup.cutters[number] = cutter_from(tool);
            }
        }
        if (choices.cutter) {
            setup.cutters.clear();
        }
    }

    /// With the cutters' nose radii, from the start that the blank gives. A start that the program has
    /// taken its zero from stays where it was.
    void read() {
        gcode::Options options = options_;
        const auto listed = std::exchange(options.start.tools.tools, {});
        options = options_for(job_.setup, std::move(options));
        for (const auto& [number, tool] : listed) {
            auto& entry = options.start.tools.tools.try_emplace(number, tool_from(job_.setup.cutter(number)))
                              .first->second;
            entry.diameter_wear_mm = tool.diameter_wear_mm;
        }
        if (zero_ == Vec3(0)) {
            start_ = options.start.position.xyz;
        }
        options.start.position.xyz = options.machine_zero.xyz = start_;
        job_.program = {};  // frees the last reading before the next is made
        job_.program = gcode::interpret(text_, options);
        zero_ = zero_of(job_.program.moves);
    }

    /// True if any was not described. Each gets an entry, since a Fanuc lathe compensates for no others.
    bool guess_tools(const std::optional<Cutter>& chosen) {
        bool any = false;
        for (auto [number, cutter] : guess_turning_tools(moves_from_zero(), job_.setup.first_tool)) {
            const std::map<int, gcode::Tool>& table = options_.start.tools.tools;
            const double listed_mm = table.contains(number) ? table.at(number).diameter_mm : 0;
            const double widest_mm = cutter.blade_mm > 0 ? cutter.blade_mm : widest_nose_mm;
            if (listed_mm >= 0.01 && (!turns(cutter) || listed_mm <= widest_mm)) {
                cutter.diameter_mm = listed_mm;
            }
            any = job_.setup.cutters.emplace(number, chosen.value_or(cutter)).second || any;
        }
        return any;
    }

    /// The first rapid comes from beside the blank, so a new blank may call for another fit.
    void fit_blank() {
        constexpr int most_fits = 2;
        job_.blank_fitted = true;
        job_.setup.grip_mm = usual_grip_mm;
        for (int fit = 0; fit < most_fits; ++fit) {
            job_.setup.blank = fit_turned_blank(moves_from_zero(), job_.setup);
            if (zero_ != Vec3(0) || job_.setup.start() == start_) {
                break;
            }
            read();
        }
    }

    Job take() {
        Box3& box = job_.setup.blank.box;
        box = {box.min + zero_, box.max + zero_};
        job_.setup.work_origin = zero_;
        return std::move(job_);
    }

private:
    std::vector<gcode::Move> moves_from_zero() const {
        std::vector<gcode::Move> moves = job_.program.moves;
        for (gcode::Move& move : moves) {
            if (auto* motion = std::get_if<gcode::Motion>(&move.action)) {
                for (Vec3* point : {&motion->from.xyz, &motion->to.xyz, &motion->centre}) {
                    *point -= zero_;
                }
            }
        }
        return moves;
    }

    std::string_view text_;
    gcode::Options options_;
    Job job_;
    Vec3 start_{0};
    Vec3 zero_{0};
};

}  // namespace

bool is_for_lathe(std::string_view text, const gcode::Options& options, const JobChoices& choices,
                  const ProgramHeader& header) {
    if (header.blank) {
        return header.blank->shape == BlankShape::turned;
    }
    if (choices.machine) {
        return choices.machine->is_lathe();
    }
    if (choices.cutter && choices.cutter->shape != CutterShape::drill) {
        return turns(*choices.cutter);
    }
    if (options.lathe) {
        return *options.lathe;
    }
    return std::ranges::any_of(header.cutters, [](const auto& entry) { return turns(entry.second); }) ||
           gcode::survey(text).lathe;
}

Job read_lathe_job(std::string_view text, gcode::Options options, const JobChoices& choices,
                   const ProgramHeader& header) {
    LatheReading reading(text, std::move(options));
    reading.take_described(choices, header);
    reading.read();
    if (reading.guess_tools(choices.cutter)) {
        reading.read();
    }
    if (!header.blank) {
        reading.fit_blank();
    }
    return reading.take();
}

}  // namespace stanok::sim

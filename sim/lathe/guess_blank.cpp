// What a tool takes does not depend on the blank. So the program is run once on a blank that is too large,
// and every smaller one is then judged by the wood that it loses and the crashes that lie inside it.
#include <algorithm>
#include <cmath>
#include <set>

#include "interpreter/path.hpp"
#include "sim/lathe/guessing.hpp"
#include "sim/lathe/tool_outline.hpp"
#include "sim/lathe/turned_part.hpp"
#include "sim/shop/turning_tool.hpp"

namespace stanok::sim {
namespace {

constexpr double first_cut_mm = 1;
constexpr double first_thread_cut_mm = 0.2;
constexpr double wall_mm = 5;
constexpr double jaws_clear_mm = 10;
constexpr double graze_mm = 0.005;
constexpr double least_share = 0.01;
constexpr double largest_mm = 5000;
constexpr std::size_t most_moves_tried = 5000;
constexpr std::size_t most_choices = 12;

struct Size {
    double radius = 0;
    double front = -infinity;
    double bore = 0;  ///< A radius.
    double back = 0;
};

/// To a size that bar is sold in.
double radius_below(double radius) {
    const double step = radius < 5 ? 0.125 : 0.5;
    return std::floor(radius / step + 1e-6) * step;
}

double front_below(double z) {
    return std::floor(z * 2 + 1e-6) / 2;
}

/// The most that the program can be meant to cut.
Size envelope_of(std::span<const gcode::Move> moves, const Setup& setup) {
    Size size{.back = infinity};
    double deepest = infinity;
    double widest = 0;
    double bored = infinity;
    bool drilled = false;
    bool faced = false;
    each_motion(moves, setup.first_tool, [&](int tool, const gcode::Motion& motion) {
        const Box3 box = gcode::bounds(motion);
        size.back = std::min(size.back, box.min.z);
        if (motion.kind == gcode::MotionKind::rapid) {
            return;
        }
        const Cutter& cutter = setup.cutter(tool);
        const bool along = box.size().x < box.size().z / 10;
        const bool across = box.size().z < box.size().x / 10;
        if (cutter.shape != CutterShape::turning) {
            drilled = true;
            size.radius = std::max(size.radius, box.max.x + cutter.radius_mm() + wall_mm);
        } else if (is_on_bar(cutter)) {
            bored = along ? std::min(bored, box.min.x - first_cut_mm) : bored;
            size.radius = std::max(size.radius, box.max.x + wall_mm);
        } else if (cutter.orientation != orientation::straight_in) {
            size.radius = std::max(size.radius, box.max.x + (along ? first_cut_mm : 0));
        } else if (along) {
            size.radius = std::max(size.radius, box.max.x + first_thread_cut_mm);
        }
        widest = std::max(widest, box.max.x);
        const bool threads = motion.feed_mode == gcode::FeedMode::synchronised;  // from well before the work
        const bool faces = across && cutter.orientation != orientation::straight_in;
        size.front = std::max(size.front, threads ? box.min.z : box.max.z + (faces ? first_cut_mm : 0));
        deepest = std::min(deepest, box.min.z);
        faced = faced || (cutter.shape == CutterShape::turning && !along && box.max.z >= 0 &&
                          std::min(box.min.x, motion.to.xyz.x) < 1);
    });
    if (deepest == infinity) {
        return {.radius = 20, .front = 0, .back = -60};
    }
    size.radius = std::clamp(radius_below(size.radius > 0 ? size.radius : widest), 1.0, largest_mm);
    size.front =
        std::min(!faced && deepest < 0 ? std::min(size.front, 0.0) : front_below(size.front), largest_mm);
    size.front = deepest < 0 ? std::max(size.front, 0.0) : size.front;
    size.bore = !drilled && bored < size.radius ? std::max(0.0, radius_below(bored)) : 0;
    size.back = std::floor(std::clamp(size.back, -largest_mm, size.front)) - jaws_clear_mm - usual_grip_mm;
    return size;
}

/// The program on the envelope: what is left of it, and where each motion that crashes does so.
class Trial {
public:
    Trial(std::span<const gcode::Move> moves, const Setup& setup, const Size& envelope)
        : whole_(envelope.radius, envelope.back, envelope.front, envelope.bore), wood_(whole_) {
        std::map<int, ToolOutline> outlines;
        each_motion(moves, setup.first_tool, [&](int tool, const gcode::Motion& motion) {
            if (!outlines.contains(tool)) {
                outlines[tool] = outline_of(setup.cutter(tool));
            }
            take(motion, setup.cutter(tool), outlines[tool]);
        });
        removed_mm3_ = whole_.volume_mm3() - wood_.volume_mm3();
    }

    /// The values of a size at which some crash begins to lie inside the blank, from the largest blank on.
    template <class Limit>
    std::vector<double> choices(double largest, double sign, Limit limit) const {
        std::set<double, std::greater<>> values{sign * largest};
        for (const std::vector<Box2>& crash : crashes_) {
            for (const Box2& box : crash) {
                values.insert(std::min(sign * limit(box), sign * largest));
            }
        }
        std::vector<double> kept;
        const std::size_t every = values.size() / most_choices + 1;
        for (std::size_t rank = 0; const double value : values) {
            if (rank % every == 0 || rank + 1 == values.size()) {
                kept.push_back(sign * value);
            }
            ++rank;
        }
        return kept;
    }

    /// The share of the envelope's cuts that it has, halved for each crash. 0 if that cannot exceed
    /// `to_beat`.
    double merit(const Size& size, double to_beat) const {
        const auto inside = [&](const Box2& box) {
            return box.min.x < size.radius && box.min.y < size.front && box.max.x > size.bore;
        };
        const auto crashes = std::ranges::count_if(
            crashes_, [&](const std::vector<Box2>& crash) { return std::ranges::any_of(crash, inside); });
        const double solid = 1 - size.bore / size.radius;
        const double weight = std::pow(0.5, std::min(static_cast<double>(crashes), 1000.0)) * solid * solid *
                              (crashes > 0 ? least_share : 1);
        if (size.bore >= size.radius || weight <= to_beat) {
            return 0;
        }
        const double share = (within(whole_, size) - within(wood_, size)) / removed_mm3_;
        return share >= least_share ? weight * share : 0;
    }

private:
    static double within(TurnedProfile wood, const Size& size) {
        const auto take_box = [&](Vec2 low, Vec2 high) {
            wood.cut({{low, {high.x, low.y}, high, {low.x, high.y}}}, Vec2(0), Vec2(0));
        };
        constexpr double far = 3 * largest_mm;
        take_box({size.radius, -far}, Vec2(far));
        take_box({0, size.front}, Vec2(far));
        take_box({0, -far}, {size.bore, far});
        return wood.volume_mm3();
    }

    void take(const gcode::Motion& motion, const Cutter& cutter, const ToolOutline& tool) {
        constexpr int slant_pieces = 16;  // the box round a whole slanting rapid would say too little
        const bool rapid = motion.kind == gcode::MotionKind::rapid;
        const std::vector<Vec2> path = turning_path(motion, 0, graze_mm / 2);
        std::vector<Box2> crash;
        const auto look = [&](const Convex& shape, Vec2 from, Vec2 to) {
            const int pieces = from.x != to.x && from.y != to.y && rapid ? slant_pieces : 1;
            for (int piece = 0; piece < pieces; ++piece) {
                const Box2 met = wood_.overlap(shape, glm::mix(from, to, static_cast<double>(piece) / pieces),
                                               glm::mix(from, to, (piece + 1.0) / pieces));
                if (!met.empty()) {
                    crash.push_back(met);
                }
            }
        };
        for (std::size_t leg = 1; leg < path.size(); ++leg) {
            if (rapid) {
                const Vec2 out = along_edge(cutter, tool.insert, path[leg - 1], path[leg]);
                look(tool.insert.shrunk(graze_mm), path[leg - 1], out);
                look(tool.insert.shrunk(graze_mm), out, path[leg]);
            } else {
                wood_.cut(tool.insert, path[leg - 1], path[leg]);
                drop_chip(wood_, cutter, tool.insert, path[leg]);
            }
            look(tool.holder.shrunk(graze_mm), path[leg - 1], path[leg]);
        }
        if (!crash.empty()) {
            crashes_.push_back(std::move(crash));
        }
    }

    TurnedProfile whole_;
    TurnedProfile wood_;
    double removed_mm3_ = 0;
    std::vector<std::vector<Box2>> crashes_;
};

Size best_within(const Size& envelope, const Trial& trial) {
    const auto radii =
        trial.choices(envelope.radius, 1, [](const Box2& box) { return radius_below(box.min.x); });
    const auto fronts =
        trial.choices(envelope.front, 1, [](const Box2& box) { return front_below(box.min.y); });
    const auto bores =
        trial.choices(envelope.bore, -1, [](const Box2& box) { return std::ceil(box.max.x * 2) / 2; });
    Size best = envelope;
    double most = 0;
    for (const double bore : bores) {
        for (const double radius : radii) {
            for (const double front : fronts) {
                const Size size{radius, front, bore, envelope.back};
                if (const double merit = trial.merit(size, most); merit > most) {
                    most = merit;
                    best = size;
                }
            }
        }
    }
    return best;
}

}  // namespace

Blank fit_turned_blank(std::span<const gcode::Move> moves, const Setup& setup) {
    Size size = envelope_of(moves, setup);
    if (moves.size() <= most_moves_tried) {
        size = best_within(size, Trial(moves, setup, size));
    }
    Blank blank = round_blank(BlankShape::turned, 2 * size.radius, size.front - size.back, {0, 0, size.back});
    blank.bore_mm = 2 * size.bore;
    return blank;
}

}  // namespace stanok::sim

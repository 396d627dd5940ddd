// A block or a bar for a program that does not describe its stock. docs/simulator.md gives the rules.
#include <algorithm>
#include <cmath>

#include "interpreter/path.hpp"
#include "sim/shop/round_blank.hpp"

namespace stanok::sim {
namespace {

constexpr double margin_mm = 5;
constexpr double floor_mm = 3;
constexpr double usual_radius_mm = 25;  // where Z0 is on the surface, nothing tells it

/// Heights are from work zero.
struct Survey {
    Box2 fed;  ///< X with room for the cutter, and A.
    double deepest = infinity;
    double highest_milling = -infinity;
    double lowest_rapid = infinity;
    double lowest_traverse = infinity;
    Box2 rapids_to_axis;  ///< Where rapids end at Y0 Z0.
};

Survey survey_of(std::span<const gcode::Move> moves, const Setup& setup) {
    Survey survey;
    double radius = setup.cutter(setup.first_tool).radius_mm();
    bool height_given = false;  // until then the tool is where the last blank put it
    for (const gcode::Move& move : moves) {
        if (const auto* change = std::get_if<gcode::ToolChange>(&move.action)) {
            radius = setup.cutter(change->tool).radius_mm();
        }
        const gcode::Motion* motion = move.motion();
        if (motion == nullptr) {
            continue;
        }
        const double z = motion->to.xyz.z - setup.work_origin.z;
        const bool level = motion->from.xyz.z == motion->to.xyz.z;
        const bool sideways = motion->is_arc() || Vec2(motion->from.xyz) != Vec2(motion->to.xyz) ||
                              motion->from.a_deg != motion->to.a_deg;
        height_given = height_given || !level;
        if (motion->kind != gcode::MotionKind::rapid) {
            const Box3 box = gcode::bounds(*motion);
            survey.fed.include({box.min.x - radius, motion->from.a_deg});
            survey.fed.include({box.max.x + radius, motion->to.a_deg});
            survey.deepest = std::min(survey.deepest, box.min.z - setup.work_origin.z);
            survey.highest_milling = sideways ? std::max(survey.highest_milling, z) : survey.highest_milling;
        } else if (height_given) {
            survey.lowest_rapid = std::min(survey.lowest_rapid, z);
            survey.lowest_traverse = sideways ? std::min(survey.lowest_traverse, z) : survey.lowest_traverse;
            if (z == 0 && motion->to.xyz.y == setup.work_origin.y) {
                survey.rapids_to_axis.include(Vec2(motion->to.xyz.x, 0));
            }
        }
    }
    return survey;
}

/// With Z0 on the axis, the surface lies between the highest cut and the lowest rapid.
double radius_about_zero(const Survey& survey) {
    const double cut = std::max({survey.highest_milling, survey.deepest, 0.0});
    const double clear = survey.lowest_rapid > cut ? survey.lowest_rapid : survey.lowest_traverse;
    if (clear <= cut || clear == infinity) {
        return std::ceil(cut) + 1;
    }
    const double radius = clear - std::min(margin_mm, (clear - cut) / 2);
    return std::floor(radius) > cut ? std::floor(radius) : radius;
}

/// None unless the program feeds at more than one angle of A.
std::optional<Blank> fit_bar(std::span<const gcode::Move> moves, const Setup& setup) {
    const auto turns = [](const gcode::Move& move) {
        return move.motion() != nullptr && move.motion()->from.a_deg != move.motion()->to.a_deg;
    };
    const Survey survey = std::ranges::any_of(moves, turns) ? survey_of(moves, setup) : Survey{};
    if (survey.fed.empty() || survey.fed.size().y == 0) {
        return std::nullopt;
    }
    const bool zero_on_surface =
        survey.deepest < 0 &&
        std::min(survey.lowest_rapid, std::abs(survey.highest_milling)) <= 2 * margin_mm;
    if (!zero_on_surface && survey.rapids_to_axis.overlaps({{survey.fed.min.x, 0}, {survey.fed.max.x, 0}})) {
        return std::nullopt;  // no bar can be there
    }
    const double radius = zero_on_surface ? std::max(usual_radius_mm, 5 * std::ceil(-2 * survey.deepest / 5))
                                          : radius_about_zero(survey);
    const double start = std::floor(survey.fed.min.x - margin_mm);
    Blank blank =
        round_blank(BlankShape::bar, 2 * radius, std::ceil(survey.fed.max.x + margin_mm) - start,
                    {start, setup.work_origin.y, setup.work_origin.z - (zero_on_surface ? radius : 0)});
    blank.material = setup.blank.material;
    return blank;
}

/// Work Z0, unless the program never feeds below it and so has its zero under the stock. Then it is the
/// highest level that the program mills at and that no rapid goes below.
double guess_top(std::span<const gcode::Move> moves, double zero) {
    double deepest = infinity;
    double highest_milling = -infinity;
    double lowest_rapid = infinity;
    for (const gcode::Move& move : moves) {
        const gcode::Motion* motion = move.motion();
        if (motion == nullptr) {
            continue;
        }
        if (motion->kind == gcode::MotionKind::rapid) {
            lowest_rapid = motion->to.xyz.z != motion->from.xyz.z ? std::min(lowest_rapid, motion->to.xyz.z)
                                                                  : lowest_rapid;
            continue;
        }
        deepest = std::min(deepest, gcode::bounds(*motion).min.z);
        if (deepest < zero) {
            return zero;
        }
        if (motion->is_arc() || Vec2(motion->from.xyz) != Vec2(motion->to.xyz)) {
            highest_milling = std::max(highest_milling, motion->to.xyz.z);
        }
    }
    const double top = std::min(highest_milling, lowest_rapid);
    return top > deepest && lowest_rapid != infinity ? top : zero;
}

}  // namespace

Blank fit_blank(std::span<const gcode::Move> moves, const Setup& setup) {
    if (const std::optional<Blank> bar = fit_bar(moves, setup)) {
        return *bar;
    }
    const double top = guess_top(moves, setup.work_origin.z);
    Box3 cuts;
    Box3 path;
    double radius = setup.cutter(setup.first_tool).radius_mm();
    for (const gcode::Move& move : moves) {
        if (const auto* change = std::get_if<gcode::ToolChange>(&move.action)) {
            radius = setup.cutter(change->tool).radius_mm();
        } else if (const gcode::Motion* motion = move.motion()) {
            const Box3 box = gcode::bounds(*motion);
            const Vec3 room(radius + margin_mm, radius + margin_mm, 0);
            const bool is_cut = motion->kind != gcode::MotionKind::rapid && box.min.z < top;
            (is_cut ? cuts : path).include(Box3{box.min - room, box.max + room});
        }
    }
    constexpr double uncut_mm = 10;
    const double thickness = cuts.empty() ? uncut_mm : std::ceil(top - cuts.min.z) + floor_mm;
    if (cuts.empty()) {
        cuts = path.empty() ? Box3{setup.work_origin, setup.work_origin + 100.0} : path;
    }
    return {{{glm::floor(Vec2(cuts.min)), top - thickness}, {glm::ceil(Vec2(cuts.max)), top}},
            setup.blank.material,
            setup.blank.grain_deg};
}

}  // namespace stanok::sim

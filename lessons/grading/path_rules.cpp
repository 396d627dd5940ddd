// Checks on where the tool goes, for tasks that are about a path and not about a part.
#include <algorithm>
#include <cmath>

#include "base/numbers.hpp"
#include "lessons/grading/check.hpp"
#include "lessons/part/cover.hpp"
#include "lessons/part/section.hpp"
#include "lessons/task/readers.hpp"

namespace stanok::lessons {
namespace {

int last_motion_line(const Run& run) {
    const auto& moves = run.simulation.moves;
    const auto last = std::find_if(moves.rbegin(), moves.rend(),
                                   [](const gcode::Move& move) { return move.motion() != nullptr; });
    return last == moves.rend() ? 0 : last->line;
}

const CheckRegistration ends_at("ends_at", [](const Spec& spec, Exercise& /*exercise*/) {
    spec.allow({"x", "y", "z", "above", "within"});
    const double within = spec["within"].positive_or(0.01);
    Box3 wanted{Vec3(-infinity), Vec3(infinity)};
    std::string words;
    for (int axis = 0; axis < 3; ++axis) {
        if (const Spec value = spec[std::string(1, static_cast<char>('x' + axis))]) {
            wanted.min[axis] = wanted.max[axis] = value.coordinate();
            words += static_cast<char>('X' + axis) + format_number(value.coordinate()) + ' ';
        }
    }
    if (const Spec above = spec["above"]) {
        wanted.min.z = above.coordinate();
        words += "Z ≥ " + format_number(wanted.min.z) + ' ';
    }
    if (words.empty()) {
        spec.fail(msg("“{0}” is missing.", "x, y, z, above"));
    }
    words.pop_back();
    return Check{
        .rule = text_of(msg("The tool ends at {0}.", words)),
        .judge = [=](const Run& run, Findings& findings) {
            const Vec3 end = run.program.end.work_position().xyz;
            if (wanted.grown(within).contains(end)) {
                return 1.0;
            }
            findings.push_back({.code = "wrong-end",
                                .line = last_motion_line(run),
                                .what = msg("The tool ends at X{0} Y{1} Z{2}, and should end at {3}.", end.x,
                                            end.y, end.z, words),
                                .place = run.program.end.position.xyz});
            return 0.0;
        }};
});

/// The feed moves in plan; each swath's `sweep` is the index of its move.
std::vector<Swath> traced_by(const Run& run) {
    std::vector<Swath> swaths;
    std::vector<sim::Sweep> sweeps;
    for (std::size_t index = 0; index < run.simulation.moves.size(); ++index) {
        const gcode::Motion* motion = run.simulation.moves[index].motion();
        if (motion != nullptr && motion->kind != gcode::MotionKind::rapid) {
            sweeps.clear();
            sim::add_sweeps(*motion, {.radius_mm = 1}, sweeps);
            for (const sim::Sweep& sweep : sweeps) {
                swaths.push_back({core_of(sweep), 0, index});
            }
        }
    }
    drop_repeats(swaths);
    return swaths;
}

double judge_path(const Edges& path, double within_mm, const Run& run, Findings& findings) {
    Effort effort;
    const Cover allowed(strokes_of(path, within_mm + slack_mm));
    Shapes traced;
    for (const Swath& swath : traced_by(run)) {
        traced.push_back(Shape::stroke(swath.core, within_mm + slack_mm));
        const Shape bare = Shape::stroke(swath.core, 0);
        const Edges astray = findings.empty() ? allowed.uncovered({&bare, 1}, effort) : Edges();
        if (!astray.empty()) {
            const auto away = [&](Vec2 point) { return glm::distance(point, nearest_point(path, point)); };
            const Vec2 worst =
                std::ranges::max({astray.front().from, astray.front().at(0.5), astray.back().to}, {}, away);
            const gcode::Move& move = run.simulation.moves[swath.sweep];
            findings.push_back(
                {.code = "off-path",
                 .line = move.line,
                 .what = msg("The tool leaves the path: at X{0:.1f} Y{1:.1f} it is {2:.2f} mm away.", worst.x,
                             worst.y, away(worst)),
                 .mend = msg("Compare the coordinates there with the drawing."),
                 .place = Vec3(worst, move.motion()->to.xyz.z)});
        }
    }
    const Edges missed = Cover(std::move(traced)).uncovered(strokes_of(path, 0), effort);
    const auto length_of = [](const Edges& edges) {
        double sum = 0;
        for (const Edge& edge : edges) {
            sum += edge.length();
        }
        return sum;
    };
    const double share = (1 - length_of(missed) / length_of(path)) * (findings.empty() ? 1 : 0.5);
    if (!missed.empty()) {
        const Vec2 at = missed.front().at(0.5);
        findings.push_back({.code = "path-missing",
                            .what = msg("No feed move passes through X{0:.1f} Y{1:.1f}.", at.x, at.y),
                            .place = Vec3(at, 0)});
    }
    return share;
}

const CheckRegistration follows_path("follows_path", [](const Spec& spec, Exercise& exercise) {
    spec.allow({"within"}, 1);
    const Contour contour = read_contour(spec.item(0));
    const double within_mm = spec["within"].positive_or(usual_tolerance_mm);
    if (!exercise.design) {
        exercise.design = std::make_shared<Design>(Design{.paths = {contour}});
    }
    return Check{.rule = text_of(msg("The feed moves follow the path within {0} mm.", within_mm)),
                 .judge = [path = contour.edges, within_mm](
                              const Run& run,
                              Findings& findings) { return judge_path(path, within_mm, run, findings); },
                 .is_goal = true};
});

}  // namespace
}  // namespace stanok::lessons

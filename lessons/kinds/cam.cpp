#include "lessons/kinds/cam.hpp"

#include <algorithm>
#include <cmath>
#include <iterator>
#include <numeric>

#include "base/error.hpp"
#include "base/files.hpp"
#include "base/strings.hpp"
#include "cam/drawing/arc_fit.hpp"
#include "cam/drawing/drawing.hpp"
#include "cam/drawing/joining.hpp"
#include "cam/drawing/lettering.hpp"
#include "cam/milling/program.hpp"
#include "lessons/grading/check.hpp"
#include "lessons/part/chains.hpp"
#include "lessons/part/design.hpp"
#include "lessons/part/lettering.hpp"
#include "lessons/task/kind.hpp"

namespace stanok::lessons {
namespace {

using Contours = std::vector<cam::Contour>;

const ConstructorRegistration lettering_constructor("lettering");
const ConstructorRegistration operation_constructor("operation");

/// As a draughtsman would draw it: a groove by its edges on the top face.
Contours contours_of(const Feature& feature) {
    Contours contours;
    for (const Contour& contour : feature.contours) {
        if (feature.kind == Feature::Kind::groove) {
            for (const cam::Patch& patch :
                 cam::region_beside(chain_along(contour.edges), feature.tip.radius_at(feature.depth_mm))) {
                for (const cam::Polygon& loop : patch.loops) {
                    contours.push_back({cam::fit_loop(loop, 0.003), true});
                }
            }
        } else if (feature.kind != Feature::Kind::chamfer) {
            contours.push_back({chain_along(contour.edges), true});
            contours.back().segments.back().to = contours.back().start();
        }
    }
    return contours;
}

Contours read_lettering(const Spec& spec) {
    spec.allow({"height", "at", "radius", "angle"}, 1);
    return cam::make_lettering({.text = spec.item(0).word(),
                                .height_mm = spec["height"].between(1, 200),
                                .middle = spec["at"].point(),
                                .arc_radius_mm = spec["radius"].number_or(0)});
}

cam::MillingJob empty_job(const Exercise& exercise) {
    const sim::Setup& setup = exercise.workplace.setup;
    return {.blank = setup.blank.outline(),
            .thickness_mm = setup.blank.box.size().z,
            .conditions = {.material = setup.blank.material, .grain_deg = setup.blank.grain_deg},
            .magazine = setup.cutters,
            .dialect = exercise.workplace.dialect.value_or(gcode::Dialect::iso)};
}

cam::Operation read_operation(const Spec& spec, const sim::Setup& setup) {
    std::vector<std::string_view> keys{"features", "tool", "side", "add_point"};
    cam::Operation operation{
        .strategy =
            static_cast<cam::Strategy>(spec.item(0).one_of({"pocket", "outline", "engrave", "drill"})),
        .cutter = setup.cutter(spec["tool"] ? spec["tool"].integer(1, 999) : 1),
        .side = static_cast<cam::OutlineSide>(spec["side"].one_of({"outside", "inside", "on"})),
        .add_point = spec["add_point"].flag_or(false)};
    for (const cam::Setting& setting : cam::operation_settings()) {
        keys.push_back(setting.key);
        operation.*setting.value = spec[setting.key].number_or(operation.*setting.value);
    }
    spec.allow(keys, 1);
    return operation;
}

std::string program_for(const Spec& task, const Exercise& exercise) {
    const std::vector<Feature>& features = exercise.design->features;
    cam::MillingJob job = empty_job(exercise);
    for (const Spec& spec : task["operations"].list()) {
        Contours own = spec["features"] ? Contours() : read_lettering(task["lettering"]);
        for (const Spec& place : spec["features"].list()) {
            const Contours more = contours_of(features.at(
                static_cast<std::size_t>(place.integer(1, static_cast<int>(features.size())) - 1)));
            own.insert(own.end(), more.begin(), more.end());
        }
        cam::Operation& operation =
            job.operations.emplace_back(read_operation(spec, exercise.workplace.setup));
        operation.contours.resize(own.size());
        std::iota(operation.contours.begin(), operation.contours.end(), job.contours.size());
        job.contours.insert(job.contours.end(), own.begin(), own.end());
    }
    return cam::write_milling_program(cam::plan_job(std::move(job)));
}

void add_lettering(const Spec& spec, Exercise& exercise) {
    const Contours letters = read_lettering(spec);
    const double slope = 1 / std::tan(to_radians(spec["angle"] ? spec["angle"].between(10, 170) : 90) / 2);
    auto target = std::make_shared<Target>(*exercise.target);
    add_letters(*target, letters, slope);
    exercise.target = std::move(target);
    auto design = std::make_shared<Design>(*exercise.design);
    for (const cam::Contour& letter : letters) {
        design->paths.push_back({.closed = true, .edges = edges_along(letter.segments)});
    }
    exercise.design = std::move(design);
}

void build(const Spec& task, Exercise& exercise) {
    if (!exercise.design) {
        task.fail(msg("“{0}” is missing.", "part"));
    }
    exercise.page = "cam";
    if (const Spec lettering = task["lettering"]) {
        add_lettering(lettering, exercise);
    }
    exercise.solution = {.original = program_for(task, exercise)};
    read_mistakes(task, exercise, "", [&](const Spec& mistake) {
        mistake.allow({"with", "finding"});
        return program_for(task.with_numbers(mistake["with"]), exercise);
    });
    judge_by(task["check"] ? read_checks(task["check"], exercise)
                           : std::vector{part_check(exercise, usual_tolerance_mm), crash_check()},
             exercise);
    exercise.judge = [judge_program = exercise.judge](std::string_view answer, Progress* progress) {
        if (trim(answer).empty()) {
            throw UserError({.code = "no-program",
                             .what = msg("There is no program yet."),
                             .mend = msg("Add an operation on the CAM page, and press Simulate the Job.")});
        }
        return judge_program(answer, progress);
    };
}

const KindRegistration cam_kind({"cam", "drawing lettering operations check", build});

}  // namespace

cam::MillingJob starting_job(const Task& task, const Exercise& exercise) {
    cam::MillingJob job = empty_job(exercise);
    job.title = exercise.title.shown();
    if (const Spec drawing = Spec::of(task, exercise.seed)["drawing"]) {
        const std::filesystem::path file =
            task.folder / "drawings" / path_from_utf8(drawing.word()).filename();
        job.contours = cam::join_contours(cam::read_drawing(file).shown_curves());
        return job;
    }
    for (const Feature& feature : exercise.design->features) {
        const Contours more = contours_of(feature);
        job.contours.insert(job.contours.end(), more.begin(), more.end());
    }
    return job;
}

}  // namespace stanok::lessons

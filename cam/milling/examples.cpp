#include "cam/milling/examples.hpp"

#include "base/folders.hpp"
#include "cam/drawing/drawing.hpp"
#include "cam/drawing/joining.hpp"
#include "cam/drawing/lettering.hpp"
#include "cam/drawing/shapes.hpp"

namespace stanok::cam {
namespace {

/// For the contours of one layer, or for all.
void add_operation(MillingJob& job, Operation operation, std::string_view layer = {}) {
    for (std::size_t index = 0; index < job.contours.size(); ++index) {
        if (layer.empty() || job.contours[index].layer == layer) {
            operation.contours.push_back(index);
        }
    }
    job.operations.push_back(std::move(operation));
}

MillingJob stand_drawing() {
    return {.title = tr("Stand"),
            .contours = join_contours(read_drawing(content_folder() / "drawings" / "stand.dxf").curves),
            .thickness_mm = 10,
            .conditions = {.material = "birch"}};
}

MillingJob stand() {
    MillingJob job = stand_drawing();
    const sim::Cutter mill{.diameter_mm = 10};
    add_operation(job,
                  {.strategy = Strategy::drill,
                   .cutter = sim::parse_cutter("drill:8"),
                   .depth_mm = 10,
                   .add_point = true},
                  "holes");
    add_operation(job, {.cutter = mill}, "pocket");
    add_operation(job, {.strategy = Strategy::outline, .cutter = mill, .depth_mm = 10, .tabs = 4}, "outline");
    return job;
}

MillingJob lid() {
    MillingJob job{
        .title = tr("Lid"),
        .contours = {make_rectangle({{10, 10}, {150, 110}}, 14), make_rectangle({{15, 15}, {145, 105}}, 9)},
        .thickness_mm = 10,
        .conditions = {.material = "birch", .grain_deg = 90}};
    constexpr int petals = 12;
    for (int petal = 0; petal < petals; ++petal) {
        const Vec2 out = direction_of(2 * pi * petal / petals);
        const Vec2 root = Vec2(80, 60) + out * 9.0;
        const Vec2 tip = Vec2(80, 60) + out * Vec2(54, 37);
        const double bulge = 5.5 / glm::distance(root, tip);
        job.contours.push_back({{{root, tip, bulge}, {tip, root, bulge}}, true});
    }
    job.contours.push_back(make_circle({{80, 60}, 2.8}));
    add_operation(
        job,
        {.strategy = Strategy::engrave, .cutter = sim::parse_cutter("ball:6"), .across_grain_percent = 50});
    return job;
}

MillingJob sign() {
    MillingJob job{.title = tr("Sign"),
                   .contours = make_lettering(
                       {.text = tr("WORKSHOP"), .height_mm = 22, .middle = {150, 80}, .arc_radius_mm = 190}),
                   .conditions = {.material = "birch"}};
    const std::vector<Contour> number =
        make_lettering({.text = "№ 10", .height_mm = 20, .middle = {150, 34}});
    job.contours.insert(job.contours.end(), number.begin(), number.end());
    job.contours.push_back(make_rectangle({{10, 10}, {290, 125}}, 18));
    job.contours.push_back(make_rectangle({{14, 14}, {286, 121}}, 14));
    add_operation(job,
                  {.strategy = Strategy::engrave, .cutter = sim::parse_cutter("vee:12:90"), .depth_mm = 6});
    return job;
}

}  // namespace

std::vector<ExampleJob> example_jobs() {
    return {{msg("A stand: the drawing alone"), stand_drawing},
            {msg("A stand: holes, pocket and outline"), stand},
            {msg("An engraved lid"), lid},
            {msg("A sign with text on an arc"), sign}};
}

}  // namespace stanok::cam

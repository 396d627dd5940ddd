#include "app/gui/view/measuring.hpp"

#include "app/gui/program/program_model.hpp"
#include "sim/scenery/measuring/round_readings.hpp"
#include "sim/stock/round_part.hpp"
#include "sim/stock/stock.hpp"

namespace stanok::gui {
namespace {

using scenery::Ray;
using scenery::Reading;

std::optional<Vec2> at_height(const Ray& ray, double z) {
    constexpr double least_slope = 0.02;  // seen edge-on, a plane has no points to tell apart
    return ray.direction.z < -least_slope ? std::optional<Vec2>(ray.at((z - ray.origin.z) / ray.direction.z))
                                          : std::nullopt;
}

/// Where a ray passes nearest to the axis.
Vec3 beside_axis(const sim::RoundAxis& axis, const Ray& ray) {
    const Vec2 origin = axis.across(ray.origin);
    const Vec2 way = axis.across(ray.at(1)) - origin;
    return ray.at(-glm::dot(origin, way) / std::max(glm::dot(way, way), 1e-9));
}

/// A drag makes a section along the axis or across it, whichever it is nearer to.
Reading read_round(MeasuringTool tool, const sim::Part& part, const Ray& ray,
                   const std::optional<Ray>& second, Vec3 work_zero) {
    const sim::RoundPart& round = *part.round();
    std::optional<Vec3> point = scenery::point_on(part, ray);
    if (second) {
        const sim::RoundAxis axis = sim::axis_of(part.blank());
        const Vec3 from = beside_axis(axis, ray);
        const Vec3 to = beside_axis(axis, *second);
        const Ray middle{(ray.origin + second->origin) / 2.0,
                         glm::normalize(ray.direction + second->direction)};
        point = scenery::point_on(part, middle).value_or(point.value_or((from + to) / 2.0));
        if (glm::distance(axis.across(from), axis.across(to)) > std::abs(axis.along(from) - axis.along(to))) {
            return scenery::read_cross_section(round, *point, work_zero);
        }
    }
    if (!point) {
        return {.lines = {msg("There is no wood there. Click the part.")}};
    }
    switch (tool) {
        case MeasuringTool::caliper:
            return scenery::read_caliper(round, *point);
        case MeasuringTool::hole:
            return scenery::read_diameter(round, *point, work_zero);
        case MeasuringTool::section:
            return scenery::read_axial_section(round, *point, work_zero);
        default:
            return scenery::read_depth(round, *point, work_zero);
    }
}

Reading read(MeasuringTool tool, const sim::Part& part, const Ray& ray, const std::optional<Ray>& second,
             Vec3 work_zero) {
    if (part.round() != nullptr) {
        return read_round(tool, part, ray, second, work_zero);
    }
    if (second) {
        const auto from = at_height(ray, part.blank().top());
        const auto to = at_height(*second, part.blank().top());
        return from && to ? scenery::read_section(part, *from, *to, work_zero)
                          : Reading{.lines = {msg("Look at the part from above to draw a section's line.")}};
    }
    const std::optional<Vec3> point = scenery::point_on(part, ray);
    if (!point) {
        return {.lines = {msg("There is no wood there. Click the part.")}};
    }
    switch (tool) {
        case MeasuringTool::caliper:
            return scenery::read_caliper(part, *point);
        case MeasuringTool::hole:
            return scenery::read_hole(part, *point, work_zero);
        case MeasuringTool::section:
            return scenery::read_section(part, *point, *point, work_zero);
        default:
            return scenery::read_depth(part, *point, work_zero);
    }
}

}  // namespace

Ray in_part_frame(const Scene& scene, const Ray& ray) {
    if (!scene.stock || scene.stock->part().blank().shape != sim::BlankShape::bar) {
        return ray;
    }
    const auto turned = [&](Vec3 point) {
        return sim::to_part_frame(scene.stock->part().blank(), point, scene.tool.a_deg);
    };
    return {turned(ray.origin), glm::normalize(turned(ray.at(100)) - turned(ray.origin))};
}

Measuring::Measuring(Workbench& workbench)
    : scenes_(workbench.shared<SceneModel>()), job_(workbench.activity) {
    scenes_.changed.connect(this, [this] { catch_up(); });
    workbench.shared<ProgramModel>().opened.connect(this, [this] { take_tool(tool_); });
}

void Measuring::take_tool(MeasuringTool tool) {
    job_.cancel();
    tool_ = tool;
    read_ = nullptr;
    read_stock_ = nullptr;
    reading_.reset();
    changed.emit();
}

void Measuring::measure(const Ray& ray, const std::optional<Ray>& second) {
    job_.cancel();
    const Scene& scene = scenes_.scene();
    read_ = [tool = tool_, first = in_part_frame(scene, ray),
             last = second ? std::optional(in_part_frame(scene, *second)) : std::nullopt](
                const sim::Part& part, Vec3 work_zero) { return read(tool, part, first, last, work_zero); };
    read_in_ = scenes_.showing();
    read_stock_ = nullptr;
    catch_up();
}

std::vector<Message> Measuring::lines() const {
    if (tool_ == MeasuringTool::none) {
        return {};
    }
    if (!scenes_.scene().stock) {
        return {msg("There is no blank to measure.")};
    }
    if (reading_) {
        return reading_->lines;
    }
    constexpr std::array<std::string_view, 4> advice{
        N_("Click a point of the part to read its depth."),
        N_("Click in a cut, or on the wood between two cuts."), N_("Click inside a hole."),
        N_("Drag across the part, or click for a section along X.")};
    constexpr std::array<std::string_view, 4> round_advice{
        advice[0], N_("Click the part to read its diameter, and a length along the axis."),
        N_("Click the part to read its diameter and its bore."),
        N_("Click for a section along the axis, or drag across the axis.")};
    return {msg(
        (scenes_.scene().stock->round() ? round_advice : advice).at(static_cast<std::size_t>(tool_) - 1))};
}

void Measuring::catch_up() {
    const Scene& scene = scenes_.scene();
    if (read_ && (!scene.stock || scenes_.showing() != read_in_)) {
        take_tool(tool_);
    }
    if (!read_ || job_.running() || (scene.stock == read_stock_ && scene.work_origin == read_zero_)) {
        return;
    }
    read_stock_ = scene.stock;
    read_zero_ = scene.work_origin;
    job_.start(
        {},
        [read = read_, stock = read_stock_, zero = read_zero_](Progress&) {
            return read(stock->part(), zero);
        },
        [this](Reading reading) {
            reading_ = std::move(reading);
            changed.emit();
            catch_up();
        });
}

}  // namespace stanok::gui

#include "app/gui/view/measuring.hpp"

#include "app/gui/program/program_model.hpp"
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

Reading read(MeasuringTool tool, const sim::Part& part, const Ray& ray, const std::optional<Ray>& second,
             Vec3 work_zero) {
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
    read_ = [tool = tool_, ray, second](const sim::Part& part, Vec3 work_zero) {
        return read(tool, part, ray, second, work_zero);
    };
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
    return {msg(advice.at(static_cast<std::size_t>(tool_) - 1))};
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

// The measuring tool in hand and its last reading, which is taken again whenever the wood changes.
// Get it with workbench.shared<Measuring>().
#pragma once

#include <cstdint>
#include <functional>
#include <optional>

#include <wx/event.h>

#include "app/gui/program/scene_model.hpp"
#include "sim/scenery/measuring/readings.hpp"

namespace stanok::gui {

enum class MeasuringTool : std::uint8_t { none, depth, caliper, hole, section };

/// A ray of the scene as a bar that A has turned sees it. Readings are in that frame too.
scenery::Ray in_part_frame(const Scene& scene, const scenery::Ray& ray);

class Measuring : public wxEvtHandler {
public:
    explicit Measuring(Workbench& workbench);

    MeasuringTool tool() const { return tool_; }
    void take_tool(MeasuringTool tool);
    /// Where the ray meets the wood. A section runs on to where `second` does, at the same height.
    void measure(const scenery::Ray& ray, const std::optional<scenery::Ray>& second = {});

    const std::optional<scenery::Reading>& reading() const { return reading_; }
    /// The reading's lines, or else how to use the tool.
    std::vector<Message> lines() const;

    Signal<> changed;

private:
    void catch_up();

    SceneModel& scenes_;
    MeasuringTool tool_ = MeasuringTool::none;
    std::function<scenery::Reading(const sim::Part&, Vec3 work_zero)> read_;
    Showing read_in_ = Showing::preview;
    std::shared_ptr<const sim::Stock> read_stock_;
    Vec3 read_zero_{0};
    std::optional<scenery::Reading> reading_;
    Job job_;
};

}  // namespace stanok::gui

// What the 3D view and the trace show: either the program's preview at some moment of its timeline,
// or the machine as the operator drives it. Get it with workbench.shared<SceneModel>().
#pragma once

#include <cstdint>
#include <memory>
#include <optional>

#include "app/gui/shell/workbench.hpp"
#include "interpreter/move.hpp"
#include "sim/shop/setup.hpp"

namespace stanok::sim {
class Stock;
struct Simulation;
}  // namespace stanok::sim

namespace stanok::gui {

/// Positions are those of `setup`. What is behind a pointer never changes, so compare pointers to see
/// what must be drawn anew.
struct Scene {
    std::shared_ptr<const sim::Setup> setup;     ///< Null shows an empty workshop.
    std::shared_ptr<const sim::Stock> stock;     ///< Null when there is no blank on the table.
    std::shared_ptr<const sim::Simulation> run;  ///< Its moves are the path; may be null.
    Vec3 path_offset{0};                         ///< Added to the run's positions.
    std::size_t moves_done = 0;                  ///< Of the run.
    int line = 0;                                ///< The program's line under way; 0 for none.
    gcode::Position tool;                        ///< The tip.
    std::optional<sim::Cutter> cutter;           ///< Empty when the collet is.
    gcode::Spindle spindle;
    Vec3 work_origin{0};
    std::optional<Box3> touch_plate;
    std::optional<Box3> paper;
};

enum class Showing : std::uint8_t { preview, machine };

class SceneModel {
public:
    explicit SceneModel(Workbench& /*workbench*/) {}

    Showing showing() const { return showing_; }
    const Scene& scene() const { return showing_ == Showing::preview ? preview_ : machine_; }

    /// Whoever acts takes the view: editing and the timeline show the preview, the operator the machine.
    void show(Showing which) {
        if (which != showing_) {
            showing_ = which;
            changed.emit();
        }
    }
    void set_scene(Showing which, Scene scene) {
        (which == Showing::preview ? preview_ : machine_) = std::move(scene);
        if (which == showing_) {
            changed.emit();
        }
    }

    Signal<> changed;

private:
    Showing showing_ = Showing::preview;
    Scene preview_;
    Scene machine_;
};

}  // namespace stanok::gui

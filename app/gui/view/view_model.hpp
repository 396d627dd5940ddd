// What other features ask of the 3D view, beyond the Scene: a target to compare with, a part of the machine
// to click, colours for the path. Get it with workbench.shared<ViewModel>().
#pragma once

#include <cstdint>
#include <memory>
#include <string>
#include <utility>
#include <vector>

#include "app/gui/shell/workbench.hpp"
#include "base/figure.hpp"

namespace stanok::lessons {
struct Target;
}
namespace stanok::sim {
struct Simulation;
}

namespace stanok::gui {

enum class TargetLook : std::uint8_t {
    hidden,
    ghost,      ///< Its walls and floors show through the wood.
    alone,      ///< In place of the wood.
    deviation,  ///< Gouges and leftovers are coloured on the wood, with a legend.
};

enum class PartPicking : std::uint8_t {
    off,
    quiz,   ///< The whole machine is shown, and the part under the pointer lights up.
    named,  ///< Its name is shown too.
};

/// A colour for each move of one run, such as its cutting load. Other runs are drawn as usual.
struct PathColours {
    struct Entry {
        figure::Ink ink = figure::Ink::accent;
        Message label;
    };

    std::shared_ptr<const sim::Simulation> run;
    Message title;
    std::vector<Entry> legend;                ///< At most 8.
    std::vector<std::uint8_t> entry_of_move;  ///< By the move's index. One beyond the legend leaves it plain.
};

class ViewModel {
public:
    explicit ViewModel(Workbench& /*workbench*/) {}

    /// It is laid over the scene's blank, wherever that lies. Null takes it away. The user can change the
    /// look.
    void set_target(std::shared_ptr<const lessons::Target> target, double tolerance_mm = 0.1,
                    TargetLook look = TargetLook::hidden) {
        target_ = std::move(target);
        tolerance_mm_ = tolerance_mm;
        set_target_look(look);
    }
    void set_target_look(TargetLook look) { set(target_look_, target_ ? look : TargetLook::hidden); }
    const std::shared_ptr<const lessons::Target>& target() const { return target_; }
    double tolerance_mm() const { return tolerance_mm_; }
    TargetLook target_look() const { return target_look_; }

    /// While it is on, a click emits part_clicked. Ids are those of sim/scenery/machines/machine_parts.hpp.
    void set_part_picking(PartPicking picking) { set(part_picking_, picking); }
    PartPicking part_picking() const { return part_picking_; }
    /// Keeps these parts lit, such as the student's answer.
    void light_parts(std::vector<std::string> ids) { set(lit_parts_, std::move(ids)); }
    const std::vector<std::string>& lit_parts() const { return lit_parts_; }

    void set_path_colours(std::shared_ptr<const PathColours> colours) {
        set(path_colours_, std::move(colours));
    }
    const std::shared_ptr<const PathColours>& path_colours() const { return path_colours_; }

    Signal<> changed;
    Signal<const std::string&> part_clicked;

private:
    template <class Value>
    void set(Value& member, Value value) {
        member = std::move(value);
        changed.emit();
    }

    std::shared_ptr<const lessons::Target> target_;
    double tolerance_mm_ = 0.1;
    TargetLook target_look_ = TargetLook::hidden;
    PartPicking part_picking_ = PartPicking::off;
    std::vector<std::string> lit_parts_;
    std::shared_ptr<const PathColours> path_colours_;
};

}  // namespace stanok::gui

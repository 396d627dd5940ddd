// The workshop, or its trace from above: the Scene on a canvas, with markers, readings and legends over it.
#pragma once

#include <cstdint>
#include <optional>

#include "app/gui/view/canvas/canvas.hpp"
#include "app/gui/view/scene_stage.hpp"

namespace stanok::gui {

class Comparison;
class Markers;
class Measuring;
class Shell;
struct Marker;

enum class Framing : std::uint8_t { part, machine };

/// What the user has chosen to see. Get it with workbench.shared<>().
class ViewChoices {
public:
    enum class Switch : std::uint8_t { machine, path, see_through, cut_open };

    explicit ViewChoices(Workbench& workbench) : settings_(workbench.settings) {}

    bool is_on(Switch which) const;
    void flip(Switch which);

    Signal<> changed;

private:
    Settings& settings_;
};

class SceneView : public Canvas {
public:
    SceneView(wxWindow* parent, Shell& shell, Projection projection);

    /// Until another program is opened or the other scene shown.
    void frame_on(Framing framing);
    /// What its cards say.
    wxString GetLabel() const override;

private:
    void paint_over(Overlay& overlay) override;
    void clicked(Vec2 pixel) override;
    void hovered(std::optional<Vec2> pixel) override;
    bool dragged(Vec2 from, Vec2 to, bool finished) override;
    std::optional<Vec3> point_under(const scenery::Ray& ray) const override;
    void fit() override;
    void show_menu() override;

    void refresh();
    void catch_up();
    void follow_with_camera();
    Framing natural_framing() const;
    Box3 part_box() const;
    void frame_anew();
    StageOptions options() const;
    bool picks_parts() const;
    Vec3 place_of(const Marker& marker) const;
    const Marker* marker_at(Vec2 pixel) const;

    void paint_reading(Overlay& overlay) const;
    void paint_markers(Overlay& overlay) const;
    void paint_legends(Overlay& overlay) const;

    Shell& shell_;
    SceneModel& scenes_;
    ViewModel& model_;
    ViewChoices& choices_;
    Comparison& comparison_;
    Measuring& measuring_;
    Markers& markers_;
    SceneStage stage_;
    bool behind_ = true;  ///< Something has changed since the stage was set.
    Showing showing_ = Showing::preview;
    PartPicking picking_ = PartPicking::off;
    Scene show_piece_;

    std::optional<Framing> chosen_framing_;
    Framing framing_ = Framing::part;
    Box3 framed_work_;
    bool frame_afresh_ = true;
    bool awaits_program_ = false;
    double table_y_ = 0;

    std::optional<Vec2> pointer_;
    scenery::MachinePart hovered_part_ = scenery::MachinePart::none;
    std::vector<Vec2> drawn_line_;
};

}  // namespace stanok::gui

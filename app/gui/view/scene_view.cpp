// How the view follows the scene and answers the pointer. scene_view_overlay.cpp paints over it.
#include "app/gui/view/scene_view.hpp"

#include <utility>

#include "app/gui/program/program_model.hpp"
#include "app/gui/shell/shell.hpp"
#include "app/gui/view/comparison.hpp"
#include "app/gui/view/markers.hpp"
#include "app/gui/view/measuring.hpp"
#include "sim/run/playback.hpp"
#include "sim/run/simulation.hpp"
#include "sim/scenery/tool_path.hpp"
#include "sim/shop/round_blank.hpp"

namespace stanok::gui {
namespace {

using scenery::MachinePart;

constexpr std::array switch_settings{"view.machine", "view.path", "view.see-through", "view.cut-open"};

}  // namespace

bool ViewChoices::is_on(Switch which) const {
    return settings_.flag(switch_settings.at(static_cast<std::size_t>(which)), which < Switch::see_through);
}

void ViewChoices::flip(Switch which) {
    settings_.set_flag(switch_settings.at(static_cast<std::size_t>(which)), !is_on(which));
    changed.emit();
}

SceneView::SceneView(wxWindow* parent, Shell& shell, Projection projection)
    : Canvas(parent, shell.workbench().activity, projection),
      shell_(shell),
      scenes_(shell.workbench().shared<SceneModel>()),
      model_(shell.workbench().shared<ViewModel>()),
      choices_(shell.workbench().shared<ViewChoices>()),
      comparison_(shell.workbench().shared<Comparison>()),
      measuring_(shell.workbench().shared<Measuring>()),
      markers_(shell.workbench().shared<Markers>()) {
    for (Signal<>* signal : {&scenes_.changed, &model_.changed, &choices_.changed, &comparison_.changed}) {
        signal->connect(this, [this] { refresh(); });
    }
    markers_.changed.connect(this, [this] { Refresh(false); });
    markers_.picked_at.connect(this, [this](Vec3 place) { bring_into_view(place); });
    measuring_.changed.connect(this, [this] {
        SetCursor(measuring_.tool() == MeasuringTool::none ? wxNullCursor : wxCursor(wxCURSOR_CROSS));
        Refresh(false);
    });
    auto& program = shell.workbench().shared<ProgramModel>();
    program.opened.connect(this, [this] { awaits_program_ = true; });
    program.previewed.connect(this, [this] {
        if (std::exchange(awaits_program_, false)) {
            frame_afresh_ = true;
            refresh();
        }
    });
    Bind(wxEVT_KEY_DOWN, [this](wxKeyEvent& event) {
        if (event.GetKeyCode() == WXK_ESCAPE && measuring_.tool() != MeasuringTool::none) {
            measuring_.take_tool(MeasuringTool::none);
        } else {
            event.Skip();
        }
    });
    Bind(wxEVT_PAINT, [this](wxPaintEvent& event) {
        catch_up();
        event.Skip();
    });
}

// A hidden view does nothing until it is painted again.
void SceneView::refresh() {
    if (!std::exchange(behind_, true)) {
        CallAfter([this] {
            if (IsShownOnScreen()) {
                catch_up();
            }
        });
    }
}

void SceneView::catch_up() {
    if (!std::exchange(behind_, false)) {
        return;
    }
    const Scene& scene = scenes_.scene();
    frame_afresh_ |= showing_ != scenes_.showing();
    showing_ = scenes_.showing();
    frame_afresh_ |=
        !scene.stock && stage_.scene().stock && picking_ != PartPicking::quiz;  // the blank is gone
    if (picking_ != model_.part_picking()) {
        picking_ = model_.part_picking();
        frame_afresh_ = true;
        hovered_part_ = MachinePart::none;
        if (picking_ == PartPicking::quiz) {
            show_piece_ = show_piece(sim::load_machine(sim::default_machine_id));
        }
    }
    stage_.set_scene(picking_ == PartPicking::quiz ? show_piece_ : scene);
    frame_afresh_ |= camera().lying != stage_.is_lying(is_flat());
    set_lying(stage_.is_lying(is_flat()));
    show(stage_.composer(options()));
    follow_with_camera();
}

bool SceneView::picks_parts() const {
    return picking_ != PartPicking::off;
}

StageOptions SceneView::options() const {
    using enum ViewChoices::Switch;
    StageOptions options{.machine = choices_.is_on(machine) || picks_parts(),
                         .path = choices_.is_on(path) || projection() == Projection::plan,
                         .see_through = choices_.is_on(see_through),
                         .cut_open = choices_.is_on(cut_open),
                         .fading = !picks_parts() && model_.lit_parts().empty(),
                         .path_colours = model_.path_colours()};
    for (const std::string& id : model_.lit_parts()) {
        if (const auto part = scenery::find_machine_part(id)) {
            options.lit.push_back(*part);
        }
    }
    if (hovered_part_ != MachinePart::none) {
        options.lit.push_back(hovered_part_);
    }
    if (picking_ != PartPicking::quiz) {
        comparison_.apply(options);
    }
    return options;
}

/// An operator sees the whole machine until the cutter comes to the blank.
Framing SceneView::natural_framing() const {
    const Scene& scene = stage_.scene();
    if (picks_parts() || showing_ == Showing::preview) {
        return picks_parts() ? Framing::machine : Framing::part;
    }
    if (!scene.stock || !scene.setup || is_flat()) {
        return Framing::machine;
    }
    const sim::Blank& blank = scene.setup->blank;
    const Box3 near = blank.box.grown(framing_ == Framing::part ? 70 : 30);
    const Vec3 tool(Vec2(scene.tool.xyz),
                    blank.shape == sim::BlankShape::turned ? scene.tool.xyz.z : blank.top());
    return near.contains(tool) ? Framing::part : Framing::machine;
}

void SceneView::frame_anew() {
    if (framing_ == Framing::machine && !is_flat()) {
        frame(stage_.machine_outline());
    } else {
        frame(framing_ == Framing::part ? part_box() : stage_.table_box());
    }
}

Box3 SceneView::part_box() const {
    Box3 box = stage_.work_box();
    if (is_flat() && stage_.path() && showing_ == Showing::preview) {
        box.include(stage_.path()->bounds().grown(5));
    }
    const double room_mm = is_flat() ? 0 : 0.08 * glm::length(box.size());  // for the tool
    box.max[camera().lying ? 0 : 2] += room_mm;
    if (const auto& setup = stage_.scene().setup; setup && setup->blank.is_round()) {
        box.min -= sim::axis_of(setup->blank).direction * room_mm;  // and for a glimpse of the chuck
    }
    return box;
}

void SceneView::follow_with_camera() {
    const double tool_y = stage_.scene().tool.xyz.y;
    const double table_moved = tool_y - std::exchange(table_y_, tool_y);
    const bool afresh = std::exchange(frame_afresh_, false);
    if (afresh) {
        chosen_framing_.reset();
    }
    const Framing framing = chosen_framing_.value_or(natural_framing());
    const Box3 work = framing == Framing::part ? part_box() : stage_.table_box();
    const bool lost = work != framed_work_ && !camera().sees(work);
    if (afresh || lost || (is_framed() && (framing != framing_ || work != framed_work_))) {
        framing_ = framing;
        frame_anew();
    } else if (framing_ == Framing::machine && stage_.has_moving_table() && !is_flat()) {
        shift(
            {0, table_moved, 0});  // the scene is in the table's coordinates, but the eye stands on the floor
    }
    framed_work_ = work;
}

void SceneView::frame_on(Framing framing) {
    catch_up();
    chosen_framing_ = framing_ = framing;
    frame_anew();
}

void SceneView::fit() {
    if (measuring_.tool() == MeasuringTool::none) {  // or two quick readings would lose the user's zoom
        frame_anew();
    }
}

void SceneView::show_menu() {
    shell_.pop_up({"view.fit", "view.whole-machine", "view.look", "", "view.show-machine", "view.show-path",
                   "view.see-through", "view.cut-open", "view.name-parts", "", "view.compare", "",
                   "file.export-png", "file.export-stl"});
}

std::optional<Vec3> SceneView::point_under(const scenery::Ray& ray) const {
    const auto& stock = stage_.scene().stock;
    if (stock && stock->round()) {
        const auto on_part = scenery::point_on(stock->part(), in_part_frame(stage_.scene(), ray));
        return on_part ? std::optional(stage_.from_part(*on_part)) : std::nullopt;
    }
    const auto on_wood = stock ? scenery::point_on(stock->part(), ray) : std::nullopt;
    const auto to_table = scenery::hit(ray, stage_.table_box());
    return on_wood || !to_table ? on_wood : ray.at(*to_table);
}

/// What happened in a bar turns with it.
Vec3 SceneView::place_of(const Marker& marker) const {
    const Finding& finding = marker.finding;
    const Scene& scene = stage_.scene();
    const bool on_machine =
        finding.code == "clamp-collision" || finding.code == "table-cut" || finding.code == "travel-limit";
    if (on_machine || !finding.time_s || !scene.run || !scene.setup ||
        scene.setup->blank.shape != sim::BlankShape::bar) {
        return *finding.place;
    }
    const double a_then_deg = sim::pose_at(*scene.run, *finding.time_s).position.a_deg;
    return stage_.from_part(sim::to_part_frame(scene.setup->blank, *finding.place, a_then_deg));
}

const Marker* SceneView::marker_at(Vec2 pixel) const {
    const Marker* found = nullptr;
    for (const Marker* marker : markers_.shown()) {
        const Vec2 offset = pixel - Vec2(camera().project(place_of(*marker)));
        found = Box2{{-10, -29}, {10, 4}}.contains(offset) && !picks_parts() ? marker : found;
    }
    return found;
}

void SceneView::clicked(Vec2 pixel) {
    auto& program = shell_.workbench().shared<ProgramModel>();
    if (measuring_.tool() != MeasuringTool::none && picking_ != PartPicking::quiz) {
        measuring_.measure(camera().ray(pixel));
    } else if (picks_parts()) {
        if (const MachinePart part = scenery::part_at(stage_.props(), camera(), pixel);
            part != MachinePart::none) {
            model_.part_clicked.emit(std::string(scenery::id_of(part)));
        }
    } else if (const Marker* marker = marker_at(pixel)) {
        program.finding_picked.emit(Finding(marker->finding));
    } else {
        markers_.drop_pick();
        scenery::Camera on_path = camera();
        on_path.target -= stage_.scene().path_offset;
        const auto& path = stage_.path();
        if (const auto move = path && options().path
                                  ? path->pick(on_path, pixel, 5, stage_.scene().tool.a_deg)
                                  : std::nullopt) {
            program.line_picked.emit(path->run().moves[*move].line);
        }
    }
}

void SceneView::hovered(std::optional<Vec2> pixel) {
    const bool had_tag = pointer_ && marker_at(*pointer_) != nullptr;
    const bool came_or_left = pointer_.has_value() != pixel.has_value();
    pointer_ = pixel;
    const MachinePart part =
        pixel && picks_parts() ? scenery::part_at(stage_.props(), camera(), *pixel) : MachinePart::none;
    if (std::exchange(hovered_part_, part) != part) {
        refresh();
    }
    if (had_tag || came_or_left || picking_ == PartPicking::named ||
        (pixel && marker_at(*pixel) != nullptr)) {
        Refresh(false);
    }
}

bool SceneView::dragged(Vec2 from, Vec2 to, bool finished) {
    if (measuring_.tool() != MeasuringTool::section) {
        return false;
    }
    drawn_line_ = finished ? std::vector<Vec2>() : std::vector{from, to};
    if (finished) {
        measuring_.measure(camera().ray(from), camera().ray(to));
    }
    Refresh(false);
    return true;
}

}  // namespace stanok::gui

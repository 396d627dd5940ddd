// What is written over the scene: work zero, the spindle's cross, markers, readings and legends.
#include "app/gui/view/canvas/overlay.hpp"
#include "app/gui/view/comparison.hpp"
#include "app/gui/view/markers.hpp"
#include "app/gui/view/measuring.hpp"
#include "app/gui/view/scene_view.hpp"
#include "app/gui/widgets/text.hpp"
#include "base/figure_sheet.hpp"
#include "sim/scenery/wood/deviation_colours.hpp"

namespace stanok::gui {
namespace {

void paint_cross(Overlay& overlay, const Scene& scene) {
    if (const auto at = overlay.pixel_of(scene.tool.xyz)) {
        const double radius = scene.cutter ? scene.cutter->radius_mm() / overlay.camera().mm_per_px() : 0;
        const double arm = radius + 11;
        const wxColour ink = colour(Ink::strong);
        overlay.line(std::array{*at - Vec2(arm, 0), *at + Vec2(arm, 0)}, ink);
        overlay.line(std::array{*at - Vec2(0, arm), *at + Vec2(0, arm)}, ink);
        overlay.line(figure::arc_points(*at, radius), ink);
    }
}

}  // namespace

wxString SceneView::GetLabel() const {
    wxString text = Canvas::GetLabel();
    for (const Message& line : measuring_.lines()) {
        text += (text.empty() ? L"" : L"\n") + to_wx(line);
    }
    return text;
}

void SceneView::paint_over(Overlay& overlay) {
    const Scene& scene = stage_.scene();
    if (picking_ == PartPicking::quiz) {
        overlay.axes(overlay.camera().size_px - Vec2(52, 30), 28);
        return;
    }
    if (const auto zero = overlay.pixel_of(scene.work_origin); zero && scene.setup) {
        overlay.axes(*zero, 34, scene.setup->blank.shape != sim::BlankShape::turned);
        overlay.disc(*zero, 3, colour(Ink::paper), colour(Ink::strong));
    }
    if (is_flat() && scene.setup) {
        paint_cross(overlay, scene);
    }
    paint_reading(overlay);
    paint_legends(overlay);
    if (!picks_parts()) {
        paint_markers(overlay);
    } else if (pointer_ && hovered_part_ != scenery::MachinePart::none) {
        overlay.tag(*pointer_ - Vec2(0, 10), to_wx(scenery::title_of(hovered_part_)));
    }
}

void SceneView::paint_reading(Overlay& overlay) const {
    const wxColour ink = colour(Ink::violet);
    overlay.line(drawn_line_, ink);
    if (measuring_.tool() != MeasuringTool::none && !pointer_ &&
        !measuring_.reading()) {  // where Enter measures
        overlay.disc(overlay.camera().size_px / 2.0, 5, wxTransparentColour, ink);
    }
    if (const auto& reading = measuring_.reading()) {
        std::vector<Vec3> outline = reading->outline;
        std::ranges::for_each(outline, [&](Vec3& point) { point = stage_.from_part(point); });
        overlay.polyline(outline, ink);
        double along = 0.5;
        for (const scenery::Reading::Size& size : reading->sizes) {
            const auto from = overlay.pixel_of(stage_.from_part(size.from));
            const auto to = overlay.pixel_of(stage_.from_part(size.to));
            if (from && to) {
                overlay.arrow(*from, *to, ink, true);
                // Two sizes cross at their middles, and a short one would be lost under its words.
                const Vec2 highest = from->y < to->y ? *from : *to;
                const Vec2 at = glm::distance(*from, *to) < 70 ? Vec2((from->x + to->x) / 2, highest.y)
                                                               : glm::mix(*from, *to, along);
                overlay.tag(at - Vec2(0, 5), to_wx(size.text), Ink::violet);
            }
            along = 0.82;
        }
        if (const auto at =
                reading->point ? overlay.pixel_of(stage_.from_part(*reading->point)) : std::nullopt) {
            overlay.disc(*at, 3, ink, colour(Ink::paper));
        }
    }
    std::vector<CardLine> lines;
    for (const Message& line : measuring_.lines()) {
        lines.push_back({to_wx(line), lines.empty() && measuring_.reading()});
    }
    overlay.card(Corner::top_left, lines);
}

void SceneView::paint_markers(Overlay& overlay) const {
    const Marker* hovered = pointer_ ? marker_at(*pointer_) : nullptr;
    const Marker* explained = hovered;
    for (const Marker* marker : markers_.shown()) {
        if (const auto at = overlay.pixel_of(place_of(*marker))) {
            overlay.pin(*at, marker->finding.severity, marker->picked || marker == hovered);
            explained = explained == nullptr && marker->picked ? marker : explained;
        }
    }
    if (const auto at = explained != nullptr ? overlay.pixel_of(place_of(*explained)) : std::nullopt) {
        overlay.tag(*at - Vec2(0, 36), to_wx(explained->finding.what), ink_of(explained->finding.severity));
    }
}

void SceneView::paint_legends(Overlay& overlay) const {
    const StageOptions shown = options();
    std::vector<CardLine> lines;
    if (shown.target_look != TargetLook::hidden && !comparison_.program_name().empty()) {
        lines.push_back({ui("Target: {0}", comparison_.program_name()), true});
    }
    if (shown.target_look == TargetLook::alone) {
        lines.push_back({ui("This is the target, not what was cut.")});
    } else if (shown.target_look == TargetLook::deviation) {
        for (const scenery::LegendEntry& entry : scenery::deviation_legend(comparison_.tolerance_mm())) {
            lines.push_back({to_wx(entry.label), false, entry.colour});
        }
    }
    overlay.card(Corner::bottom_left, lines);
    if (shown.path && shown.path_colours && shown.path_colours->run == stage_.scene().run) {
        lines = {{to_wx(shown.path_colours->title), true}};
        for (const PathColours::Entry& entry : shown.path_colours->legend) {
            lines.push_back(
                {to_wx(entry.label), false,
                 scenery::rgb(figure::colour_of(entry.ink, false), scenery::ColourMap::plain_alpha)});
        }
        overlay.card(Corner::bottom_left, lines);
    }
}

}  // namespace stanok::gui

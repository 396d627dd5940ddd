// The dialogs that draw a shape or lettering, with a picture that follows the typing, and those that move
// and join contours.
#include <wx/choice.h>
#include <wx/textctrl.h>

#include "app/gui/cam/panes.hpp"
#include "app/gui/widgets/controls.hpp"
#include "app/gui/widgets/figure_view.hpp"
#include "app/gui/widgets/form.hpp"
#include "base/error.hpp"
#include "base/files.hpp"
#include "cam/drawing/fonts.hpp"
#include "cam/drawing/lettering.hpp"
#include "cam/drawing/shapes.hpp"
#include "cam/milling/plan_view.hpp"

namespace stanok::gui {
namespace {

using Contours = std::vector<cam::Contour>;
using Number = std::function<double()>;

constexpr NumberRule size_rule{0.1, 10'000};

class ShapeDialog : public FormDialog {
public:
    ShapeDialog(wxWindow* parent, CamModel& model, const wxString& title)
        : FormDialog(parent, title), model_(model) {}

    /// The middle of the blank, where a new shape is first offered.
    Vec2 middle() const {
        return glm::round(model_.plan() != nullptr ? model_.plan()->blank.outline().centre()
                                                   : Vec2(150, 100));
    }

    Number number(const std::string& name, const wxString& label, double value, NumberRule rule = {},
                  const wxString& unit = ui("mm")) {
        return [&field = form().add_number("shape." + name, label, unit, value, rule)] {
            return field.value().value();
        };
    }

    std::function<Vec2()> point(const wxString& x_label, const wxString& y_label, Vec2 value) {
        const Number x = number("x", x_label, value.x);
        const Number y = number("y", y_label, value.y);
        return [x, y] { return Vec2(x(), y()); };
    }

    void add(const std::function<Contours()>& make) {
        auto* picture = new FigureView(&form());
        picture->SetMinSize(FromDIP(wxSize(380, 210)));
        form().add_row({}, picture);
        const auto show = [&] {
            try {
                if (form().valid()) {
                    picture->set_figure(picture_with(make()));
                }
            } catch (const UserError&) {  // its cause is shown when the user accepts
                picture->set_figure(picture_with({}));
            }
        };
        form().changed.connect(this, show);
        show();
        Contours made;
        if (ask(ui("Add"), [&] { made = make(); })) {
            model_.add_contours(made);
        }
    }

private:
    figure::Figure picture_with(const Contours& added) const {
        cam::MillingJob job{.contours = model_.job().contours, .blank = model_.job().blank};
        const CamModel::Picks picked = cam::places_from(job.contours.size(), added.size());
        job.contours.insert(job.contours.end(), added.begin(), added.end());
        const cam::MillingPlan bare = cam::plan_job(std::move(job));
        figure::Figure picture = cam::plan_view(bare.job, &bare, {picked});
        for (figure::Path& path : picture.paths) {
            path.legend.clear();
            path.width_px = 1.2;
        }
        return picture;
    }

    CamModel& model_;
};

CamModel::Picks contours_to_edit(const CamModel& model) {
    if (model.job().contours.empty()) {
        throw UserError("nothing-to-cut", msg("There are no contours yet."));
    }
    return model.picked_or_all();
}

}  // namespace

void ask_rectangle(wxWindow* parent, CamModel& model) {
    ShapeDialog dialog(parent, model, ui("Rectangle"));
    const auto corner = dialog.point(ui("Left edge, X"), ui("Near edge, Y"), dialog.middle() - Vec2(40, 25));
    const Number length = dialog.number("length", ui("Along X"), 80, size_rule);
    const Number width = dialog.number("width", ui("Along Y"), 50, size_rule);
    const Number radius = dialog.number("radius", ui("Corner radius"), 0, {0, 10'000});
    dialog.add([&] {
        return Contours{cam::make_rectangle({corner(), corner() + Vec2(length(), width())}, radius())};
    });
}

void ask_circle(wxWindow* parent, CamModel& model) {
    ShapeDialog dialog(parent, model, ui("Circle"));
    const auto centre = dialog.point(ui("Centre, X"), ui("Centre, Y"), dialog.middle());
    const Number diameter = dialog.number("diameter", ui("Diameter"), 40, size_rule);
    dialog.add([&] { return Contours{cam::make_circle({centre(), diameter() / 2})}; });
}

void ask_arc(wxWindow* parent, CamModel& model) {
    ShapeDialog dialog(parent, model, ui("Arc"));
    const auto centre = dialog.point(ui("Centre, X"), ui("Centre, Y"), dialog.middle());
    const Number radius = dialog.number("radius", ui("Radius"), 40, size_rule);
    const Number start = dialog.number("start", ui("From the angle"), 30, {-360, 360}, to_wx("°"));
    const Number end = dialog.number("end", ui("Counterclockwise to"), 150, {-360, 360}, to_wx("°"));
    dialog.add([&] { return Contours{cam::make_arc({centre(), radius()}, start(), end())}; });
}

void ask_lettering(wxWindow* parent, CamModel& model) {
    ShapeDialog dialog(parent, model, ui("Lettering"));
    const std::vector<std::filesystem::path> fonts = cam::installed_fonts();
    std::vector<wxString> names;
    for (const std::filesystem::path& font : fonts) {
        names.push_back(to_wx(path_to_utf8(font.stem())));
    }
    const wxTextCtrl* text = dialog.form().add_text("shape.text", ui("Text"), ui("Workshop"));
    const wxChoice* font = dialog.form().add_choice("shape.font", ui("Font"), names);
    const Number height = dialog.number("height", ui("Height of capitals"), 20, {1, 2000});
    const auto middle =
        dialog.point(ui("Middle of the base line, X"), ui("Middle of the base line, Y"), dialog.middle());
    const Number radius = dialog.number("radius", ui("Arc radius (0 is straight)"), 0);
    const Number spacing = dialog.number("spacing", ui("Extra letter spacing"), 0, {-100, 1000});
    const Number slant = dialog.number("slant", ui("Slant"), 0, {-45, 45}, to_wx("°"));
    dialog.add([&] {
        return cam::make_lettering(
            {to_utf8(text->GetValue()),
             fonts.empty() ? "" : fonts.at(static_cast<std::size_t>(font->GetSelection())), height(),
             middle(), radius(), spacing(), slant()});
    });
}

void ask_move(wxWindow* parent, CamModel& model) {
    const CamModel::Picks picks = contours_to_edit(model);
    const Box2 box = cam::bounds_of(cam::contours_of(model.job(), {.contours = picks}));
    ShapeDialog dialog(parent, model, ui("Move and Scale"));
    const auto corner =
        dialog.point(ui("Left edge, X"), ui("Near edge, Y"), model.picked().empty() ? Vec2(0) : box.min);
    const Number scale = dialog.number("scale", ui("Scale (25.4 for inches)"), 1, {0.001, 1000}, {});
    if (dialog.ask(ui("Apply"))) {
        model.change([&](cam::MillingJob& job) {
            for (const std::size_t index : picks) {
                cam::move_contour(job.contours.at(index), corner() - box.min * scale(), scale());
            }
        });
        model.replaced.emit();
    }
}

void ask_join(wxWindow* parent, CamModel& model) {
    const CamModel::Picks picks = contours_to_edit(model);
    ShapeDialog dialog(parent, model, ui("Join Ends"));
    const Number gap = dialog.number("gap", ui("Close gaps of up to"), 0.5, {0, 10});
    if (dialog.ask(ui("Apply"))) {
        model.pick({});
        model.change([&](cam::MillingJob& job) { cam::join_ends(job, picks, gap()); });
    }
}

}  // namespace stanok::gui

#include "app/gui/widgets/cutter_fields.hpp"

#include <wx/choice.h>
#include <wx/textctrl.h>

#include "app/gui/widgets/text.hpp"

namespace stanok::gui {
namespace {

using sim::CutterShape;

CutterShape shape_in(const wxChoice* choice) {
    return static_cast<CutterShape>(choice->GetSelection());
}

bool is_pointed(CutterShape shape) {
    return shape == CutterShape::vee || shape == CutterShape::drill;
}

}  // namespace

CutterFields::CutterFields(Form& form, const std::string& name, const sim::Cutter& cutter)
    : start_(cutter),
      shape_(form.add_choice(
          name + ".shape", ui("Shape"),
          {ui("Flat end mill"), ui("Ball end mill"), ui("Bull-nose end mill"), ui("V cutter"), ui("Drill")},
          static_cast<int>(cutter.shape))),
      diameter_(
          form.add_number(name + ".diameter", ui("Diameter"), ui("mm"), cutter.diameter_mm, {0.05, 200})),
      angle_(form.add_number(name + ".angle", ui("Point angle"), to_wx("°"),
                             is_pointed(cutter.shape) ? cutter.angle_deg : 90, {5, 175})),
      corner_(form.add_number(name + ".corner", ui("Corner radius"), ui("mm"),
                              cutter.shape == CutterShape::bull ? cutter.corner_radius_mm : 1, {0.01, 100})) {
    const auto show_what_applies = [&form, shape = shape_, angle = angle_.input(), corner = corner_.input()] {
        form.show_row(angle, is_pointed(shape_in(shape)));
        form.show_row(corner, shape_in(shape) == CutterShape::bull);
    };
    show_what_applies();
    shape_->Bind(wxEVT_CHOICE, [show_what_applies](wxCommandEvent& event) {
        show_what_applies();
        event.Skip();
    });
}

sim::Cutter CutterFields::value() const {
    sim::Cutter cutter = start_;
    cutter.shape = shape_in(shape_);
    cutter.diameter_mm = diameter_.value().value();
    cutter.angle_deg = is_pointed(cutter.shape) ? angle_.value().value() : 0;
    cutter.corner_radius_mm = cutter.shape == CutterShape::bull ? corner_.value().value() : 0;
    sim::validate(cutter);
    return cutter;
}

}  // namespace stanok::gui

#include "app/gui/widgets/round_fields.hpp"

#include <algorithm>

#include <wx/choice.h>
#include <wx/textctrl.h>

#include "app/gui/widgets/text.hpp"
#include "base/error.hpp"
#include "sim/control/round_work.hpp"
#include "sim/shop/round_blank.hpp"
#include "sim/shop/turning_tool.hpp"

namespace stanok::gui {
namespace {

struct Kind {
    const char* title;
    const char* usual;
};

constexpr std::array usual_kinds{Kind{N_("Outside, right-hand"), "turning:0.8"},
                                 Kind{N_("Outside, left-hand"), "turning:0.8:orientation=1"},
                                 Kind{N_("Boring bar"), "boring:0.8"},
                                 Kind{N_("Parting and grooving blade"), "parting:3"},
                                 Kind{N_("Outside threading"), "threading:0.2"},
                                 Kind{N_("Inside threading"), "threading:0.2:orientation=8"},
                                 Kind{N_("Face tool"), "turning:0.8:orientation=7"},
                                 Kind{N_("Drill"), "drill:8"}};

bool same_kind(const sim::Cutter& a, const sim::Cutter& b) {
    return a.shape == b.shape && a.orientation == b.orientation && (a.blade_mm > 0) == (b.blade_mm > 0);
}

/// The usual kinds, with `cutter` in the place of its own kind or else after them.
std::vector<sim::Cutter> kinds_with(const sim::Cutter& cutter) {
    std::vector<sim::Cutter> kinds;
    for (const Kind& kind : usual_kinds) {
        const sim::Cutter usual = sim::parse_cutter(kind.usual);
        kinds.push_back(same_kind(usual, cutter) ? cutter : usual);
    }
    if (std::ranges::count(kinds, cutter) == 0) {
        kinds.push_back(cutter);
    }
    return kinds;
}

std::vector<wxString> titles_of(const std::vector<sim::Cutter>& kinds) {
    std::vector<wxString> titles;
    for (std::size_t index = 0; index < kinds.size(); ++index) {
        titles.push_back(to_wx(index < usual_kinds.size() ? msg(usual_kinds.at(index).title)
                                                          : sim::describe(kinds[index])));
    }
    return titles;
}

}  // namespace

LatheToolFields::LatheToolFields(Form& form, const std::string& name, const sim::Cutter& cutter)
    : form_(form),
      kinds_(kinds_with(cutter)),
      kind_(form.add_choice(name + ".kind", ui_in("tool", "Kind"), titles_of(kinds_),
                            static_cast<int>(std::ranges::find(kinds_, cutter) - kinds_.begin()))),
      nose_(form.add_number(name + ".nose", ui("Nose radius"), ui("mm"), 1, {0.005, 50})),
      diameter_(form.add_number(name + ".diameter", ui("Diameter"), ui("mm"), 1, {0.05, 200})),
      blade_(form.add_number(name + ".blade", ui("Width of the blade"), ui("mm"), 1, {0.1, 100})),
      angle_(form.add_number(name + ".angle", ui("Point angle"), to_wx("°"), 60, {10, 170})),
      edge_(form.add_number(name + ".edge", ui("Length of the edge"), ui("mm"), 1, {0.1, 1000})),
      shank_(form.add_number(name + ".shank", ui("Width of the holder"), ui("mm"), 1, {0.1, 1000})),
      stickout_(
          form.add_number(name + ".stickout", ui("Stick-out from the tool post"), ui("mm"), 1, {0.1, 1000})) {
    show(cutter);
    kind_->Bind(wxEVT_CHOICE, [fields = *this](wxCommandEvent& event) {
        fields.show(fields.kinds_.at(static_cast<std::size_t>(event.GetSelection())));
        event.Skip();
    });
}

void LatheToolFields::show(const sim::Cutter& cutter) const {
    const bool turning = cutter.shape == sim::CutterShape::turning;
    const auto put = [&](NumberField& field, double value, bool applies) {
        if (applies) {
            field.set_value(value);
        }
        form_.show_row(field.input(), applies);
    };
    put(nose_, cutter.radius_mm(), turning);
    put(diameter_, cutter.diameter_mm, !turning);
    put(blade_, cutter.blade_mm, cutter.blade_mm > 0);
    put(angle_, cutter.angle_deg, cutter.angle_deg > 0);
    put(edge_, cutter.flute_length_mm, true);
    put(shank_, cutter.shank_diameter_mm, turning);
    put(stickout_, cutter.stickout_mm, true);
}

sim::Cutter LatheToolFields::value() const {
    sim::Cutter cutter = kinds_.at(static_cast<std::size_t>(kind_->GetSelection()));
    const double angle_deg = cutter.angle_deg > 0 ? angle_.value().value() : 0;
    if (cutter.shape == sim::CutterShape::turning) {
        cutter = sim::turning_tool({.diameter_mm = 2 * nose_.value().value(),
                                    .orientation = cutter.orientation,
                                    .blade_mm = cutter.blade_mm > 0 ? blade_.value().value() : 0,
                                    .angle_deg = angle_deg,
                                    .approach_deg = angle_deg == cutter.angle_deg ? cutter.approach_deg : 0,
                                    .shank_mm = shank_.value().value()});
    } else {
        cutter.diameter_mm = diameter_.value().value();
        cutter.angle_deg = angle_deg;
    }
    cutter.flute_length_mm = edge_.value().value();
    cutter.stickout_mm = stickout_.value().value();
    sim::validate(cutter);
    return cutter;
}

RoundBlankFields::RoundBlankFields(Form& form, const sim::Blank& blank, Vec2 largest_mm)
    : start_(blank),
      diameter_(form.add_number("blank.diameter", ui("Diameter"), ui("mm"), 2 * blank.radius_mm(),
                                {1, largest_mm.x})),
      length_(form.add_number("blank.length", ui("Length"), ui("mm"), control::length_of(blank),
                              {1, largest_mm.y})),
      bore_(form.add_number("blank.bore", ui("Bore (0 if solid)"), ui("mm"), blank.bore_mm,
                            {0, largest_mm.x})) {}

sim::Blank RoundBlankFields::value() const {
    constexpr double least_wall_mm = 0.05;
    sim::Blank blank = start_;
    blank.box =
        sim::round_blank(blank.shape, diameter_.value().value(), length_.value().value(), Vec3(0)).box;
    blank.bore_mm = bore_.value().value();
    if (blank.bore_mm / 2 > blank.radius_mm() - least_wall_mm) {
        throw UserError("bad-stock", msg("The bore must be smaller than the diameter."));
    }
    return blank;
}

}  // namespace stanok::gui

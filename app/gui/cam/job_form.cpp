// The settings of the whole job: its blank, its safe height and home point, and its program's dialect.
#include <wx/checkbox.h>
#include <wx/choice.h>
#include <wx/textctrl.h>

#include "app/gui/cam/forms.hpp"
#include "app/gui/widgets/form.hpp"
#include "app/gui/widgets/text.hpp"
#include "cam/milling/mode.hpp"

namespace stanok::gui {
namespace {

class JobForm : public Form {
public:
    JobForm(wxWindow* parent, CamModel& model) : Form(parent), model_(model) {
        const cam::MillingJob& job = model.job();
        add_blank_rows(job);
        add_heading(ui("Between cuts"));
        safe_z_ = length("cam.safe-z", ui("Safe height"), job.conditions.safe_z_mm,
                         {cam::safe_z_range_mm.least, cam::safe_z_range_mm.most});
        has_home_ = add_check("cam.has-home", ui("Start and end at a home point"), job.home.has_value());
        home_ = {length("cam.home.x", "X", job.home.value_or(Vec2(0)).x),
                 length("cam.home.y", "Y", job.home.value_or(Vec2(0)).y)};
        add_heading(ui("Program"));
        title_ = add_text("cam.title", ui("Name"), to_wx(job.title));
        dialect_ = narrowed(add_choice("cam.dialect", ui("Dialect"), {"ISO", "Fanuc", "LinuxCNC", "GRBL"},
                                       static_cast<int>(job.dialect)));
        enable_rows();
        changed.connect(this, [this] {
            enable_rows();
            if (valid()) {
                model_.change([this](cam::MillingJob& edited) { read_into(edited); }, job_form);
            }
        });
    }

private:
    NumberField* length(const std::string& name, const wxString& label, double value, NumberRule rule = {}) {
        return &add_number(name, label, ui("mm"), value, rule);
    }

    void add_blank_rows(const cam::MillingJob& job) {
        const Box2 box = job.blank.value_or(cam::blank_round(job.contours));
        add_heading(ui("Blank"));
        thickness_ = length("cam.thickness", ui("Thickness"), job.thickness_mm,
                            {cam::thickness_range_mm.least, cam::thickness_range_mm.most});
        std::vector<wxString> names;
        for (const auto& [id, name] : cam::materials_with(job.conditions.material)) {
            names.push_back(to_wx(name));
            materials_.push_back(id);
        }
        material_ = narrowed(add_choice(
            "cam.material", ui("Material"), names,
            static_cast<int>(std::ranges::find(materials_, job.conditions.material) - materials_.begin())));
        grain_ =
            &add_number("cam.grain", ui("Grain, from X"), to_wx("°"), job.conditions.grain_deg, {-360, 360});
        fits_ = add_check("cam.blank-fits", ui("Size it to fit the cuts"), !job.blank);
        blank_ = {length("cam.blank.length", ui("Along X"), box.size().x, {1, 100'000}),
                  length("cam.blank.width", ui("Along Y"), box.size().y, {1, 100'000}),
                  length("cam.blank.x", ui("Left edge, X"), box.min.x),
                  length("cam.blank.y", ui("Near edge, Y"), box.min.y)};
    }

    void enable_rows() {
        for (const NumberField* field : blank_) {
            field->input()->Enable(!fits_->GetValue());
        }
        for (const NumberField* field : home_) {
            field->input()->Enable(has_home_->GetValue());
        }
    }

    void read_into(cam::MillingJob& job) const {
        const auto point = [](const NumberField* x, const NumberField* y) {
            return Vec2(x->value().value(), y->value().value());
        };
        job.title = to_utf8(title_->GetValue());
        job.dialect = static_cast<gcode::Dialect>(dialect_->GetSelection());
        job.thickness_mm = thickness_->value().value();
        job.conditions = {safe_z_->value().value(),
                          materials_.at(static_cast<std::size_t>(material_->GetSelection())),
                          grain_->value().value()};
        job.home = has_home_->GetValue() ? std::optional(point(home_[0], home_[1])) : std::nullopt;
        job.blank.reset();
        if (!fits_->GetValue()) {
            const Vec2 corner = point(blank_[2], blank_[3]);
            job.blank = Box2{corner, corner + point(blank_[0], blank_[1])};
        }
    }

    CamModel& model_;
    std::vector<std::string> materials_;
    NumberField* thickness_ = nullptr;
    NumberField* grain_ = nullptr;
    NumberField* safe_z_ = nullptr;
    std::array<NumberField*, 4> blank_{};
    std::array<NumberField*, 2> home_{};
    wxChoice* material_ = nullptr;
    wxChoice* dialect_ = nullptr;
    wxCheckBox* fits_ = nullptr;
    wxCheckBox* has_home_ = nullptr;
    wxTextCtrl* title_ = nullptr;
};

}  // namespace

wxWindow* make_job_fields(wxWindow* parent, CamModel& model) {
    return new JobForm(parent, model);
}

}  // namespace stanok::gui

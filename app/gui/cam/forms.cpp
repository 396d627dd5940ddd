// The settings of the current operation and of the whole job. Each valid keystroke goes into the model.
#include <wx/checkbox.h>
#include <wx/choice.h>
#include <wx/scrolwin.h>
#include <wx/sizer.h>
#include <wx/textctrl.h>

#include "app/gui/cam/panes.hpp"
#include "app/gui/widgets/controls.hpp"
#include "app/gui/widgets/cutter_fields.hpp"
#include "app/gui/widgets/paragraph.hpp"
#include "base/error.hpp"
#include "cam/milling/mode.hpp"

namespace stanok::gui {
namespace {

using cam::Operation;
using cam::Strategy;

constexpr const char* operation_form = "cam.operation-form";
constexpr const char* job_form = "cam.job-form";

/// Scrolls a form, and makes it anew whenever the model is changed by anything else.
class FormHolder : public wxScrolledWindow {
public:
    FormHolder(wxWindow* parent, CamModel& model, const std::string& name,
               std::function<wxWindow*(wxWindow*)> make)
        : wxScrolledWindow(parent), make_(std::move(make)) {
        SetName(to_wx(name));
        SetScrollRate(0, FromDIP(12));
        SetMinSize(FromDIP(wxSize(100, 100)));
        SetSizer(new wxBoxSizer(wxVERTICAL));
        model.changed.connect(this, [this, name](const std::string& form) {
            if (form.empty() ||
                (form == job_form && name != job_form)) {  // the material sets the recommended mode

                rebuild();
            }
        });
        Bind(wxEVT_SHOW, &FormHolder::on_show, this);
        parent->Bind(wxEVT_SHOW, &FormHolder::on_show, this);
        rebuild();
    }

private:
    /// GTK never lays out again a form that was made out of sight.
    void on_show(wxShowEvent& event) {
        if (event.IsShown()) {
            CallAfter([this] { rebuild(); });
        }
        event.Skip();
    }

    void rebuild() {
        GetSizer()->Clear(true);
        GetSizer()->Add(make_(this), wxSizerFlags().Expand().Border(wxALL, FromDIP(8)));
        FitInside();
        Layout();
    }

    std::function<wxWindow*(wxWindow*)> make_;
};

/// A long entry must not widen the whole pane.
wxChoice* narrowed(wxChoice* choice) {
    choice->SetMinSize(choice->FromDIP(wxSize(100, -1)));
    return choice;
}

class OperationForm : public Form {
public:
    OperationForm(wxWindow* parent, CamModel& model)
        : Form(parent), model_(model), start_(model.job().operations.at(model.current().value())) {
        const Strategy strategy = start_.strategy;
        add_settings({&Operation::depth_mm});
        if (strategy == Strategy::outline) {
            side_ = narrowed(add_choice("cam.side", ui_in("outline", "Side"),
                                        {ui("Outside"), ui("Inside"), ui("On the line")},
                                        static_cast<int>(start_.side)));
        }
        if (strategy == Strategy::drill) {
            add_point_ = add_check("cam.add-point", ui("Add the length of the point"), start_.add_point);
        }
        add_heading(ui_in("operation", "Cutter"));
        cutter_.emplace(*this, "cam.cutter", start_.cutter);
        narrowed(dynamic_cast<wxChoice*>(FindWindow("cam.cutter.shape")));
        add_path_rows();
        add_heading(ui("Cutting mode"));
        recommended_ = add_check(
            "cam.recommended", ui("As recommended for the cutter"),
            start_.rpm == 0 && start_.feed_mm_min == 0 && start_.plunge_mm_min == 0 && start_.pass_mm == 0);
        add_settings({&Operation::pass_mm, &Operation::rpm, &Operation::feed_mm_min,
                      &Operation::plunge_mm_min, &Operation::across_grain_percent});
        name_ = add_text("cam.name", ui("Name"), to_wx(start_.name));
        show_mode(start_);
        changed.connect(this, [this] { apply(); });
    }

private:
    void add_path_rows() {
        if (start_.strategy != Strategy::pocket && start_.strategy != Strategy::outline) {
            return;
        }
        add_heading(ui_in("operation", "Toolpath"));
        if (start_.strategy == Strategy::pocket) {
            pattern_ = narrowed(add_choice("cam.pattern", ui("Pattern"),
                                           {ui_in("pattern", "Offset"), ui_in("pattern", "Raster")},
                                           static_cast<int>(start_.pattern)));
        }
        add_settings({&Operation::stepover_percent, &Operation::raster_deg, &Operation::tabs,
                      &Operation::tab_width_mm, &Operation::tab_height_mm, &Operation::lead_mm,
                      &Operation::allowance_mm, &Operation::ramp_deg});
        direction_ = narrowed(add_choice("cam.direction", ui_in("direction", "Milling"),
                                         {ui_in("direction", "Conventional"), ui_in("direction", "Climb")},
                                         start_.climb ? 1 : 0));
    }

    void add_settings(std::initializer_list<double Operation::*> values) {
        for (const auto value : values) {
            const cam::Setting& setting =
                *std::ranges::find(cam::operation_settings(), value, &cam::Setting::value);
            if (!setting.serves(start_.strategy)) {
                continue;
            }
            NumberField& field = add_number("cam." + std::string(setting.option.substr(2)), ui(setting.label),
                                            *setting.unit == 0 ? wxString() : ui(setting.unit),
                                            cam::with_mode(start_, model_.job().conditions.material).*value,
                                            {setting.least, setting.most, value == &Operation::tabs});
            field.input()->SetMinSize(FromDIP(wxSize(58, -1)));
            if (setting.automatic) {  // typing one of these takes the mode into one's own hands
                field.input()->Bind(wxEVT_TEXT, [this](wxCommandEvent& event) {
                    recommended_->SetValue(false);
                    event.Skip();
                });
            }
            fields_.emplace_back(&setting, &field);
        }
    }

    /// Shows the rows that apply, and the recommended numbers while they are in force.
    void show_mode(const Operation& operation) {
        const Operation mode = cam::with_mode(operation, model_.job().conditions.material);
        for (const auto& [setting, field] : fields_) {
            const auto value = setting->value;
            if (setting->automatic && recommended_->GetValue()) {
                field->set_value(mode.*value);
            } else if (value == &Operation::raster_deg) {
                show_row(field->input(), operation.pattern == cam::PocketPattern::raster);
            } else if (value == &Operation::tab_width_mm || value == &Operation::tab_height_mm) {
                show_row(field->input(), operation.tabs > 0);
            } else if (value == &Operation::lead_mm || value == &Operation::allowance_mm) {
                show_row(field->input(), operation.side != cam::OutlineSide::on);
            }
        }
    }

    void apply() {
        Operation operation = model_.job().operations.at(model_.current().value());
        for (const auto& [setting, field] : fields_) {
            double& value = operation.*setting->value;
            value = setting->automatic && recommended_->GetValue() ? 0 : field->value().value_or(value);
        }
        operation.name = to_utf8(name_->GetValue());
        operation.side =
            side_ != nullptr ? static_cast<cam::OutlineSide>(side_->GetSelection()) : operation.side;
        operation.pattern = pattern_ != nullptr ? static_cast<cam::PocketPattern>(pattern_->GetSelection())
                                                : operation.pattern;
        operation.climb = direction_ != nullptr ? direction_->GetSelection() == 1 : operation.climb;
        operation.add_point = add_point_ != nullptr && add_point_->GetValue();
        if (valid()) {
            operation.cutter = cutter_->value();
        }
        show_mode(operation);
        model_.change([&](cam::MillingJob& job) { job.operations.at(*model_.current()) = operation; },
                      operation_form);
    }

    CamModel& model_;
    Operation start_;
    std::vector<std::pair<const cam::Setting*, NumberField*>> fields_;
    std::optional<CutterFields> cutter_;
    wxChoice* side_ = nullptr;
    wxChoice* pattern_ = nullptr;
    wxChoice* direction_ = nullptr;
    wxCheckBox* add_point_ = nullptr;
    wxCheckBox* recommended_ = nullptr;
    wxTextCtrl* name_ = nullptr;
};

class JobForm : public Form {
public:
    JobForm(wxWindow* parent, CamModel& model) : Form(parent), model_(model) {
        const cam::MillingJob& job = model.job();
        add_blank_rows(job);
        add_heading(ui("Between cuts"));
        safe_z_ = length("cam.safe-z", ui("Safe height"), job.conditions.safe_z_mm, {0.5, 500});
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
        const Box2 drawn =
            job.contours.empty() ? Box2{{0, 0}, {300, 200}} : cam::bounds_of(job.contours).grown(10);
        const Box2 box = job.blank.value_or(Box2{glm::floor(drawn.min + 1e-3), glm::ceil(drawn.max - 1e-3)});
        add_heading(ui("Blank"));
        thickness_ = length("cam.thickness", ui("Thickness"), job.thickness_mm, {0.01, 1000});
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

wxWindow* make_operation_form(wxWindow* parent, CamModel& model) {
    return new FormHolder(parent, model, operation_form, [&model](wxWindow* holder) -> wxWindow* {
        if (model.current()) {
            return new OperationForm(holder, model);
        }
        return new Paragraph(holder,
                             ui("Pick contours on the drawing, and press one of the four buttons above. With "
                                "nothing picked, the operation takes all the contours."));
    });
}

wxWindow* make_job_form(wxWindow* parent, CamModel& model) {
    return new FormHolder(parent, model, job_form,
                          [&model](wxWindow* holder) { return new JobForm(holder, model); });
}

}  // namespace stanok::gui

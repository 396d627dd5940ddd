// The settings of the current operation.
#include <wx/checkbox.h>
#include <wx/choice.h>
#include <wx/textctrl.h>

#include "app/gui/cam/forms.hpp"
#include "app/gui/widgets/cutter_fields.hpp"
#include "app/gui/widgets/text.hpp"
#include "cam/milling/mode.hpp"

namespace stanok::gui {
namespace {

using cam::Operation;
using cam::Strategy;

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

}  // namespace

wxWindow* make_operation_fields(wxWindow* parent, CamModel& model) {
    return new OperationForm(parent, model);
}

}  // namespace stanok::gui

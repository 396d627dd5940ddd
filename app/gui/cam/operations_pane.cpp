// The operations in the order in which they cut: add, reorder, merge, switch off and delete.
#include <wx/button.h>
#include <wx/checklst.h>
#include <wx/panel.h>
#include <wx/sizer.h>

#include "app/gui/cam/panes.hpp"
#include "app/gui/widgets/controls.hpp"

namespace stanok::gui {
namespace {

class OperationsPane : public wxPanel {
public:
    OperationsPane(wxWindow* parent, CamModel& model) : wxPanel(parent), model_(model) {
        const wxSizerFlags wide = wxSizerFlags().Expand().Border(wxLEFT | wxRIGHT | wxTOP, FromDIP(6));
        auto* column = new wxBoxSizer(wxVERTICAL);
        column->Add(make_strategy_buttons(), wide);
        list_ = new wxCheckListBox(this, wxID_ANY);
        list_->SetName("cam.operations");
        list_->SetMinSize(FromDIP(wxSize(100, 88)));
        column->Add(list_, wide);
        column->Add(make_list_buttons(), wxSizerFlags().Expand().Border(wxLEFT | wxRIGHT, FromDIP(6)));
        column->Add(make_operation_form(this, model), wxSizerFlags(1).Expand());
        SetSizer(column);

        list_->Bind(wxEVT_LISTBOX, [this](wxCommandEvent& event) {
            if (!listing_ && event.GetSelection() >= 0) {
                const auto index = static_cast<std::size_t>(event.GetSelection());
                model_.set_current(index);
                model_.pick(model_.job().operations.at(index).contours);
            }
        });
        list_->Bind(wxEVT_CHECKLISTBOX, [this](wxCommandEvent& event) {
            const auto index = static_cast<unsigned>(event.GetInt());
            model_.change(
                [&](cam::MillingJob& job) { job.operations.at(index).enabled = list_->IsChecked(index); });
        });
        model.view_changed.connect(this, [this] { show(); });
        show();
    }

private:
    wxSizer* make_strategy_buttons() {
        const std::array tips{ui("Clear the inside of the picked contours"),
                              ui("Cut along the picked contours"),
                              ui("Engrave the picked shapes along their centre lines"),
                              ui("Drill the picked circles and points")};
        auto* grid = new wxGridSizer(2, FromDIP(wxSize(4, 4)));
        for (std::size_t index = 0; index < tips.size(); ++index) {
            const auto strategy = static_cast<cam::Strategy>(index);
            const std::string name(cam::strategy_names.at(index));
            wxButton* made = button(
                this, "cam.add." + name, to_wx(cam::title_of(strategy)),
                [this, strategy] { model_.add_operation(strategy); }, "cam-" + name);
            made->SetToolTip(tips.at(index));
            grid->Add(made, wxSizerFlags().Expand());
        }
        return grid;
    }

    wxSizer* make_list_buttons() {
        const auto on_current = [this](void (*edit)(cam::MillingJob&, std::size_t)) {
            return [this, edit] {
                model_.change([&](cam::MillingJob& job) { edit(job, model_.current().value()); });
            };
        };
        up_ = icon_button(this, "cam.up", "up", ui("Cut earlier"),
                          [this] { swap_with(*model_.current() - 1); });
        down_ = icon_button(this, "cam.down", "down", ui("Cut later"),
                            [this] { swap_with(*model_.current() + 1); });
        merge_ = icon_button(this, "cam.merge", "cam-merge",
                             ui("Merge with the next operation, if their settings are the same"),
                             on_current(cam::merge_with_next));
        remove_ =
            icon_button(this, "cam.remove", "cam-delete", ui("Delete the operation"),
                        on_current([](cam::MillingJob& job, std::size_t index) {
                            job.operations.erase(job.operations.begin() + static_cast<std::ptrdiff_t>(index));
                        }));
        assign_ = button(this, "cam.assign", ui("Use Picked"), [this] {
            model_.change([&](cam::MillingJob& job) {
                job.operations.at(*model_.current()).contours = model_.picked();
            });
        });
        assign_->SetToolTip(ui("Give this operation the picked contours in place of its own"));
        auto* row = new wxBoxSizer(wxHORIZONTAL);
        for (wxButton* each : {up_, down_, merge_, remove_}) {
            each->SetMinSize({FromDIP(28), -1});
            row->Add(each, wxSizerFlags().CentreVertical());
        }
        row->AddStretchSpacer();
        row->Add(assign_, wxSizerFlags().Border(wxTOP, FromDIP(3)));
        return row;
    }

    void swap_with(std::size_t other) {
        model_.change([&](cam::MillingJob& job) {
            std::swap(job.operations.at(*model_.current()), job.operations.at(other));
        });
        model_.set_current(other);
    }

    void show() {
        const std::vector<cam::Operation>& operations = model_.job().operations;
        const cam::MillingPlan* plan = model_.plan();
        listing_ = true;
        while (list_->GetCount() > operations.size()) {
            list_->Delete(list_->GetCount() - 1);
        }
        for (unsigned index = 0; index < operations.size(); ++index) {
            const bool fails =
                plan != nullptr && index < plan->toolpaths.size() && plan->toolpaths[index]->motions.empty();
            const wxString title = to_wx(std::to_string(index + 1) + (fails ? ". ✖ " : ". ") +
                                         cam::title_of(operations[index]).text());
            if (index == list_->GetCount()) {
                list_->Append(title);
            }
            list_->SetString(index, title);
            list_->Check(index, operations[index].enabled);
        }
        const std::optional<std::size_t> current = model_.current();
        if (current && list_->GetSelection() != static_cast<int>(*current)) {
            list_->SetSelection(static_cast<int>(*current));
            list_->EnsureVisible(static_cast<int>(*current));
        }
        listing_ = false;
        const bool has_next = current && *current + 1 < operations.size();
        up_->Enable(current.value_or(0) > 0);
        down_->Enable(has_next);
        merge_->Enable(has_next && cam::can_merge(operations[*current], operations[*current + 1]));
        remove_->Enable(current.has_value());
        assign_->Enable(current && !model_.picked().empty() &&
                        model_.picked() != operations[*current].contours);
    }

    CamModel& model_;
    wxCheckListBox* list_ = nullptr;
    wxButton* up_ = nullptr;
    wxButton* down_ = nullptr;
    wxButton* merge_ = nullptr;
    wxButton* remove_ = nullptr;
    wxButton* assign_ = nullptr;
    bool listing_ = false;  ///< The toolkit reports some of our own changes to the list as the user's.
};

}  // namespace

wxWindow* make_operations_pane(wxWindow* parent, CamModel& model) {
    return new OperationsPane(parent, model);
}

}  // namespace stanok::gui

// The library's editor: a list of materials and one of cutters, and a dialog for an entry of each.
#include <wx/button.h>
#include <wx/checkbox.h>
#include <wx/listbox.h>
#include <wx/sizer.h>
#include <wx/stattext.h>
#include <wx/textctrl.h>

#include "app/gui/cutting/cutting_model.hpp"
#include "app/gui/shell/shell.hpp"
#include "app/gui/widgets/controls.hpp"
#include "app/gui/widgets/cutter_fields.hpp"
#include "app/gui/widgets/dialogs.hpp"
#include "app/gui/widgets/paragraph.hpp"

namespace stanok::gui {
namespace {

using cutting::LibraryCutter;
using cutting::Material;

wxString unit_of(const char* unit) {
    return *unit == '\0' ? wxString() : ui(unit);
}

/// A number, with its source under it.
class CoefficientFields {
public:
    CoefficientFields(Form& form, const std::string& key, const wxString& label, const char* unit,
                      cutting::Coefficient& target, NumberRule rule)
        : target_(&target),
          start_(target),
          number_(&form.add_number("library." + key, label, unit_of(unit), target.value, rule)),
          source_(form.add_text("library." + key + ".source", "    " + ui("its source"),
                                to_wx(target.source.text()))) {
        source_->SetHint(ui("none: an estimate"));
        // A source vouches for its own figure only.
        number_->input()->Bind(wxEVT_TEXT,
                               [source = source_, old = source_->GetValue()](wxCommandEvent& event) {
                                   if (source->GetValue() == old) {
                                       source->ChangeValue({});
                                   }
                                   event.Skip();
                               });
    }

    void store() const {
        *target_ = {number_->value().value(), start_.source};
        target_->source.set(to_utf8(source_->GetValue()));
    }

private:
    cutting::Coefficient* target_;
    cutting::Coefficient start_;
    NumberField* number_;
    wxTextCtrl* source_;
};

wxTextCtrl* add_name(Form& form, const cutting::Entry& entry) {
    wxTextCtrl* name = form.add_text("library.name", ui_in("library", "Name"), to_wx(entry.name.text()));
    name->SetMinSize({form.FromDIP(300), -1});
    return name;
}

bool edit(wxWindow* parent, Material& material) {
    FormDialog dialog(parent, ui("Material"));
    Form& form = dialog.form();
    const wxTextCtrl* name = add_name(form, material);
    const CoefficientFields factor(form, "factor", ui("Force, relative to pine"), "", material.factor,
                                   {cutting::least_factor, cutting::most_factor});
    const wxCheckBox* grain =
        form.add_check("library.grain", ui("Solid wood, with a grain"), material.has_grain);
    return dialog.ask(ui("Save"), [&] {
        material.name.set(to_utf8(name->GetValue()));
        material.has_grain = grain->GetValue();
        factor.store();
        material.id = save(material);
    });
}

bool edit(wxWindow* parent, LibraryCutter& entry) {
    FormDialog dialog(parent, ui("Cutter"));
    Form& form = dialog.form();
    const wxTextCtrl* name = add_name(form, entry);
    const CutterFields shape(form, "library", entry.cutter);
    const auto add_length = [&](const char* key, const wxString& label, double value) -> const NumberField& {
        return form.add_number(std::string("library.") + key, label, ui("mm"), value, {0.1, 500});
    };
    const NumberField& teeth =
        form.add_number("library.teeth", ui("Teeth Z"), {}, entry.cutter.teeth, {1, 100, true});
    const NumberField& flute = add_length("flute", ui("Length of the flutes"), entry.cutter.flute_length_mm);
    const NumberField& stickout = add_length("stickout", ui("Stick-out l"), entry.cutter.stickout_mm);
    const NumberField& shank = form.add_number("library.shank", ui("Shank, or 0 if the same"), ui("mm"),
                                               entry.cutter.shank_diameter_mm, {0, 100});
    std::vector<CoefficientFields> coefficients;
    for (const cutting::CutterCoefficient& each : cutting::cutter_coefficients) {
        coefficients.emplace_back(form, each.key, ui(each.label), each.unit, entry.*each.member,
                                  NumberRule{each.least, each.most});
    }
    return dialog.ask(ui("Save"), [&] {
        entry.name.set(to_utf8(name->GetValue()));
        entry.cutter = shape.value();
        entry.cutter.teeth = static_cast<int>(teeth.value().value());
        entry.cutter.flute_length_mm = flute.value().value();
        entry.cutter.stickout_mm = stickout.value().value();
        entry.cutter.shank_diameter_mm = shank.value().value();
        std::ranges::for_each(coefficients, &CoefficientFields::store);
        entry.id = save(entry);
    });
}

std::string line_for(const Message& label, const char* unit, const cutting::Coefficient& coefficient) {
    return label.text() + ": " + cutting::Step{.value = coefficient.value, .unit = unit}.result() + ". " +
           coefficient.provenance().text() + "\n";
}

std::string details_of(const Material& material) {
    return line_for(msg("Force, relative to pine"), "", material.factor) +
           (material.has_grain ? tr("Solid wood, with a grain") : tr("A board, alike in every direction"));
}

std::string details_of(const LibraryCutter& entry) {
    std::string text = sim::format_cutter(entry.cutter) + "\n";
    for (const cutting::CutterCoefficient& each : cutting::cutter_coefficients) {
        text += line_for(msg(each.label), each.unit, entry.*each.member);
    }
    return text;
}

template <class Kind>
class Shelf : public wxPanel {
public:
    Shelf(wxWindow* parent, CuttingModel& model, std::vector<Kind> cutting::Library::* entries,
          const std::string& name, const wxString& title)
        : wxPanel(parent),
          model_(model),
          entries_(entries),
          list_(new wxListBox(this, wxID_ANY)),
          details_(new Paragraph(this)) {
        list_->SetName(to_wx(name));
        details_->SetName(to_wx(name + ".details"));
        details_->SetMinSize({1, 8 * GetCharHeight()});
        remove_ = button(this, name + ".remove", ui("Undo My Changes"), [this] { remove(); });
        auto* buttons = new wxBoxSizer(wxHORIZONTAL);
        for (wxButton* each :
             {button(this, name + ".add", ui_in("library", "Add…"), [this] { change(Kind()); }),
              button(this, name + ".edit", ui_in("library", "Edit…"), [this] { change_chosen(); }),
              remove_}) {
            buttons->Add(each, wxSizerFlags().Border(wxRIGHT, FromDIP(6)));
        }
        const wxSizerFlags flags = wxSizerFlags().Expand().Border(wxLEFT | wxRIGHT | wxTOP, FromDIP(12));
        SetSizer(new wxBoxSizer(wxVERTICAL));
        GetSizer()->Add(heading(this, title), flags);
        GetSizer()->Add(list_, wxSizerFlags(flags).Proportion(1));
        GetSizer()->Add(buttons, flags);
        GetSizer()->Add(details_, flags);
        list_->Bind(wxEVT_LISTBOX, [this](wxCommandEvent&) { show_chosen(); });
        list_->Bind(wxEVT_LISTBOX_DCLICK, [this](wxCommandEvent&) { change_chosen(); });
        fill({});
    }

private:
    const std::vector<Kind>& entries() const { return model_.library().*entries_; }
    const Kind* chosen() const {
        const auto index = static_cast<std::size_t>(list_->GetSelection());
        return index < entries().size() ? &entries()[index] : nullptr;
    }

    void fill(const std::string& id) {
        list_->Clear();
        for (const Kind& entry : entries()) {
            const int index =
                list_->Append(entry.own ? ui("{0} (yours)", entry.name.text()) : to_wx(entry.name.text()));
            if (index == 0 || entry.id == id) {
                list_->SetSelection(index);
            }
        }
        show_chosen();
    }

    void show_chosen() {
        const Kind* entry = chosen();
        details_->SetLabel(entry != nullptr
                               ? to_wx(tr("Its name in commands: {0}", entry->id) + "\n" + details_of(*entry))
                               : "");
        remove_->Enable(entry != nullptr && entry->own);
        remove_->SetLabel(entry != nullptr && entry->bundled ? ui("Undo My Changes")
                                                             : ui_in("library", "Delete"));
    }

    void change(Kind entry) {
        if (edit(this, entry)) {
            model_.reload_library();
            fill(entry.id);
        }
    }

    void change_chosen() {
        if (const Kind* entry = chosen()) {
            change(*entry);
        }
    }

    void remove() {
        const Kind entry = *chosen();
        if (confirm(this, msg("Delete your own figures for “{0}”?", entry.name.text()),
                    msg_in("library", "Delete"))) {
            forget(entry);
            model_.reload_library();
            fill(entry.id);
        }
    }

    CuttingModel& model_;
    std::vector<Kind> cutting::Library::* entries_;
    wxListBox* list_;
    Paragraph* details_;
    wxButton* remove_ = nullptr;
};

}  // namespace

wxWindow* make_library_pane(wxWindow* parent, Shell& shell) {
    CuttingModel& model = shell.workbench().shared<CuttingModel>();
    auto* pane = new wxPanel(parent);
    auto* halves = new wxGridSizer(2);
    halves->Add(new Shelf(pane, model, &cutting::Library::materials, "library.materials", ui("Materials")),
                wxSizerFlags().Expand());
    halves->Add(
        new Shelf(pane, model, &cutting::Library::cutters, "library.cutters", ui_in("library", "Cutters")),
        wxSizerFlags().Expand());
    pane->SetSizer(halves);
    return pane;
}

}  // namespace stanok::gui

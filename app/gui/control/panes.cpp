#include "app/gui/control/panes.hpp"

#include <utility>

#include <wx/panel.h>
#include <wx/sizer.h>

#include "app/gui/widgets/paragraph.hpp"
#include "base/strings.hpp"

namespace stanok::gui {

Key* command_key(wxWindow* parent, ControlModel& model, const std::string& name, const wxString& label,
                 control::Command command) {
    return new Key(parent, name, label, [&model, command = std::move(command)] { model.perform(command); });
}

void follow(wxWindow* owner, ControlModel& model,
            const std::function<void(const control::Snapshot&)>& update) {
    const auto shared =
        std::make_shared<std::function<void(const control::Snapshot&)>>(update);  // it may keep state
    model.changed.connect(owner, [&model, shared] { (*shared)(model.now()); });
    (*shared)(model.now());
}

wxWindow* for_each_machine(wxWindow* parent, ControlModel& model,
                           const std::function<void(wxWindow*)>& fill) {
    auto* holder = new wxPanel(parent);
    holder->SetSizer(new wxBoxSizer(wxVERTICAL));
    follow(holder, model, [holder, &model, fill, built = std::string()](const control::Snapshot&) mutable {
        const sim::MachineProfile& machine = model.control().profile();
        const std::string layout = machine.axes + std::to_string(static_cast<int>(machine.kind));
        if (built == layout) {
            return;
        }
        const bool first = std::exchange(built, layout).empty();
        holder->GetSizer()->Clear(true);
        auto* content = new wxPanel(holder);
        fill(content);
        holder->GetSizer()->Add(content, wxSizerFlags(1).Expand());
        if (!first) {
            lay_out_upward(content);
        }
    });
    return holder;
}

std::string axis_id(control::Axis axis) {
    return lower_case(std::string(1, control::letter_of(axis)));
}

wxString axis_label(control::Axis axis) {
    return to_wx(std::string(1, control::letter_of(axis)));
}

}  // namespace stanok::gui

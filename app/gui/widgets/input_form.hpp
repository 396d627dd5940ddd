// The fields of a worksheet's inputs, in a column that scrolls.
#pragma once

#include <functional>
#include <span>
#include <string>
#include <vector>

#include <wx/scrolwin.h>

#include "app/gui/shell/signal.hpp"
#include "base/worksheet.hpp"

class wxChoice;

namespace stanok::gui {

class Form;
class NumberField;

class InputForm : public wxScrolledWindow {
public:
    using OptionsOf = std::function<std::vector<worksheet::Option>(const worksheet::Input&)>;

    /// Each field is named "<name>.<key>". `inputs` must outlive the form. Its sizer takes more rows.
    InputForm(wxWindow* parent, const std::string& name, std::span<const worksheet::Input> inputs,
              OptionsOf options_of = &worksheet::Input::options);

    /// What every field holds.
    worksheet::Typed typed() const;
    /// Sets the fields that `typed` names. This does not count as a change.
    void fill(const worksheet::Typed& typed);
    /// Asks for the choices' options again.
    void renew_options();
    /// Shows the fields that go with the first one's word, except those for which `hidden` holds.
    void show_used(const std::function<bool(const std::string& key)>& hidden = nullptr);
    void lock(const worksheet::Typed& locked);
    void show_faults(const std::map<std::string, Message>& faults);

    Signal<const std::string&> changed;  ///< By the user, with the input's key.

private:
    struct Field {
        const worksheet::Input* input = nullptr;
        NumberField* number = nullptr;
        wxChoice* choice = nullptr;
        wxWindow* heading = nullptr;
        std::vector<worksheet::Option> options;

        wxWindow* control() const;
        std::string text() const;
        void set_text(const std::string& text) const;
    };

    void add_field(const std::string& name, const worksheet::Input& input);

    OptionsOf options_of_;
    Form* form_;
    std::vector<Field> fields_;
};

}  // namespace stanok::gui

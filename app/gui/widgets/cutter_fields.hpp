// The rows of a form that describe a cutter: its shape, its diameter, and what the shape needs besides.
#pragma once

#include "app/gui/widgets/form.hpp"
#include "sim/shop/cutter.hpp"

namespace stanok::gui {

class CutterFields {
public:
    /// The fields are named `name`.shape, .diameter, .angle and .corner.
    CutterFields(Form& form, const std::string& name, const sim::Cutter& cutter);

    /// For a valid form. Throws UserError if no such cutter can exist.
    sim::Cutter value() const;

private:
    sim::Cutter start_;
    wxChoice* shape_;
    NumberField& diameter_;
    NumberField& angle_;
    NumberField& corner_;
};

}  // namespace stanok::gui

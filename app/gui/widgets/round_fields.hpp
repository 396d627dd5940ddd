// The rows of a form that describe round work: a tool for a lathe, and a round blank.
#pragma once

#include <vector>

#include "app/gui/widgets/form.hpp"
#include "sim/shop/setup.hpp"

namespace stanok::gui {

class LatheToolFields {
public:
    /// The fields are named `name`.kind, .nose, .diameter, .blade, .angle, .edge, .shank and .stickout. A
    /// change of kind fills them with that kind's usual sizes.
    LatheToolFields(Form& form, const std::string& name, const sim::Cutter& cutter);

    /// For a valid form. Throws UserError if no such tool can exist.
    sim::Cutter value() const;

private:
    void show(const sim::Cutter& cutter) const;

    Form& form_;
    std::vector<sim::Cutter> kinds_;  ///< One for each line of the choice.
    wxChoice* kind_;
    NumberField& nose_;
    NumberField& diameter_;
    NumberField& blade_;
    NumberField& angle_;
    NumberField& edge_;
    NumberField& shank_;
    NumberField& stickout_;
};

class RoundBlankFields {
public:
    /// The fields are named blank.diameter, .length and .bore. `largest_mm` is a diameter and a length.
    RoundBlankFields(Form& form, const sim::Blank& blank, Vec2 largest_mm);

    /// For a valid form, with its low end at the origin. Throws UserError if the bore leaves no wall.
    sim::Blank value() const;

private:
    sim::Blank start_;
    NumberField& diameter_;
    NumberField& length_;
    NumberField& bore_;
};

}  // namespace stanok::gui

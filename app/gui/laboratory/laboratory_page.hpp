// The page that every laboratory has, built from its description (lessons/laboratories/laboratory.hpp):
//
//     above the inputs  | the verdict                             [Export] [Lesson] [Start Over]
//     inputs            | a tab for each view, and one of results
//     below the inputs  | warnings
//
// A laboratory's folder registers a Feature that calls add_laboratory() with the parts of its own.
#pragma once

#include <functional>
#include <map>
#include <string>

#include "app/gui/laboratory/bench.hpp"
#include "app/gui/shell/shell.hpp"

namespace stanok::gui {

struct LaboratoryParts {
    using Maker = std::function<wxWindow*(wxWindow* parent, Shell& shell, Bench& bench)>;

    /// Such as the buttons of the experiment's stages, or those that open a file. Either may be empty.
    Maker above_inputs;
    Maker below_inputs;
    /// By the view's key; each is made when its tab is first shown, and stands above that tab's plots.
    std::map<std::string, Maker> views;
};

/// The page is "laboratory.<id>". Its widgets' names go on from there with an input's key, ".verdict",
/// ".findings", ".results", ".export", ".tab.<view>" or ".plot.<key>".
void add_laboratory(Shell& shell, const std::string& id, int order, LaboratoryParts parts);

/// Brings a view's tab forward, from any window on the page.
void show_view(wxWindow* on_page, const std::string& view);

}  // namespace stanok::gui

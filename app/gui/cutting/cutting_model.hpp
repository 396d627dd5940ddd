// The library, what is typed into the calculators, and the loads of the program's preview.
// Get it with workbench.shared<CuttingModel>().
#pragma once

#include <cstdint>
#include <map>
#include <memory>
#include <optional>

#include <wx/event.h>

#include "app/gui/shell/workbench.hpp"
#include "sim/cutting/calculators/calculator.hpp"
#include "sim/cutting/loads.hpp"

class wxWindow;

namespace stanok::gui {

class Shell;

enum class PathColouring : std::uint8_t { load, milling, plain };

class CuttingModel : public wxEvtHandler {
public:
    explicit CuttingModel(Workbench& workbench);

    /// Read on first use.
    const cutting::Library& library();
    void reload_library();

    /// By the user's switch, or because the open task judges forces.
    bool forces_on() const;
    bool forces_set_by_task() const;
    void switch_forces(bool on);
    /// An id; empty for the blank's own material, which a task always uses.
    std::string chosen_material() const;
    void choose_material(const std::string& id);
    PathColouring colouring() const;
    void set_colouring(PathColouring colouring);

    /// Both are null while forces are off.
    const std::shared_ptr<const cutting::Loads>& loads() const { return loads_; }
    const std::shared_ptr<const sim::Simulation>& run() const { return run_; }
    /// What the loads were worked out for.
    const cutting::Material& material() const { return material_; }
    /// At the preview's moment, or the worst of the line that the machine is running; null in the air.
    const cutting::LoadSample* sample_now() const;

    std::map<std::string, cutting::Typed> typed;  ///< By the calculator's id.

    Signal<> library_changed;
    Signal<> loads_changed;

private:
    void update();
    void take(std::shared_ptr<const sim::Simulation> run, std::shared_ptr<const cutting::Loads> loads);
    void colour_path();

    Workbench& workbench_;
    std::optional<cutting::Library> library_;
    cutting::Material material_;
    std::shared_ptr<const sim::Simulation> run_;
    std::shared_ptr<const cutting::Loads> loads_;
    Job job_;
};

wxWindow* make_calculator_pane(wxWindow* parent, Shell& shell, const cutting::Calculator& calculator);
wxWindow* make_library_pane(wxWindow* parent, Shell& shell);
/// The meter and the plot under the timeline, which show only while forces are on.
wxWindow* make_load_strip(wxWindow* parent, Shell& shell);
wxWindow* make_load_pane(wxWindow* parent, Shell& shell);

}  // namespace stanok::gui

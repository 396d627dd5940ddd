#include "app/gui/cutting/cutting_model.hpp"

#include <algorithm>
#include <utility>

#include "app/gui/control/control_model.hpp"
#include "app/gui/course/task/task_session.hpp"
#include "app/gui/program/player.hpp"
#include "app/gui/program/preview_findings.hpp"
#include "app/gui/program/program_model.hpp"
#include "app/gui/view/view_model.hpp"
#include "base/strings.hpp"
#include "lessons/grading/cutting_rules.hpp"
#include "sim/run/simulation.hpp"

namespace stanok::gui {
namespace {

using figure::Ink;

PathColours colours_of(const cutting::Loads& loads, PathColouring colouring) {
    using cutting::Milling;
    constexpr std::uint8_t plain = 255;
    PathColours colours;
    if (colouring == PathColouring::load) {
        colours.title = msg_in("cutting", "Load");
        colours.legend = {{Ink::good, msg("up to 50 %")},
                          {Ink::accent, msg("50 to 80 %")},
                          {Ink::warning, msg("80 to 100 %")},
                          {Ink::bad, msg("overload")}};
    } else {
        colours.title = msg("Milling");
        colours.legend = {{Ink::good, describe(Milling::conventional)},
                          {Ink::violet, describe(Milling::climb)},
                          {Ink::accent, describe(Milling::slot)},
                          {Ink::soft, describe(Milling::plunge)}};
    }
    for (const cutting::MoveLoad& move : loads.moves) {
        const auto band =
            std::ranges::count_if(std::array{0.5F, 0.8F, 1.0F}, [&](float top) { return move.load > top; });
        const auto entry = colouring == PathColouring::load ? band : static_cast<int>(move.milling) - 1;
        colours.entry_of_move.push_back(move.milling == Milling::none ? plain
                                                                      : static_cast<std::uint8_t>(entry));
    }
    return colours;
}

std::string material_on_table(Workbench& workbench) {
    const auto& blank = workbench.shared<ControlModel>().control().workshop().rigging().blank;
    return blank ? blank->material : "";
}

}  // namespace

CuttingModel::CuttingModel(Workbench& workbench) : workbench_(workbench), job_(workbench.activity) {
    workbench.shared<ProgramModel>().previewed.connect(this, [this] { update(); });
    workbench.shared<TaskSession>().opened.connect(this, [this] { update(); });
    const auto follow_table = [this, last = std::make_shared<std::string>(material_on_table(workbench))] {
        if (const std::string now = material_on_table(workbench_); std::exchange(*last, now) != now) {
            take(nullptr, nullptr);  // a run that starts now must not be warned about the other wood
            update();
        }
    };
    workbench.shared<ControlModel>().changed.connect(this, follow_table);
}

const cutting::Library& CuttingModel::library() {
    if (!library_) {
        library_ = cutting::load_library();
        const auto name = [](const cutting::Entry& entry) { return lower_case(entry.name.text()); };
        std::ranges::sort(library_->materials, {}, name);
        std::ranges::sort(library_->cutters, {}, name);
        if (!library_->problems.empty()) {
            workbench_.notify(library_->problems.front());
        }
    }
    return *library_;
}

void CuttingModel::reload_library() {
    library_.reset();
    library_changed.emit();
    update();
}

bool CuttingModel::forces_set_by_task() const {
    const TaskSession& session = workbench_.shared<TaskSession>();
    return session.is_open() && lessons::judges_forces(*session.exercise());
}

bool CuttingModel::forces_on() const {
    return workbench_.settings.flag("forces.on", false) || forces_set_by_task();
}

void CuttingModel::switch_forces(bool on) {
    workbench_.settings.set_flag("forces.on", on);
    update();
}

std::string CuttingModel::chosen_material() const {
    return forces_set_by_task() ? "" : workbench_.settings.text("forces.material");
}

void CuttingModel::choose_material(const std::string& id) {
    workbench_.settings.set_text("forces.material", id);
    update();
}

PathColouring CuttingModel::colouring() const {
    return static_cast<PathColouring>(
        std::clamp(workbench_.settings.number("forces.colouring", 0), 0.0, 2.0));
}

void CuttingModel::set_colouring(PathColouring colouring) {
    workbench_.settings.set_number("forces.colouring", static_cast<int>(colouring));
    colour_path();
}

const cutting::LoadSample* CuttingModel::sample_now() const {
    const SceneModel& scenes = workbench_.shared<SceneModel>();
    if (!loads_ || scenes.showing() == Showing::preview) {
        return loads_ ? loads_->at(workbench_.shared<Player>().time_s()) : nullptr;
    }
    const cutting::LoadSample* worst = nullptr;
    for (const cutting::LoadSample& sample : loads_->samples) {
        if (sample.line == scenes.scene().line && (worst == nullptr || sample.load() > worst->load())) {
            worst = &sample;
        }
    }
    return worst;
}

void CuttingModel::update() {
    job_.cancel();
    const std::shared_ptr<const Preview> preview = workbench_.shared<ProgramModel>().preview();
    if (!forces_on() || !preview || !preview->simulation->stock) {
        take(nullptr, nullptr);
        return;
    }
    // A task is graded by the bundled figures, so the meter must show those.
    cutting::Library shelves =
        forces_set_by_task() ? cutting::load_library(cutting::Shelves::bundled) : library();
    cutting::Material material;
    for (const std::string& id :
         {std::string("pine"), forces_set_by_task() ? "" : material_on_table(workbench_),
          preview->simulation->setup.blank.material, chosen_material()}) {
        const cutting::Material* found = shelves.find_material(id);
        material = found != nullptr ? *found : material;
    }
    job_.start(
        Message(),
        [run = preview->simulation, material, shelves = std::move(shelves)](Progress& progress) {
            return std::make_shared<const cutting::Loads>(
                cutting::loads_of(*run, material, shelves, &progress));
        },
        [this, run = preview->simulation, material](std::shared_ptr<const cutting::Loads> loads) {
            material_ = material;
            take(run, std::move(loads));
        });
}

void CuttingModel::take(std::shared_ptr<const sim::Simulation> run,
                        std::shared_ptr<const cutting::Loads> loads) {
    const bool matters = loads_ || loads;
    run_ = std::move(run);
    loads_ = std::move(loads);
    ProgramModel& program = workbench_.shared<ProgramModel>();
    if (matters) {
        colour_path();
        if (program.preview_is_current()) {
            program.set_findings(FindingSource::preview,
                                 findings_of(*program.preview(), loads_ ? loads_->findings : Findings()));
        }
    }
    loads_changed.emit();
}

void CuttingModel::colour_path() {
    std::shared_ptr<PathColours> colours;
    if (loads_ && colouring() != PathColouring::plain) {
        colours = std::make_shared<PathColours>(colours_of(*loads_, colouring()));
        colours->run = run_;
    }
    workbench_.shared<ViewModel>().set_path_colours(std::move(colours));
}

}  // namespace stanok::gui

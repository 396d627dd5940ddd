#include "app/gui/course/task/task_looks.hpp"

#include <map>

namespace stanok::gui {

std::string kind_title(const std::string& kind) {
    static const std::map<std::string, const char*> titles{
        {"program", N_("Write a program")},      {"fault", N_("Find the fault")},
        {"predict", N_("Predict the position")}, {"operate", N_("Operate the machine")},
        {"click", N_("Point at a part")},        {"numeric", N_("Work it out")},
        {"choice", N_("Choose the answer")},     {"cam", N_("Make it with CAM")}};
    return titles.contains(kind) ? tr(titles.at(kind)) : tr("Solve the task");
}

TileLook look_of(const lessons::Task& task, const lessons::Standing& standing) {
    if (standing.passed) {
        return {"done", Ink::good, task.title.shown(), tr_in("task", "Passed")};
    }
    if (standing.attempts > 0) {
        return {"begun", Ink::warning, task.title.shown(), tr("Best score: {0} of 100", standing.best_score)};
    }
    return {standing.has_draft ? "begun" : "undone", Ink::soft, task.title.shown(), kind_title(task.kind)};
}

}  // namespace stanok::gui

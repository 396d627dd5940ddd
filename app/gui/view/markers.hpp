// The findings that have a place, each in the scene that its place belongs to, and the one that is picked.
// Get it with workbench.shared<Markers>().
#pragma once

#include <vector>

#include <wx/event.h>

#include "app/gui/program/scene_model.hpp"

namespace stanok::gui {

class ProgramModel;

struct Marker {
    Finding finding;
    Showing scene = Showing::preview;
    bool picked = false;
};

class Markers : public wxEvtHandler {
public:
    explicit Markers(Workbench& workbench);

    /// Those of the scene that is showing; the picked one is last.
    std::vector<const Marker*> shown() const;
    void drop_pick();

    Signal<> changed;
    Signal<Vec3> picked_at;

private:
    void take_findings();
    void pick(const Finding& finding);

    ProgramModel& program_;
    SceneModel& scenes_;
    std::vector<Marker> markers_;
};

}  // namespace stanok::gui

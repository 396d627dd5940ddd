#include "app/gui/view/markers.hpp"

#include <algorithm>

#include "app/gui/program/program_model.hpp"
#include "sim/run/simulation.hpp"

namespace stanok::gui {
namespace {

constexpr std::size_t most_markers = 40;  // more would bury the part; any other appears when it is picked

bool same(const Finding& one, const Finding& other) {
    return one.code == other.code && one.line == other.line && one.place == other.place;
}

/// These are worked out from the preview, and may arrive while the machine is showing.
bool is_about_forces(const Finding& finding) {
    return finding.code == "tool-overload" || finding.code == "thin-chip" ||
           finding.code == "end-grain-too-fast" || finding.code == "corner-split";
}

}  // namespace

Markers::Markers(Workbench& workbench)
    : program_(workbench.shared<ProgramModel>()), scenes_(workbench.shared<SceneModel>()) {
    program_.findings_changed.connect(this, [this] { take_findings(); });
    program_.finding_picked.connect(this, [this](const Finding& finding) { pick(finding); });
    take_findings();
}

std::vector<const Marker*> Markers::shown() const {
    std::vector<const Marker*> shown;
    for (const Marker& marker : markers_) {
        if (marker.scene == scenes_.showing() && (marker.picked || shown.size() < most_markers)) {
            shown.push_back(&marker);
        }
    }
    std::ranges::stable_sort(shown, {}, &Marker::picked);
    return shown;
}

void Markers::take_findings() {
    std::vector<Marker> markers;
    for (Finding& finding : program_.findings()) {
        if (!finding.place) {
            continue;
        }
        const auto is_it = [&](const Finding& other) { return same(finding, other); };
        if (const auto known = std::ranges::find_if(markers_, is_it, &Marker::finding);
            known != markers_.end()) {
            markers.push_back({std::move(finding), known->scene, known->picked});
        } else {  // a crash or a grade is about what the user is looking at
            const bool previewed =
                is_about_forces(finding) ||
                (program_.preview() && std::ranges::any_of(program_.preview()->simulation->findings, is_it));
            markers.push_back({std::move(finding), previewed ? Showing::preview : scenes_.showing()});
        }
    }
    markers_ = std::move(markers);
    changed.emit();
}

void Markers::pick(const Finding& finding) {
    for (Marker& marker : markers_) {
        marker.picked = same(marker.finding, finding);
        if (marker.picked && marker.scene == scenes_.showing()) {
            picked_at.emit(*finding.place);
        }
    }
    changed.emit();
}

void Markers::drop_pick() {
    pick({});
}

}  // namespace stanok::gui

#include "app/gui/shell/workbench.hpp"

#include "base/folders.hpp"

namespace stanok::gui {

Workbench::Workbench() : settings(user_data_folder() / "settings.json") {}

Workbench::~Workbench() {
    while (!shared_.empty()) {
        const std::shared_ptr<void> last = std::move(shared_.back().second);
        shared_.pop_back();
    }
}

void Workbench::notify(const Finding& finding) const {
    notify(Notice{finding.severity, verbatim(finding.text())});
}

void* Workbench::find_shared(std::type_index type) const {
    for (const auto& [its_type, object] : shared_) {
        if (its_type == type) {
            return object.get();
        }
    }
    return nullptr;
}

void* Workbench::add_shared(std::type_index type, std::shared_ptr<void> object) {
    return shared_.emplace_back(type, std::move(object)).second.get();
}

}  // namespace stanok::gui

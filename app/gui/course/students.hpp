// Who is at this computer, and what they have done. Get it with workbench.shared<Students>().
#pragma once

#include <memory>
#include <optional>

#include "app/gui/shell/workbench.hpp"
#include "lessons/play/route.hpp"

namespace stanok::gui {

class Students {
public:
    /// Begins with the one who worked last.
    explicit Students(Workbench& workbench);

    /// If the file cannot be used, it is left alone, the user is told, and a spare one serves.
    lessons::ProgressStore& store();
    std::vector<lessons::Student> all() const;
    const std::optional<lessons::Student>& current() const { return current_; }
    /// The current student; if there is none, one is added under a stand-in name.
    const lessons::Student& someone();

    /// They become the current one. Throws UserError for a name that is empty or taken.
    void add(const std::string& name);
    void choose(const lessons::Student& student);
    /// These concern the current student.
    void rename(const std::string& name);
    void remove();
    /// Makes the window's language theirs, if it was changed since the last call.
    void follow_language();
    void remember_place(const std::string& lesson, const std::string& task);

    const lessons::Standings& standings() const { return standings_; }
    /// Call after writing to the store.
    void read_standings();

    Signal<> leaving;  ///< The current student is about to give way; keep their work now.
    Signal<> changed;  ///< Who it is, their name, their place or their standings.

private:
    void update(const lessons::Student& student);
    void take_latest();

    Workbench& workbench_;
    std::unique_ptr<lessons::ProgressStore> store_;
    std::optional<lessons::Student> current_;
    lessons::Standings standings_;
    std::string language_;
};

}  // namespace stanok::gui

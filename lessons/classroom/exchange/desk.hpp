// A student's side of the class: the assignments that they have opened, and the hand-in made of their work.
#pragma once

#include <filesystem>
#include <string>
#include <vector>

#include "lessons/classroom/exchange/parcels.hpp"
#include "lessons/progress/progress_store.hpp"

namespace stanok::lessons::classroom {

Assignment read_assignment(const std::filesystem::path& file);

/// The key under which progress keeps the drafts and attempts of one task.
std::string record_of(const Assignment& assignment, const AssignedTask& task);

/// One student's copies of their assignments, so that the flash drive need not stay in.
class Desk {
public:
    Desk(const std::filesystem::path& data_folder, const Student& student);

    /// The soonest due first. A copy that cannot be read is passed over.
    std::vector<Assignment> assignments() const;
    /// Replaces an earlier copy with the same tasks.
    void keep(const Assignment& assignment) const;
    void put_away(const Assignment& assignment) const;

private:
    std::filesystem::path file_of(const Assignment& assignment) const;

    std::filesystem::path folder_;
};

/// For each task the latest attempts with the best among them, and the draft if it was never checked.
HandIn make_hand_in(const Assignment& assignment, const ProgressStore& store, StudentId student);
/// With its ending.
std::string hand_in_file_name(const Assignment& assignment);

}  // namespace stanok::lessons::classroom

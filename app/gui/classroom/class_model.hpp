// The gradebook that is open, and what the Class page shows of it. Get it with
// workbench.shared<ClassModel>().
#pragma once

#include <cstdint>
#include <filesystem>
#include <memory>
#include <optional>

#include "app/gui/shell/workbench.hpp"
#include "lessons/classroom/exchange/collecting.hpp"

namespace stanok::gui {

namespace classroom = lessons::classroom;

enum class ClassSide : std::uint8_t { student, teacher };

struct Cell {
    classroom::Id pupil = 0;
    classroom::Id task = 0;

    bool operator==(const Cell&) const = default;
};

class ClassModel {
public:
    explicit ClassModel(Workbench& workbench);

    /// Throws, and keeps the present one, if the file cannot be used.
    void open(const std::filesystem::path& file);
    /// Opens the one that was open last time, if none is.
    void reopen();
    void close();
    bool is_open() const { return book_ != nullptr; }
    /// Call reread() after changing it. Background work opens the file for itself.
    classroom::Gradebook& book() { return *book_; }
    void reread();

    const classroom::ClassRecord& everyone() const { return everyone_; }
    /// Only the chosen group.
    const classroom::ClassRecord& shown() const { return shown_; }
    const std::string& group() const { return group_; }
    void show_group(std::string group);

    /// Either id is 0 while the book has nothing to select.
    Cell cell() const { return cell_; }
    void select(Cell cell);

    ClassSide side() const { return side_; }
    void show_side(ClassSide side);

    /// Where the teacher last put or found something of this `purpose`; else beside the book.
    std::filesystem::path folder_for(const std::string& purpose) const;
    void remember_folder(const std::string& purpose, const std::filesystem::path& folder);

    /// Throws UserError while other work on the class goes on.
    Job& idle_job();
    bool working() const { return job_.running(); }

    std::optional<classroom::Collection> collection;  ///< The last one.
    std::vector<std::filesystem::path> task_files;    ///< Made or chosen since the start.

    Signal<> changed;
    Signal<> selected;
    Signal<> collected;
    Signal<> side_changed;
    Signal<> desk_changed;

private:
    Workbench& workbench_;
    std::unique_ptr<classroom::Gradebook> book_;
    classroom::ClassRecord everyone_;
    classroom::ClassRecord shown_;
    std::string group_;
    Cell cell_;
    ClassSide side_;
    Job job_;
};

}  // namespace stanok::gui

#include "lessons/classroom/book/record.hpp"

#include <algorithm>
#include <array>

#include "base/error.hpp"
#include "base/strings.hpp"
#include "base/words.hpp"
#include "lessons/classroom/calendar.hpp"

namespace stanok::lessons::classroom {
namespace {

/// A finding's own text has one student's numbers in it, so the usual ones get a general name.
Message title_of(const Fault& fault) {
    constexpr std::array<std::pair<std::string_view, std::string_view>, 14> titles{
        {{"gouge", N_("Wood is cut that should stay")},
         {"leftover", N_("Wood is left that should go")},
         {"too-deep", N_("A cut is too deep")},
         {"too-shallow", N_("A cut is too shallow")},
         {"feature-missing", N_("A cut is missing")},
         {"rapid-cut", N_("The cutter enters the wood at rapid")},
         {"spindle-off-cut", N_("The cutter enters the wood with the spindle stopped")},
         {"holder-collision", N_("The shank or the collet hits the wood")},
         {"clamp-collision", N_("The cutter hits a clamp")},
         {"no-feed", N_("A cutting move has no feed")},
         {"too-slow", N_("The run takes too long")},
         {"endless-loop", N_("The program never ends")},
         {"step-not-done", N_("A step at the machine is not done")},
         {"wrong-value", N_("A number is wrong")}}};
    for (const auto& [code, title] : titles) {
        if (code == fault.code) {
            return msg(title);
        }
    }
    return fault.text.message();
}

}  // namespace

const Submission* Entry::best() const {
    const auto found = std::ranges::max_element(submissions, {}, &Submission::score);
    return found == submissions.end() ? nullptr : &*found;
}

std::optional<int> Entry::score() const {
    return remark.score || submissions.empty() ? remark.score : best()->score;
}

int Entry::days_late() const {
    return submissions.empty() ? 0 : std::max(days_past(due, best()->unix_time_s), 0);
}

const Entry& ClassRecord::entry(Id pupil, Id task) const {
    static const Entry none;
    const auto found = entries.find({pupil, task});
    return found == entries.end() ? none : found->second;
}

const Pupil* ClassRecord::find_pupil(Id id) const {
    const auto found = std::ranges::find(pupils, id, &Pupil::id);
    return found == pupils.end() ? nullptr : &*found;
}

const BookTask* ClassRecord::find_task(Id id) const {
    const auto found = std::ranges::find(tasks, id, &BookTask::id);
    return found == tasks.end() ? nullptr : &*found;
}

std::string ClassRecord::label(const Pupil& pupil) const {
    const bool shared = std::ranges::count(pupils, pupil.name, &Pupil::name) > 1;
    return shared ? pupil.name + " #" + std::to_string(pupil.id) : pupil.name;
}

std::string ClassRecord::labels(const std::vector<Id>& ids) const {
    return join(ids, ", ", [this](Id id) { return label(*find_pupil(id)); });
}

std::vector<std::string> ClassRecord::groups() const {
    std::vector<std::string> names;
    for (const Pupil& pupil : pupils) {
        if (!pupil.group.empty() && std::ranges::count(names, pupil.group) == 0) {
            names.push_back(pupil.group);
        }
    }
    return names;
}

ClassRecord ClassRecord::of_group(const std::string& group) const {
    ClassRecord part = *this;
    if (!group.empty()) {
        std::erase_if(part.pupils,
                      [&](const Pupil& pupil) { return lower_case(pupil.group) != lower_case(group); });
        if (part.pupils.empty()) {
            throw UsageError("unknown-group", msg("The gradebook has no group “{0}”.", group));
        }
    }
    return part;
}

std::vector<CommonMistake> ClassRecord::mistakes(Id task) const {
    std::vector<CommonMistake> all;
    const auto count = [&](const Fault& fault, Id pupil) {
        auto known = std::ranges::find(all, fault.code, &CommonMistake::code);
        if (known == all.end()) {
            known = all.insert(known, {fault.code, title_of(fault), fault.text, {}});
        }
        if (std::ranges::count(known->pupils, pupil) == 0) {
            known->pupils.push_back(pupil);
        }
    };
    for (const auto& [place, each] : entries) {
        if ((task == 0 || place.second == task) && find_pupil(place.first) != nullptr) {
            for (const Submission& submission : each.submissions) {
                std::ranges::for_each(submission.faults,
                                      [&](const Fault& fault) { count(fault, place.first); });
            }
        }
    }
    std::ranges::stable_sort(all, std::greater(),
                             [](const CommonMistake& each) { return each.pupils.size(); });
    return all;
}

std::vector<Id> ClassRecord::same_path(Id pupil, Id task) const {
    const Submission* own = entry(pupil, task).best();
    std::vector<Id> others;
    if (own == nullptr || own->path.empty()) {
        return others;
    }
    for (const Pupil& other : pupils) {
        const Submission* theirs = entry(other.id, task).best();
        if (other.id != pupil && theirs != nullptr && theirs->path == own->path) {
            others.push_back(other.id);
        }
    }
    return others;
}

}  // namespace stanok::lessons::classroom

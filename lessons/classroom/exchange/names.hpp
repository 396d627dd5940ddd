// Whose file it is, going by its name: "Иванов Пётр", "petr_ivanov (2)", "IvanovP", "Иванов П.С. паз".
#pragma once

#include <memory>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "lessons/classroom/book/record.hpp"

namespace stanok::lessons::classroom {

class NameMatcher {
public:
    /// `other_words` may stand in a file's name without being anybody's, as a task's title does.
    NameMatcher(std::span<const Pupil> pupils, std::string_view other_words);
    ~NameMatcher();

    /// Those who fit best: one if it is certain, several if the name does not tell, none if nobody fits.
    std::vector<Id> match(std::string_view name) const;

private:
    struct Known;
    std::unique_ptr<Known> known_;
};

}  // namespace stanok::lessons::classroom

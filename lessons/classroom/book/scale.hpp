// How scores from 0 to 100 become marks.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "base/message.hpp"

namespace stanok::lessons::classroom {

struct Scale {
    struct Band {
        std::string mark;
        int from_score = 0;
    };

    std::vector<Band> bands;  ///< The best first, and the last from 0. With none, the score is the mark.

    std::string mark_for(int score) const;
};

struct ScalePreset {
    std::string name;
    Message title;
    std::string bands;
};

std::vector<ScalePreset> scale_presets();

/// A preset's name, or bands such as "5=90, 4=70, 3=50, 2=0". Throws UsageError "bad-scale".
Scale parse_scale(std::string_view text);
std::string format_scale(const Scale& scale);

}  // namespace stanok::lessons::classroom

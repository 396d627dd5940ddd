#include "lessons/classroom/book/scale.hpp"

#include <algorithm>
#include <cmath>

#include "base/error.hpp"
#include "base/numbers.hpp"
#include "base/strings.hpp"
#include "base/words.hpp"

namespace stanok::lessons::classroom {
namespace {

constexpr std::size_t longest_mark = 20;

[[noreturn]] void refuse(std::string_view text) {
    throw UsageError(
        {.code = "bad-scale",
         .what = msg("“{0}” is not a scale.", text),
         .mend = msg("Give each mark its least score, one of them 0, as in 5=90, 4=70, 3=50, 2=0.")});
}

}  // namespace

std::string Scale::mark_for(int score) const {
    const auto band = std::ranges::find_if(bands, [&](const Band& each) { return score >= each.from_score; });
    return band == bands.end() ? std::to_string(score) : band->mark;
}

std::vector<ScalePreset> scale_presets() {
    return {{"percent", msg("Scores from 0 to 100"), ""},
            {"2-5", msg("Marks from 2 to 5"), "5=90, 4=70, 3=50, 2=0"},
            {"1-10", msg("Marks from 1 to 10"), "10=95, 9=85, 8=75, 7=65, 6=55, 5=45, 4=35, 3=25, 2=15, 1=0"},
            {"a-f", msg("Letters from A to F"), "A=90, B=80, C=70, D=60, F=0"},
            {"pass-fail", msg("Pass or fail"), tr("pass=100, fail=0")}};
}

Scale parse_scale(std::string_view text) {
    std::string bands = replace_all(trim(text), ";", ",");
    for (const ScalePreset& preset : scale_presets()) {
        bands = replace_all(lower_case(bands), "–", "-") == preset.name ? preset.bands : bands;
    }
    Scale scale;
    if (bands.empty()) {
        return scale;
    }
    for (const std::string_view band : split(bands, ',')) {
        const std::size_t sign = band.rfind('=');
        const std::string_view mark = trim(band.substr(0, sign));
        const double score =
            sign == std::string_view::npos ? -1 : parse_number(band.substr(sign + 1)).value_or(-1);
        if (mark.empty() || count_characters(mark) > longest_mark || score < 0 || score > 100 ||
            score != std::floor(score)) {
            refuse(text);
        }
        scale.bands.push_back({std::string(mark), static_cast<int>(score)});
    }
    std::ranges::sort(scale.bands, std::greater(), &Scale::Band::from_score);
    if (scale.bands.back().from_score != 0 ||
        std::ranges::adjacent_find(scale.bands, {}, &Scale::Band::from_score) != scale.bands.end()) {
        refuse(text);
    }
    return scale;
}

std::string format_scale(const Scale& scale) {
    return join(scale.bands, ", ",
                [](const Scale::Band& band) { return band.mark + '=' + std::to_string(band.from_score); });
}

}  // namespace stanok::lessons::classroom

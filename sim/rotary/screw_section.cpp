#include "sim/rotary/screw_section.hpp"

#include <limits>

#include "sim/rotary/passage.hpp"

namespace stanok::sim::rotary {
namespace {

using Gap = ScrewSection::Gap;

constexpr std::size_t phases = 64;
constexpr double exact_mm = 0.0001;
constexpr float tolerance_mm = 0.002F;
constexpr float nothing = std::numeric_limits<float>::infinity();

/// The offsets along the axis that one turn can reach.
Span offsets_of(const Cut& cut, double lead_mm) {
    const double first = -lead_mm * cut.reach.from;
    const double second = -lead_mm * cut.reach.to;
    return {std::min(first, second) - cut.tip.radius_mm, std::max(first, second) + cut.tip.radius_mm};
}

/// Fills a fine row of gaps: exactly at some places, and evenly between those where that is as good.
class Sampler {
public:
    Sampler(const Cut& cut, double lead_mm, double bar_radius_mm, double first_mm, double spacing_mm,
            std::vector<Gap>& gaps)
        : turn_(cut), radius_mm_(bar_radius_mm), first_mm_(first_mm), spacing_mm_(spacing_mm), gaps_(gaps) {
        turn_.angle = {-cut.reach.to, -cut.reach.from};
        turn_.from.x = lead_mm * turn_.angle.from;
        turn_.to.x = lead_mm * turn_.angle.to;
    }

    void run() {
        for (std::size_t index = 0; index < gaps_.size(); index += phases) {
            sample(index);
            if (index > 0) {
                fill(index - phases, index);
            }
        }
    }

private:
    void sample(std::size_t index) {
        const double x = first_mm_ + spacing_mm_ * static_cast<double>(index);
        const double beyond =
            radius_mm_ + 1;  // so that a gap which opens to the outside ends beyond the wood
        wood_.assign(1, {-1, beyond + 1});
        if (const Span times = turn_.times_at({x, x}); times.from <= times.to) {
            for_each_passage(turn_, times, [&](const Passage& passage) {
                passage.subtract({{x, 0, 0}, {0, 1, 0}}, {turn_.least_radius_mm, beyond}, exact_mm, wood_, 0);
            });
        }
        if (wood_.size() == 2) {
            gaps_[index] = {static_cast<float>(wood_[0].to), static_cast<float>(wood_[1].from)};
        } else {
            gaps_[index] = {wood_.size() == 1 ? nothing : -1, 0};
        }
    }

    void fill(std::size_t first, std::size_t last) {
        if (last - first < 2) {
            return;
        }
        const Gap from = gaps_[first];
        const Gap to = gaps_[last];
        const auto all = std::span(gaps_).subspan(first, last - first);
        if (from.from == to.from && (from.from == nothing || from.from < 0)) {
            std::ranges::fill(all, from);
            return;
        }
        const std::size_t middle = (first + last) / 2;
        sample(middle);
        // On a steep wall, a miss along the radius is a far smaller one across the wall.
        const auto even = [&](float Gap::* end) {
            const float miss = std::abs(gaps_[middle].*end - (from.*end + to.*end) / 2);
            return miss <= tolerance_mm + std::abs(from.*end - to.*end) / static_cast<float>(4 * all.size());
        };
        const auto plain = [](Gap gap) { return gap.from >= 0 && gap.from != nothing; };
        if (!plain(from) || !plain(to) || !even(&Gap::from) || !even(&Gap::to)) {
            fill(first, middle);
            fill(middle, last);
            return;
        }
        const Gap centre = gaps_[middle];
        const std::size_t half = all.size() / 2;
        for (std::size_t index = 1; index < half; ++index) {
            const float share = static_cast<float>(index) / static_cast<float>(half);
            all[index] = {glm::mix(from.from, centre.from, share), glm::mix(from.to, centre.to, share)};
            all[half + index] = {glm::mix(centre.from, to.from, share), glm::mix(centre.to, to.to, share)};
        }
    }

    Cut turn_;  ///< The one that passes angle 0 at x = 0.
    double radius_mm_;
    double first_mm_;
    double spacing_mm_;
    std::vector<Gap>& gaps_;
    Wood wood_;
};

}  // namespace

ScrewSection::ScrewSection(const Cut& cut, double lead_mm, double bar_radius_mm, double step_mm)
    : step_mm_(step_mm),
      first_mm_(offsets_of(cut, lead_mm).from - step_mm / 3),
      columns_(2 + static_cast<std::size_t>(offsets_of(cut, lead_mm).length() / step_mm)) {
    std::vector<Gap> fine(columns_ * phases + 1);
    Sampler(cut, lead_mm, bar_radius_mm, first_mm_, step_mm / phases, fine).run();
    froms_.assign(phases * (columns_ + row_length) + row_length, nothing);
    tos_.resize(froms_.size());
    for (std::size_t index = 0; index < columns_ * phases; ++index) {
        const std::size_t place = index % phases * (columns_ + row_length) + row_length + index / phases;
        froms_[place] = fine[index].from;
        tos_[place] = fine[index].to;
    }
}

bool ScrewSection::suits(const Cut& cut, double step_mm, double step_angle) {
    if (cut.from.y != cut.to.y || cut.from.z != cut.to.z || cut.angle.length() == 0) {
        return false;
    }
    const bool has_a_middle = std::abs(cut.angle.length()) > 1.5 * cut.reach.length() ||
                              std::abs(cut.to.x - cut.from.x) > 4 * cut.tip.radius_mm;
    return has_a_middle && std::abs(cut.angle.length()) > 30 * step_angle &&
           offsets_of(cut, lead_of(cut)).length() < 4000 * step_mm;
}

std::optional<ScrewSection::Row> ScrewSection::row(double offset_mm) const {
    const double column = (offset_mm - first_mm_) / step_mm_ + row_length + 0.5 / phases;
    if (column < 0 || column >= static_cast<double>(columns_ + row_length)) {
        return std::nullopt;
    }
    const auto place = static_cast<std::size_t>(column * phases);
    const std::size_t start = place % phases * (columns_ + row_length) + place / phases;
    return Row{std::span(froms_).subspan(start).first<row_length>(),
               std::span(tos_).subspan(start).first<row_length>()};
}

}  // namespace stanok::sim::rotary

// Drawings of a plan: each construction step by step, and the measured screw beside its groove.
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>

#include "base/figure.hpp"
#include "cam/screw/inspection.hpp"

namespace stanok::cam::screw {

enum class Construction : std::uint8_t { roughing, finishing };

struct Slide {
    Message caption;
    figure::Figure figure;
    std::optional<figure::Figure> detail;  ///< Enlarged, where a cusp is too small to see.
};

/// At least 1.
std::size_t slide_count(const Plan& plan, Construction construction);
Slide slide_of(const Plan& plan, Construction construction, std::size_t index);

struct Measured {
    Method method = Method::corrected;
    Inspection inspection;
};

figure::Figure section_figure(const Job& job, std::span<const Measured> screws);
figure::Figure deviation_figure(const Job& job, std::span<const Measured> screws);

}  // namespace stanok::cam::screw

// Measures what the comparison has found, and puts it into words: the feature, the amount, the line and the
// likely cause.
#pragma once

#include <cstdint>
#include <map>
#include <utility>

#include "lessons/grading/comparison.hpp"
#include "lessons/part/section.hpp"

namespace stanok::lessons {

class Flaws {
public:
    Flaws(const Target& target, const sim::Part& part, double tolerance_mm)
        : target_(target), part_(part), tolerance_mm_(tolerance_mm) {}

    /// `pieces` bound the wood that a swath took at height `z` and should have left.
    void add_gouge(const Swath& swath, double z, const Edges& pieces);
    /// `pieces` bound the wood that is left at height `z`, beside `swaths`, and should be gone.
    void add_leftover(const Cavity& cavity, double z, const Edges& pieces, const std::vector<Swath>& swaths);

    Comparison conclude() const;

private:
    enum class Sort : std::uint8_t { missing, deep, shallow, wall_cut, wall_left, uncut, stray };
    struct Flaw {
        double amount_mm = 0;
        Vec3 place{0};
        int line = 0;
        double cutter_radius_mm = 0;
        bool both_sides = false;  ///< The width is wrong, not the place.
        bool by_point = false;    ///< A pointed cutter has not come out far enough.
    };

    void add(const Cavity* cavity, Sort sort, const Flaw& flaw);
    void add_wall_gouge(const Cavity& cavity, const Swath& swath, double z, const std::vector<Vec2>& points);
    const Cavity* cavity_along(const Swath& swath, double z, bool all_along) const;
    bool mirrored(const Cavity& cavity, Vec2 point, double z, bool cut) const;
    bool is_untouched(const Cavity& cavity, const std::vector<Vec2>& points) const;
    bool add_shallow(const Cavity& cavity, const std::vector<Vec2>& points);
    bool add_wall_leftover(const Cavity& cavity, double z, const std::vector<Vec2>& points,
                           const std::vector<Swath>& swaths);
    Finding describe(const Cavity* cavity, Sort sort, const Flaw& flaw) const;
    Message wall_cause(const Flaw& flaw, bool gouge) const;

    const Target& target_;
    const sim::Part& part_;
    double tolerance_mm_;
    std::map<std::pair<const Cavity*, Sort>, Flaw> worst_;
};

}  // namespace stanok::lessons

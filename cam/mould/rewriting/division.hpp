// Divides a cut into as few straight pieces as follow its corrected path within a tolerance.
#pragma once

#include <optional>
#include <vector>

#include "cam/mould/rewriting/cut.hpp"
#include "cam/mould/surface/shift_field.hpp"

namespace stanok::cam::mould {

/// In the cut's own coordinates.
struct Division {
    Vec3 start_shift{0};
    std::vector<Vec3> via;  ///< The corrected points between its ends.
    Vec3 end_shift{0};
    bool keeps_shape = false;  ///< An arc that is still an arc when only its ends are moved.
    double largest_shift_mm = 0;
};

/// What the cuts have met.
struct Coverage {
    std::size_t cuts = 0;
    std::size_t inside = 0;            ///< Cuts with some point in the measured area or its fade.
    double nearest_mm = infinity;      ///< From the path to the measured surface.
    double least_shift_mm = infinity;  ///< Along the direction of the deviations, without the sink.
    double most_shift_mm = -infinity;

    void include(const Coverage& other);
};

class Divider {
public:
    Divider(const ShiftField& field, double tolerance_mm);

    /// Throws UserError "too-many-moves".
    void divide(const Cut& cut, Division& division);
    const Coverage& coverage() const { return coverage_; }

private:
    struct Sample {
        double fraction = 0;
        Vec3 base{0};  ///< On the old path.
        Vec3 by{0};
        Shift shift;

        Vec3 moved() const { return base + by; }
    };

    Sample sample(const Cut& cut, double fraction);
    bool is_surely_even(const Sample& from, const Sample& to, double length_mm) const;
    void refine(const Cut& cut, const Sample& from, const Sample& to);
    bool stays_an_arc(const Cut& cut) const;
    void simplify(std::size_t first, std::size_t last, std::vector<Vec3>& via) const;

    const ShiftField* field_;
    double tolerance_mm_;
    double shortest_mm_;  ///< No kink of the correction can hide in a step this short.
    std::vector<Sample> samples_;
    Shift last_;
    double last_ball_mm_ = 0;
    const Placing* last_placing_ = nullptr;
    Coverage coverage_;
};

}  // namespace stanok::cam::mould

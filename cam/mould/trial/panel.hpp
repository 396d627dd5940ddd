// The laboratory's example: the mould of a nose fairing's panel, its finishing program, and the warp of the
// part. All sizes are ours; the paper gives none.
#pragma once

#include <cstdint>
#include <random>
#include <string>

#include "sim/stock/part.hpp"

namespace stanok::cam::mould::panel {

/// The cavity runs along X, from the nose, through the whole blank.
inline constexpr double mould_length_mm = 300;
/// The part is trimmed to these X, and to this share of the cavity's width.
inline constexpr double nose_mm = 10;
inline constexpr double tail_mm = 290;
inline constexpr double trimmed_share = 0.9;

double half_width_mm(double x);
/// The model's Z; it is 0 at the cavity's rim.
double model_z(Vec2 point);
/// The model's point; `across` runs from -1 to 1 between the part's trimmed edges.
Vec3 model_point(double x, double across);

sim::Blank blank();
/// Passes of a ball along the cavity.
const std::string& finishing_program();
/// What the simulator leaves of `mould` after a program.
sim::Part mill(sim::Part mould, std::string_view program);
/// The blank after the finishing program.
const sim::Part& first_mould();

/// From -1 to 1, and the same on every computer, which the standard's distributions are not.
inline double draw(std::mt19937& chance) {
    return static_cast<double>(chance()) / 2147483647.5 - 1;
}

/// How far a part springs up when it leaves the mould: a wave along it, a bow, a twist and a curl across it.
class Warp {
public:
    /// Its largest size on the part is `size_mm`.
    Warp(std::uint32_t seed, double size_mm);

    double at(Vec2 point) const;

private:
    double scale_mm_ = 1;
    double waves_ = 0;
    double phase_ = 0;
    double lean_ = 0;
    double bow_ = 0;
    double twist_ = 0;
    double curl_ = 0;
};

}  // namespace stanok::cam::mould::panel

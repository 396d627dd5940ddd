#include "sim/lathe/drive/sector.hpp"

#include <cmath>

namespace stanok::sim::drive {
namespace {

bool is_nil(double length_mm) {
    return std::abs(length_mm) < resolution_mm / 2;
}

}  // namespace

int sector_of(Vec2 travel) {
    if (is_nil(travel.y)) {
        return 1;
    }
    if (is_nil(travel.x)) {
        return 5;
    }
    const bool rising = travel.x * travel.y > 0;
    // Rounding the ends of a 45° line can leave its two travels one decimal apart.
    const double excess_mm = std::abs(travel.x) - std::abs(travel.y);
    if (std::abs(excess_mm) < 1.5 * resolution_mm) {
        return rising ? 3 : 7;
    }
    if (excess_mm > 0) {
        return rising ? 2 : 8;
    }
    return rising ? 4 : 6;
}

double slope_deg(Vec2 travel) {
    const int sector = sector_of(travel);
    return is_pulsed(sector) ? std::fmod(to_degrees(std::atan2(travel.y, travel.x)) + 180, 180)
                             : (sector - 1) * 22.5;
}

int quadrant_of(Vec2 travel) {
    return (case_of(travel) + 3) / 4;
}

int case_of(Vec2 travel) {
    const int sector = sector_of(travel);
    return (sector == 1 ? travel.x : travel.y) < 0 ? sector + 8 : sector;
}

Axis leading_axis(Vec2 travel) {
    return std::abs(travel.x) >= std::abs(travel.y) ? Axis::x : Axis::z;
}

Message motion_in(int sector) {
    switch (sector) {
        case 1:
            return msg("X alone");
        case 5:
            return msg("Z alone");
        case 3:
        case 7:
            return msg("X and Z together");
        case 2:
        case 8:
            return msg("X leads, Z follows");
        default:
            return msg("Z leads, X follows");
    }
}

}  // namespace stanok::sim::drive

#include "sim/scenery/stage.hpp"

#include <algorithm>
#include <cmath>
#include <string_view>

#include "sim/shop/round_blank.hpp"

namespace stanok::scenery {
namespace {

struct Species {
    std::string_view id;
    std::uint32_t early;
    std::uint32_t late;
    double ring_mm;
    double fibre;
    double ply_mm;
    bool metal = false;
};

// The first whose id is part of the material's wins, so "birch-plywood" is plywood.
constexpr auto species = std::to_array<Species>({
    {"plywood", 0xf6e3bf, 0xdcb987, 7, 0.25, 1.5},   {"mdf", 0xd2b48a, 0xc9aa7f, 40, 0.5, 0},
    {"pine", 0xf8e0b0, 0xd49a58, 4.5, 0.16, 0},      {"spruce", 0xf9e9c6, 0xdbb47c, 3.5, 0.16, 0},
    {"larch", 0xf0cf9c, 0xc0803f, 3.5, 0.16, 0},     {"birch", 0xf9e6c2, 0xdfbd8a, 3.5, 0.3, 0},
    {"lime", 0xf9ebcf, 0xe8d0a6, 4, 0.25, 0},        {"linden", 0xf9ebcf, 0xe8d0a6, 4, 0.25, 0},
    {"aspen", 0xf7eed8, 0xe2d1ad, 4, 0.25, 0},       {"maple", 0xf8e6c8, 0xe0c096, 3, 0.25, 0},
    {"alder", 0xefc79a, 0xd6a06c, 4, 0.3, 0},        {"beech", 0xf0cfa8, 0xd5a678, 2.8, 0.5, 0},
    {"ash", 0xefdcb8, 0xbf9a66, 4.5, 0.4, 0},        {"oak", 0xe0bf8c, 0xa97c48, 3.2, 0.55, 0},
    {"walnut", 0xb08a66, 0x74513a, 3.5, 0.45, 0},    {"steel", 0xcfd4db, 0xc2c8d0, 1000, 0, 0, true},
    {"iron", 0xa9adb3, 0x9fa3aa, 1000, 0, 0, true},  {"alumin", 0xe4e7eb, 0xd9dde2, 1000, 0, 0, true},
    {"brass", 0xe8c96a, 0xdfbd5a, 1000, 0, 0, true}, {"bronze", 0xd9a566, 0xcf9958, 1000, 0, 0, true},
});

}  // namespace

glm::dmat4 moved_by(Vec3 offset) {
    glm::dmat4 placement(1);
    placement[3] = {offset, 1};
    return placement;
}

WoodLook look_of(const sim::Blank& blank) {
    const Vec2 grain(std::cos(to_radians(blank.grain_deg)), std::sin(to_radians(blank.grain_deg)));
    const auto* known = std::ranges::find_if(
        species, [&](const Species& each) { return blank.material.find(each.id) != std::string::npos; });
    WoodLook look = known == species.end()
                        ? WoodLook{.box = blank.box, .grain = grain}
                        : WoodLook{blank.box,      grain,        rgb(known->early), rgb(known->late),
                                   known->ring_mm, known->fibre, known->ply_mm,     known->metal};
    look.axis = blank.is_round() ? sim::axis_of(blank).direction : Vec3(0);
    return look;
}

int Shot::level_for(const Box3& box) const {
    const double stray_px = fine ? 0.35 : 1.2;
    return static_cast<int>(std::floor(std::log2(std::max(stray_px * camera.mm_per_px(box) / scale, 0.002))));
}

Vec3 Shot::light() const {
    const Vec3 side = camera.right();
    return glm::normalize(-0.5 * side + 0.42 * glm::cross(side, camera.zenith()) + 0.85 * camera.zenith());
}

}  // namespace stanok::scenery

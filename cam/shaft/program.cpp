#include "cam/shaft/program.hpp"

#include <algorithm>
#include <cmath>

#include "base/numbers.hpp"
#include "interpreter/writer.hpp"
#include "sim/shop/turning_tool.hpp"

namespace stanok::cam {
namespace {

constexpr double chord_mm = 0.0002;
constexpr double clear_mm = 2;
constexpr int most_chords = 4096;

/// `path` is (X as a radius, Z). The tool goes in and out across the journal, which may end in shoulders.
std::string write_pass(std::span<const Vec2> path, double blank_radius_mm, const std::string& title,
                       const ShaftMode& mode) {
    const double length = path.back().y;
    const double rpm = std::max(1.0, std::round(1000 * mode.speed_m_min / (2 * pi * blank_radius_mm)));
    const double clear_x = std::max(blank_radius_mm, std::ranges::max(path, {}, &Vec2::x).x) +
                           std::max(0.0, blank_radius_mm - std::ranges::min(path, {}, &Vec2::x).x) + clear_mm;
    const auto at = [](double x, double z) { return gcode::Position{{x, 0, z}}; };
    gcode::Writer writer({.dialect = mode.dialect, .decimals = 4, .lathe = true});
    writer.begin(title, {.stock = "turned:" + format_number(2 * blank_radius_mm) + 'x' +
                                  format_number(length) + '@' + format_number(length)});
    const sim::Cutter tool = sim::turning_tool({.diameter_mm = 2 * mode.nose_radius_mm,
                                                .orientation = sim::orientation::straight_in,
                                                .flute_mm = 11});
    writer.comment("TOOL T1 " + sim::format_cutter(tool));
    writer.write({.action = gcode::Spindle{gcode::Rotation::clockwise, rpm}});
    writer.rapid_to(at(std::ceil(clear_x), 0));
    for (const Vec2 point : path) {
        writer.feed_to(at(point.x, point.y), mode.feed_mm_rev * rpm);
    }
    writer.rapid_to(at(std::ceil(clear_x), length));
    writer.end();
    return writer.take();
}

}  // namespace

std::string write_first_pass(double radius_mm, double length_mm, const ShaftMode& mode) {
    return write_pass(std::array{Vec2(radius_mm, 0), Vec2(radius_mm, length_mm)}, radius_mm + 0.2,
                      tr("First pass along the journal"), mode);
}

std::string write_corrected_pass(const ShaftFit& fit, double target_radius_mm, const ShaftMode& mode) {
    check_target(fit, target_radius_mm);
    const auto point = [&](double share) {
        const double z = share * fit.length_mm;
        return Vec2(fit.start_radius_mm + fit.correction_at(z, target_radius_mm), z);
    };
    // The curve bends most at its far end, so the last chord decides.
    const auto stray = [&](double count) {
        return std::abs(point(1 - 0.5 / count).x - (point(1 - 1 / count).x + point(1).x) / 2);
    };
    int chords = 2;
    while (chords < most_chords && stray(chords) > chord_mm) {
        chords += 2;
    }
    std::vector<Vec2> path;
    double blank_radius = 0;
    for (int index = 0; index <= chords; ++index) {
        path.push_back(point(static_cast<double>(index) / chords));
        blank_radius = std::max(blank_radius, fit.radius_at(path.back().y));
    }
    return write_pass(path, blank_radius, tr("Corrected pass to a diameter of {0} mm", 2 * target_radius_mm),
                      mode);
}

}  // namespace stanok::cam

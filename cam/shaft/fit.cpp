#include "cam/shaft/fit.hpp"

#include <algorithm>
#include <cmath>
#include <set>

#include <glm/mat3x3.hpp>
#include <glm/matrix.hpp>

#include "base/error.hpp"
#include "base/table.hpp"

namespace stanok::cam {
namespace {

constexpr double most_size_mm = 100'000;
constexpr double exact_mm2 = 1e-7;  // what arithmetic alone leaves of a true cone's or cylinder's zero

[[noreturn]] void refuse(Message what, Message mend = {}, int line = 0) {
    throw UserError({.code = "bad-readings", .line = line, .what = std::move(what), .mend = std::move(mend)});
}

bool is_size(double mm) {
    return mm >= 0.001 && mm <= most_size_mm;
}

void check_readings(std::span<const ShaftReading> readings, double length_mm) {
    if (!is_size(length_mm)) {
        refuse(msg("The length must be from 0.001 to {0} mm.", most_size_mm));
    }
    if (readings.size() > max_shaft_readings) {
        refuse(msg("There are more than {0} readings.", max_shaft_readings));
    }
    std::set<long> places;
    for (const auto& [z, radius] : readings) {
        if (!is_size(radius)) {
            refuse(msg("A radius must be from 0.001 to {0} mm, and {1} is not.", most_size_mm, radius));
        }
        if (z < 0 || z > length_mm) {
            refuse(msg("A reading at z = {0} mm lies outside the length of {1} mm.", z, length_mm));
        }
        places.insert(std::lround(1000 * z / length_mm));
    }
    if (places.size() < 3) {
        refuse(msg("The journal must be measured at three different places at least."),
               msg("Measure at its start, in its middle and at its end."));
    }
}

/// How far the feed line passes beside the plane of the cross slide, squared, at the far end.
double sideways_mm2(const ShaftFit& fit) {
    const double radial = fit.linear_mm2 / (2 * fit.start_radius_mm);
    return fit.square_mm2 - radial * radial;
}

double squared_radius(const ShaftFit& fit, double t) {
    return fit.start_radius_mm * fit.start_radius_mm + (fit.linear_mm2 + fit.square_mm2 * t) * t;
}

double least_radius(const ShaftFit& fit) {
    return std::min(
        {fit.radius_at(0), fit.radius_at(fit.length_mm), fit.radius_at(fit.waist_z_mm().value_or(0))});
}

void add_warnings(ShaftFit& fit, std::span<const ShaftReading> readings) {
    const auto warn = [&](const char* code, Message what, Message mend) {
        fit.findings.push_back(
            {.code = code, .severity = Severity::warning, .what = std::move(what), .mend = std::move(mend)});
    };
    if (!fit.is_hyperboloid()) {
        warn("no-hyperboloid",
             msg("No hyperboloid fits these readings, so the drift and its angle are those of the nearest "
                 "cone."),
             msg("Rounding can do this. The correction follows the readings and still holds."));
    }
    if (2 * fit.residual_mm > shaft_tolerance_mm / 2) {
        warn("readings-scatter",
             msg("A reading lies {0} mm off the fitted curve, on the diameter.", 2 * fit.residual_mm),
             msg("Measure again: misalignment alone does not explain it."));
    }
    const auto [first, last] = std::ranges::minmax(readings, {}, &ShaftReading::z_mm);
    if (first.z_mm > 0.15 * fit.length_mm || last.z_mm < 0.85 * fit.length_mm) {
        warn("readings-short",
             msg("The readings cover only z = {0} to {1} mm, and their errors grow beyond that.", first.z_mm,
                 last.z_mm),
             msg("Measure near both ends."));
    }
}

}  // namespace

double ShaftFit::radius_at(double z_mm) const {
    return std::sqrt(std::max(squared_radius(*this, z_mm / length_mm), 0.0));
}

bool ShaftFit::is_hyperboloid() const {
    return sideways_mm2(*this) > -exact_mm2;
}

double ShaftFit::drift_mm() const {
    return is_hyperboloid() ? std::sqrt(std::max(square_mm2, 0.0))
                            : std::abs(radius_at(length_mm) - start_radius_mm);
}

double ShaftFit::angle_deg() const {
    if (!is_hyperboloid()) {
        return radius_at(length_mm) < start_radius_mm ? 180 : 0;
    }
    if (square_mm2 < exact_mm2) {
        return linear_mm2 < -exact_mm2 ? 180 : 0;
    }
    return to_degrees(std::acos(std::clamp(linear_mm2 / (2 * start_radius_mm * drift_mm()), -1.0, 1.0)));
}

std::optional<double> ShaftFit::waist_z_mm() const {
    const double t = square_mm2 > exact_mm2 ? -linear_mm2 / (2 * square_mm2) : 0;
    return t > 0 && t < 1 ? std::optional(t * length_mm) : std::nullopt;
}

double ShaftFit::largest_target_mm() const {
    return std::floor(least_radius(*this) * 1000 + 1e-6) / 1000;
}

double ShaftFit::correction_at(double z_mm, double target_radius_mm) const {
    const double t = z_mm / length_mm;
    return std::sqrt(target_radius_mm * target_radius_mm - sideways_mm2(*this) * t * t) - start_radius_mm -
           t * linear_mm2 / (2 * start_radius_mm);
}

ShaftFit fit_shaft(std::span<const ShaftReading> readings, double length_mm) {
    check_readings(readings, length_mm);
    // Centred on the readings, and on the first radius, so that microns are not lost beside R².
    const auto [first, last] = std::ranges::minmax(readings, {}, &ShaftReading::z_mm);
    const double middle = (first.z_mm + last.z_mm) / 2;
    const double half = last.z_mm - middle;
    const double base = first.radius_mm;
    glm::dmat3 normal(0);
    Vec3 sums(0);
    for (const auto& [z, radius] : readings) {
        const double s = (z - middle) / half;
        const Vec3 powers(1, s, s * s);
        normal += glm::outerProduct(powers, powers);
        sums += powers * ((radius - base) * (radius + base));
    }
    const Vec3 in_s = glm::inverse(normal) * sums;
    const double start = -middle / half;
    const double scale = length_mm / half;
    ShaftFit fit{
        .length_mm = length_mm,
        .start_radius_mm = std::sqrt(std::max(base * base + in_s.x + (in_s.y + in_s.z * start) * start, 0.0)),
        .linear_mm2 = (in_s.y + 2 * in_s.z * start) * scale,
        .square_mm2 = in_s.z * scale * scale};
    if (fit.largest_target_mm() <= 0) {
        refuse(msg("The curve through these readings reaches the shaft's axis."),
               msg("Check them for a slip, or for a diameter among radii."));
    }
    for (const auto& [z, radius] : readings) {
        fit.residual_mm = std::max(fit.residual_mm, std::abs(radius - fit.radius_at(z)));
    }
    add_warnings(fit, readings);
    return fit;
}

void check_target(const ShaftFit& fit, double target_radius_mm) {
    if (target_radius_mm > least_radius(fit) + 1e-9) {
        throw UserError({.code = "target-too-large",
                         .what = msg("Radius {0} mm (Ø{1}) cannot clean up: the first pass has cut deeper.",
                                     target_radius_mm, 2 * target_radius_mm),
                         .mend = msg("The largest radius that can is {0} mm (Ø{1}).", fit.largest_target_mm(),
                                     2 * fit.largest_target_mm())});
    }
    const double beside = std::sqrt(std::max(sideways_mm2(fit), 0.0));
    if (target_radius_mm <= beside) {
        throw UserError(
            "target-too-small",
            msg("The tool passes {0} mm beside the axis, so the radius must be more than that.", beside));
    }
}

std::vector<ShaftReading> parse_shaft_readings(std::string_view csv) {
    const Table table(csv, {{"z", {"z_mm", "place", "position", "место", "положение"}},
                            {"diameter", {"diameter_mm", "d", "диаметр"}, false},
                            {"radius", {"radius_mm", "r", "радиус"}, false}});
    if (!table.has("diameter") && !table.has("radius")) {
        throw UserError("missing-column", msg("The table needs a column “diameter” or “radius”."));
    }
    std::vector<ShaftReading> readings;
    for (const TableRow& row : table.rows()) {
        const double radius =
            table.has("diameter") ? table.number(row, "diameter") / 2 : table.number(row, "radius");
        if (!is_size(radius)) {
            refuse(msg("A radius must be from 0.001 to {0} mm, and {1} is not.", most_size_mm, radius), {},
                   row.line);
        }
        readings.push_back({table.number(row, "z"), radius});
    }
    return readings;
}

}  // namespace stanok::cam

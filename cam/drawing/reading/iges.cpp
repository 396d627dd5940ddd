#include "cam/drawing/reading/iges.hpp"

#include <algorithm>
#include <array>
#include <cmath>

#include "base/strings.hpp"

namespace stanok::cam {
namespace {

enum EntityType : std::int16_t {
    null_entity = 0,
    circular_arc = 100,
    composite_curve = 102,
    conic_arc = 104,
    copious_data = 106,
    straight_line = 110,
    parametric_spline = 112,
    lone_point = 116,
    transformation = 124,
    b_spline = 126,
    subfigure = 308,
    subfigure_instance = 408
};

struct Unit {
    int flag;
    std::string_view name;
    double mm;
};

constexpr auto units = std::to_array<Unit>({{1, "in", 25.4},
                                            {1, "inch", 25.4},
                                            {2, "mm", 1},
                                            {4, "ft", 304.8},
                                            {5, "mi", 1'609'344},
                                            {6, "m", 1000},
                                            {7, "km", 1e6},
                                            {8, "mil", 0.0254},
                                            {9, "um", 1e-3},
                                            {10, "cm", 10},
                                            {11, "uin", 25.4e-6}});

std::optional<double> unit_of(const IgesParameters& global) {
    const double flag = global.optional_number(13, 0);
    const auto* unit = std::ranges::find_if(units, [&](const Unit& each) { return each.flag == flag; });
    if (unit == units.end() && global.fields.size() > 14) {
        unit = std::ranges::find(units, lower_case(global.fields[14]), &Unit::name);
    }
    const double model_scale = global.optional_number(12, 1);
    return unit == units.end() ? std::nullopt : std::optional(unit->mm / (model_scale > 0 ? model_scale : 1));
}

/// Counterclockwise; a full turn if the two point the same way.
double sweep_between(Vec2 from, Vec2 to) {
    const double sweep = angle_between(from, to);
    return sweep < 1e-9 ? sweep + 2 * pi : sweep;
}

class IgesReader {
public:
    IgesReader(IgesFile file, DrawingBuilder& builder) : file_(std::move(file)), builder_(builder) {}

    void read() {
        const Placement to_millimetres = builder_.set_unit(unit_of(file_.global));
        std::set<int> members;
        for (const auto& [number, entity] : file_.entities) {
            const std::vector<int> own = members_of(entity);
            members.insert(own.begin(), own.end());
        }
        for (const auto& [number, entity] : file_.entities) {
            builder_.set_fraction_done(number / (2.0 * static_cast<double>(file_.entities.size())));
            if (!members.contains(number) && entity.type != subfigure && entity.type != transformation &&
                entity.type != null_entity) {
                draw(number, to_millimetres, entity.parameters.line);
            }
        }
    }

private:
    static std::vector<int> members_of(const IgesEntity& entity) {
        std::vector<int> members;
        if (entity.type == composite_curve || entity.type == subfigure) {
            const std::size_t first = entity.type == subfigure ? 3 : 1;
            for (std::size_t index = 1; index <= entity.parameters.count(first); ++index) {
                members.push_back(entity.parameters.integer(first + index));
            }
        }
        return members;
    }

    const IgesEntity& entity_numbered(int number, int line) const {
        const auto found = file_.entities.find(number);
        if (found == file_.entities.end()) {
            refuse_damaged(msg("An entity points to data that the file does not have."), line);
        }
        return found->second;
    }

    Placement placement_of(const IgesEntity& entity) const {
        Placement placement;
        std::vector<std::string> met;
        for (int number = entity.matrix; number != 0;) {
            check_nesting(met, "D" + std::to_string(number), entity.parameters.line);
            met.push_back("D" + std::to_string(number));
            const IgesEntity& matrix = entity_numbered(number, entity.parameters.line);
            const auto column = [&](std::size_t index) {
                const IgesParameters& cells = matrix.parameters;
                return Vec3(cells.number(index), cells.number(index + 4), cells.number(index + 8));
            };
            placement = Placement{column(1), column(2), column(3), column(4)} * placement;
            number = matrix.matrix;
        }
        return placement;
    }

    void draw(int number, const Placement& outer, int referring_line) {
        builder_.count_entity();
        const IgesEntity& entity = entity_numbered(number, referring_line);
        const IgesParameters& data = entity.parameters;
        const std::string name = "D" + std::to_string(number);
        check_nesting(open_, name, data.line);
        open_.push_back(name);
        const Placement placement = outer * placement_of(entity);
        if (entity.is_geometry && (entity.type == composite_curve || entity.type == subfigure)) {
            for (const int member : members_of(entity)) {
                draw(member, placement, data.line);
            }
        } else if (entity.is_geometry && entity.type == subfigure_instance) {
            const double scale = data.optional_number(5, 1);
            draw(data.integer(1),
                 placement * Placement{{scale, 0, 0}, {0, scale, 0}, {0, 0, scale}, data.point(2)},
                 data.line);
        } else {
            builder_.begin(placement, std::to_string(entity.level), data.line);
            if (!entity.is_geometry || !draw_curve(entity)) {
                builder_.pass_over("IGES " + std::to_string(entity.type) +
                                   (entity.form == 0 ? "" : "/" + std::to_string(entity.form)));
            }
        }
        open_.pop_back();
    }

    bool draw_curve(const IgesEntity& entity) {
        const IgesParameters& data = entity.parameters;
        switch (entity.type) {
            case lone_point:
                builder_.add_point({data.number(1), data.number(2), data.optional_number(3, 0)});
                return true;
            case straight_line:
                if (entity.form == 0) {  // the other forms have no end
                    builder_.add_line(data.point(1), data.point(4));
                }
                return entity.form == 0;
            case circular_arc: {
                const Vec2 centre(data.number(2), data.number(3));
                const Vec2 spoke = Vec2(data.number(4), data.number(5)) - centre;
                builder_.add_ellipse({centre, data.number(1)}, {spoke, 0}, {left_of(spoke), 0}, 0,
                                     sweep_between(spoke, Vec2(data.number(6), data.number(7)) - centre));
                return true;
            }
            case conic_arc:
                return draw_conic(data);
            case copious_data:
                return draw_copious(data, entity.form);
            case parametric_spline:
                draw_polynomials(data);
                return true;
            case b_spline:
                draw_spline(data);
                return true;
            default:
                return false;
        }
    }

    /// A x² + B xy + C y² + D x + E y + F = 0, in the standard position that the format asks for.
    bool draw_conic(const IgesParameters& data) {
        const Vec2 square(data.number(1), data.number(3));
        const Vec2 linear(data.number(4), data.number(5));
        const double z = data.number(7);
        const Vec2 from(data.number(8), data.number(9));
        const Vec2 to(data.number(10), data.number(11));
        if (std::abs(data.number(2)) > 1e-9 * glm::length(square) || square == Vec2(0)) {
            return false;
        }
        const bool parabola = square.x == 0 || square.y == 0;
        const Vec2 centre = parabola ? Vec2(0) : -linear / (2.0 * square);
        const double level = glm::dot(square, centre * centre) - data.number(6);
        if (square.x * square.y > 0) {
            const Vec2 axes(std::sqrt(level / square.x), std::sqrt(level / square.y));
            const Vec2 start = (from - centre) / axes;
            builder_.add_ellipse({centre, z}, {axes.x, 0, 0}, {0, axes.y, 0}, std::atan2(start.y, start.x),
                                 sweep_between(start, (to - centre) / axes));
            return true;
        }
        // The other two run along one axis without turning back, and the second coordinate follows.
        const int along = (parabola ? square.x != 0 : level / square.x < 0) ? 0 : 1;
        const int across = 1 - along;
        const auto point_at = [&](double value) {
            Vec3 point(0, 0, z);
            const double rest = level - square[along] * (value - centre[along]) * (value - centre[along]);
            point[along] = value;
            point[across] = parabola ? (rest - linear[along] * value) / linear[across]
                                     : centre[across] + std::copysign(std::sqrt(rest / square[across]),
                                                                      from[across] - centre[across]);
            return point;
        };
        builder_.add_curve(point_at, from[along], to[along]);
        return true;
    }

    bool draw_copious(const IgesParameters& data, int form) {
        const bool joined = (form >= 11 && form <= 13) || form == 63;
        if (!joined && form > 3) {
            return false;  // centre lines, hatching and witness lines
        }
        const int layout = data.integer(1);
        std::vector<Vec3> points;
        for (std::size_t index = 0; index < data.count(2); ++index) {
            points.push_back(
                layout == 1 ? Vec3(data.number(4 + 2 * index), data.number(5 + 2 * index), data.number(3))
                            : data.point(3 + index * (layout == 2 ? 3 : 6)));
        }
        if (form == 63 && !points.empty()) {
            points.push_back(points.front());
        }
        for (std::size_t index = 0; index < points.size(); ++index) {
            if (!joined) {
                builder_.add_point(points[index]);
            } else if (index > 0) {
                builder_.add_line(points[index - 1], points[index]);
            }
        }
        return true;
    }

    void draw_polynomials(const IgesParameters& data) {
        const std::size_t pieces = data.count(4);
        for (std::size_t piece = 0; piece < pieces; ++piece) {
            std::array<Vec3, 4> terms{};
            for (std::size_t power = 0; power < terms.size(); ++power) {
                const std::size_t first = 6 + pieces + 12 * piece + power;
                terms[power] = {data.number(first), data.number(first + 4), data.number(first + 8)};
            }
            builder_.add_curve(
                [&](double s) { return terms[0] + s * (terms[1] + s * (terms[2] + s * terms[3])); }, 0,
                data.number(6 + piece) - data.number(5 + piece));
        }
    }

    void draw_spline(const IgesParameters& data) {
        const std::size_t count = data.count(1) + 1;
        Spline spline{.degree = data.count(2)};
        std::size_t field = 7;
        while (spline.knots.size() < count + spline.degree + 1) {
            spline.knots.push_back(data.number(field++));
        }
        while (spline.weights.size() < count) {
            spline.weights.push_back(data.number(field++));
        }
        for (; spline.points.size() < count; field += 3) {
            spline.points.push_back(data.point(field));
        }
        builder_.add_spline(spline, data.optional_number(field, -infinity),
                            data.optional_number(field + 1, infinity));
    }

    IgesFile file_;
    DrawingBuilder& builder_;
    std::vector<std::string> open_;
};

}  // namespace

void read_iges(const DecodedText& decoded, DrawingBuilder& builder) {
    builder.drawing().format = "iges";
    IgesReader(read_iges_records(decoded), builder).read();
}

}  // namespace stanok::cam

#include "cam/drawing/reading/dxf.hpp"

#include <algorithm>
#include <array>
#include <cmath>

#include "base/strings.hpp"

namespace stanok::cam {
namespace {

using Records = std::span<const DxfRecord>;

/// By the value of $INSUNITS, from 1; 0 stands for the astronomical units.
constexpr std::array<double, 24> units_mm{
    25.4, 304.8, 1'609'344, 1,   10, 1000, 1e6, 25.4e-6, 0.0254,      914.4,      1e-7,        1e-6,
    1e-3, 100,   1e4,       1e5, 0,  0,    0,   0,       304.8006096, 25.4000508, 914.4018288, 1'609'347.219};

/// The axes in which a flat entity is stored, by DXF's "arbitrary axis" rule.
Placement own_axes(const DxfRecord& entity) {
    const Vec3 extrusion = entity.point(210, {0, 0, 1});
    const Vec3 z = glm::length(extrusion) > 1e-12 ? glm::normalize(extrusion) : Vec3(0, 0, 1);
    const bool upright = std::abs(z.x) < 1.0 / 64 && std::abs(z.y) < 1.0 / 64;
    const Vec3 x = glm::normalize(glm::cross(upright ? Vec3(0, 1, 0) : Vec3(0, 0, 1), z));
    return {x, glm::cross(z, x), z};
}

/// Counterclockwise from `start` to `end`; ends that differ by whole turns make one full turn.
double sweep_between(double start_rad, double end_rad) {
    const double sweep = std::fmod(end_rad - start_rad, 2 * pi);
    if (std::abs(end_rad - start_rad) > pi && std::abs(std::remainder(sweep, 2 * pi)) < 1e-4) {
        return 2 * pi;
    }
    return sweep < 0 ? sweep + 2 * pi : sweep;
}

struct Corner {
    Vec3 at{0};
    double bulge = 0;
};

class DxfReader {
public:
    explicit DxfReader(DrawingBuilder& builder) : builder_(builder) {}

    void read(Records records) {
        std::vector<Records> models;
        for (auto first = records.begin(); first != records.end();) {
            const auto last = std::find_if(first + 1, records.end(), [](const DxfRecord& record) {
                return record.type == "ENDSEC" || record.type == "SECTION" || record.type == "EOF";
            });
            const std::string name = first->type == "SECTION" ? lower_case(first->text(2)) : "";
            if (name == "header") {
                read_header(*first);
            } else if (name == "tables") {
                read_layers({first + 1, last});
            } else if (name == "blocks") {
                read_blocks({first + 1, last});
            } else if (name == "entities") {
                models.emplace_back(first + 1, last);
            }
            first = last;
        }
        const Placement to_millimetres = builder_.set_unit(unit_mm_);
        for (const Records entities : models) {
            draw(entities, to_millimetres, "0");
        }
    }

private:
    struct Block {
        Vec3 base{0};
        Records entities;
    };

    void read_header(const DxfRecord& header) {
        const auto name = std::ranges::find(header.groups, std::string_view("$INSUNITS"), &DxfGroup::text);
        if (name != header.groups.end() && name + 1 != header.groups.end()) {
            const auto index = static_cast<std::size_t>((name + 1)->integer() - 1);
            if (index < units_mm.size() && units_mm[index] > 0) {
                unit_mm_ = units_mm[index];
            }
        }
    }

    void read_layers(Records tables) {
        for (const DxfRecord& record : tables) {
            if (record.type == "LAYER" && ((record.integer(70) & 1) != 0 || record.integer(62) < 0)) {
                builder_.drawing().hidden_layers.insert(record.text(2));
            }
        }
    }

    void read_blocks(Records records) {
        for (auto first = records.begin(); first != records.end();) {
            const auto last = std::find_if(first + 1, records.end(), [](const DxfRecord& record) {
                return record.type == "ENDBLK" || record.type == "BLOCK";
            });
            if (first->type == "BLOCK") {
                blocks_[lower_case(first->text(2))] = {first->point(10), {first + 1, last}};
            }
            first = last;
        }
    }

    void draw(Records entities, const Placement& placement, const std::string& insert_layer) {
        for (std::size_t index = 0; index < entities.size(); ++index) {
            const DxfRecord& entity = entities[index];
            if (entity.type == "VERTEX" || entity.type == "SEQEND") {
                continue;
            }
            if (open_blocks_.empty()) {
                builder_.set_fraction_done(static_cast<double>(index) / static_cast<double>(entities.size()));
            }
            builder_.count_entity();
            const std::string named = entity.text(8);
            const std::string& layer = named.empty() || named == "0" ? insert_layer : named;
            if (open_blocks_.empty() && entity.integer(67) == 1) {
                builder_.pass_over(entity.type + " (paper space)");
            } else if (entity.type == "INSERT") {
                draw_insert(entity, placement, layer);
            } else if (entity.type == "POLYLINE") {
                draw_polyline(entities.subspan(index), placement, layer);
            } else if (!draw_flat(entity, placement, layer) && !draw_spatial(entity, placement, layer)) {
                builder_.pass_over(entity.type);
            }
        }
    }

    /// The entities that are stored in their own axes.
    bool draw_flat(const DxfRecord& entity, const Placement& placement, const std::string& layer) {
        if (entity.type != "CIRCLE" && entity.type != "ARC" && entity.type != "LWPOLYLINE") {
            return false;
        }
        builder_.begin(placement * own_axes(entity), layer, entity.line);
        if (entity.type == "LWPOLYLINE") {
            draw_light_polyline(entity);
            return true;
        }
        const double radius = std::abs(entity.number(40));
        const bool whole = entity.type == "CIRCLE";
        const double start = whole ? 0 : to_radians(entity.number(50));
        builder_.add_ellipse(entity.point(10), {radius, 0, 0}, {0, radius, 0}, start,
                             whole ? 2 * pi : sweep_between(start, to_radians(entity.number(51, 360))));
        return true;
    }

    /// The entities that are stored in the drawing's axes.
    bool draw_spatial(const DxfRecord& entity, const Placement& placement, const std::string& layer) {
        builder_.begin(placement, layer, entity.line);
        if (entity.type == "LINE") {
            builder_.add_line(entity.point(10), entity.point(11));
        } else if (entity.type == "POINT" && lower_case(layer) != "defpoints") {
            builder_.add_point(entity.point(10));
        } else if (entity.type == "ELLIPSE") {
            const Vec3 major = entity.point(11);
            const double sweep = sweep_between(entity.number(41), entity.number(42, 2 * pi));
            builder_.add_ellipse(entity.point(10), major,
                                 glm::cross(own_axes(entity).z, major) * entity.number(40, 1),
                                 entity.number(41), sweep == 0 ? 2 * pi : sweep);
        } else if (entity.type == "SPLINE") {
            return draw_spline(entity);
        } else {
            return false;
        }
        return true;
    }

    bool draw_spline(const DxfRecord& entity) {
        Spline spline{static_cast<std::size_t>(std::abs(entity.integer(71, 3))), entity.numbers(40),
                      entity.points(10), entity.numbers(41)};
        if (spline.points.empty()) {
            const auto direction = [&](int code) {
                return entity.point(code) == Vec3(0) ? std::nullopt : std::optional(entity.point(code));
            };
            spline = spline_through(entity.points(11), (entity.integer(70) & 1) != 0, direction(12),
                                    direction(13));
        } else if (spline.knots.empty()) {
            spline.degree = std::min(spline.degree, spline.points.size() - 1);
            spline.knots = clamped_knots(spline.points.size(), spline.degree);
        }
        if (spline.points.size() < 2) {
            return false;
        }
        builder_.add_spline(spline, -infinity, infinity);
        return true;
    }

    void draw_light_polyline(const DxfRecord& entity) {
        const double elevation = entity.number(38);
        std::vector<Corner> corners;
        for (const DxfGroup& group : entity.groups) {
            if (group.code == 10) {
                corners.push_back({{group.number(), 0, elevation}});
            } else if (!corners.empty() && (group.code == 20 || group.code == 42)) {
                (group.code == 20 ? corners.back().at.y : corners.back().bulge) = group.number();
            }
        }
        draw_corners(corners, (entity.integer(70) & 1) != 0);
    }

    void draw_polyline(Records from_header, const Placement& placement, const std::string& layer) {
        constexpr int spatial_flag = 8;
        constexpr int mesh_flags = 16 | 64;
        constexpr int spline_frame_flag = 16;
        const DxfRecord& header = from_header.front();
        const int flags = header.integer(70);
        if ((flags & mesh_flags) != 0) {
            builder_.pass_over("POLYLINE (mesh)");
            return;
        }
        const bool spatial = (flags & spatial_flag) != 0;
        std::vector<Corner> corners;
        for (std::size_t index = 1; index < from_header.size() && from_header[index].type == "VERTEX";
             ++index) {
            const DxfRecord& vertex = from_header[index];
            if ((vertex.integer(70) & spline_frame_flag) == 0) {
                const Vec3 at = vertex.point(10);
                corners.push_back(spatial ? Corner{at}
                                          : Corner{{at.x, at.y, header.number(30)}, vertex.number(42)});
            }
        }
        builder_.begin(spatial ? placement : placement * own_axes(header), layer, header.line);
        draw_corners(corners, (flags & 1) != 0);
    }

    void draw_corners(const std::vector<Corner>& corners, bool closed) {
        for (std::size_t index = 0; index + (closed ? 0 : 1) < corners.size(); ++index) {
            const Vec3 from = corners[index].at;
            const Vec3 to = corners[(index + 1) % corners.size()].at;
            const Segment flat{Vec2(from), Vec2(to), corners[index].bulge};
            if (!flat.is_arc() || std::abs(flat.bulge) < 1e-7) {
                builder_.add_line(from, to);
                continue;
            }
            const Vec2 spoke = flat.from - flat.centre();
            builder_.add_ellipse({flat.centre(), from.z}, {spoke, 0}, {left_of(spoke), 0}, 0,
                                 flat.sweep_rad());
        }
    }

    void draw_insert(const DxfRecord& insert, const Placement& placement, const std::string& layer) {
        const std::string name = insert.text(2);
        const auto block = blocks_.find(lower_case(name));
        if (block == blocks_.end()) {
            builder_.pass_over("INSERT (" + name + "?)");
            return;
        }
        check_nesting(open_blocks_, name, insert.line);
        const Vec2 along = direction_of(to_radians(insert.number(50)));
        const Placement turned = placement * own_axes(insert) *
                                 Placement{{along, 0}, {left_of(along), 0}, {0, 0, 1}, insert.point(10)};
        const auto scale = [&](int code) { return insert.number(code) == 0 ? 1 : insert.number(code); };
        Placement scaled{{scale(41), 0, 0}, {0, scale(42), 0}, {0, 0, scale(43)}};
        const Vec3 base = scaled.vector(block->second.base);
        open_blocks_.push_back(name);
        for (int row = 0; row < std::max(insert.integer(71), 1); ++row) {
            for (int column = 0; column < std::max(insert.integer(70), 1); ++column) {
                builder_.count_entity();
                scaled.origin = Vec3(column * insert.number(44), row * insert.number(45), 0) - base;
                draw(block->second.entities, turned * scaled, layer);
            }
        }
        open_blocks_.pop_back();
    }

    DrawingBuilder& builder_;
    std::optional<double> unit_mm_;
    std::map<std::string, Block> blocks_;
    std::vector<std::string> open_blocks_;
};

}  // namespace

void read_dxf(const std::vector<DxfRecord>& records, DrawingBuilder& builder) {
    builder.drawing().format = "dxf";
    DxfReader(builder).read(records);
}

}  // namespace stanok::cam

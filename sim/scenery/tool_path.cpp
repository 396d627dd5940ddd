#include "sim/scenery/tool_path.hpp"

#include <algorithm>
#include <bit>
#include <cmath>

#include "base/segments.hpp"
#include "interpreter/path.hpp"
#include "sim/run/simulation.hpp"
#include "sim/scenery/machines/rotary_table.hpp"
#include "sim/shop/round_blank.hpp"

namespace stanok::scenery {
namespace {

constexpr std::size_t stretch_moves = 1024;
constexpr std::size_t never_thinned_stretches = 48;
constexpr std::size_t most_stretches_drawn = 160;
constexpr int most_chords = 16384;  // of one move
constexpr std::size_t levels_kept = 4;

bool is_rapid(const gcode::Motion& motion) {
    return motion.kind == gcode::MotionKind::rapid;
}

Vec3 on_part(const sim::Blank& blank, const gcode::Position& position) {
    return sim::to_part_frame(blank, position.xyz, position.a_deg);
}

double turn_of(const sim::Blank& blank, const gcode::Motion& motion) {
    return blank.shape == sim::BlankShape::bar ? to_radians(std::abs(motion.to.a_deg - motion.from.a_deg))
                                               : 0;
}

Box3 bounds_on(const sim::Blank& blank, const gcode::Motion& motion) {
    const Box3 box = gcode::bounds(motion);
    if (blank.shape != sim::BlankShape::bar) {
        return box;
    }
    const Vec3 middle = blank.box.centre();
    const Vec3 farthest = glm::max(glm::abs(box.min - middle), glm::abs(box.max - middle));
    const double radius = glm::length(Vec2(farthest.y, farthest.z));
    return {{box.min.x, middle.y - radius, middle.z - radius},
            {box.max.x, middle.y + radius, middle.z + radius}};
}

/// Appends all but the start, in the part's own frame.
void add_chords(const sim::Blank& blank, const gcode::Motion& motion, double tolerance_mm,
                std::vector<Vec3>& points) {
    double wanted = motion.is_arc() ? gcode::chord_count(motion, tolerance_mm) : 1;
    if (const double turn = turn_of(blank, motion); turn > 0) {
        wanted += turn * std::sqrt(bounds_on(blank, motion).size().y / (16 * tolerance_mm));
    }
    const auto chords = static_cast<int>(std::min(std::round(wanted), double{most_chords}));
    for (int chord = 1; chord < chords; ++chord) {
        points.push_back(on_part(blank, gcode::point_at(motion, static_cast<double>(chord) / chords)));
    }
    points.push_back(on_part(blank, motion.to));
}

/// Halves the polyline until each piece is straight enough, which unlike splitting at the farthest point
/// takes little time on any path. A corner is found to within the tolerance all the same.
void simplify(std::span<const Vec3> points, double tolerance_mm, std::vector<Vec3>& kept) {
    const auto strays = [&](const Vec3& point) {
        return distance_to_segment(point, points.front(), points.back()) > tolerance_mm;
    };
    if (points.size() > 2 && std::ranges::any_of(points, strays)) {
        simplify(points.first(points.size() / 2 + 1), tolerance_mm, kept);
        simplify(points.subspan(points.size() / 2), tolerance_mm, kept);
    } else {
        kept.push_back(points.back());
    }
}

/// How many times over the feeds would cover their own area, drawn one pixel wide.
double crowding(const ToolPath& path, double mm_per_px) {
    if (path.feed_bounds().empty()) {
        return 0;
    }
    const Vec3 size = path.feed_bounds().size() + 40 * mm_per_px;
    return path.feed_length_mm() * mm_per_px /
           (size.x * (path.run().setup.blank.shape == sim::BlankShape::turned ? size.z : size.y));
}

/// The moves of the block that `move` belongs to, as far as is worth drawing.
std::pair<std::size_t, std::size_t> block_round(const std::vector<gcode::Move>& moves, std::size_t move) {
    std::size_t begin = move;
    std::size_t end = move;
    while (begin > 0 && move - begin < stretch_moves && moves[begin - 1].line == moves[move].line) {
        --begin;
    }
    while (end < moves.size() && end - move < stretch_moves && moves[end].line == moves[move].line) {
        ++end;
    }
    return {begin, end};
}

}  // namespace

ToolPath::ToolPath(std::shared_ptr<const sim::Simulation> run) : run_(std::move(run)) {
    const std::vector<gcode::Move>& moves = run_->moves;
    const sim::Blank& blank = run_->setup.blank;
    feed_length_mm_ = run_->timeline.totals().feed_length_mm;
    for (std::size_t begin = 0; begin < moves.size(); begin += stretch_moves) {
        Stretch stretch{begin, std::min(begin + stretch_moves, moves.size())};
        for (std::size_t index = begin; index < stretch.end; ++index) {
            if (const gcode::Motion* motion = moves[index].motion()) {
                const Box3 box = bounds_on(blank, *motion);
                feed_length_mm_ += is_rapid(*motion) ? 0 : turn_of(blank, *motion) * box.size().y / 2;
                stretch.bounds.include(box);
                stretch.has_rapids |= is_rapid(*motion);
                feed_bounds_.include(is_rapid(*motion) ? Box3() : box);
            }
        }
        bounds_.include(stretch.bounds);
        stretches_.push_back(stretch);
    }
}

std::optional<std::size_t> ToolPath::pick(const Camera& camera, Vec2 pixel, double reach_px,
                                          double a_deg) const {
    const sim::Blank& blank = run_->setup.blank;
    const glm::dmat4 to_clip = camera.matrix() * turned_with(blank, a_deg);
    const Ray ray = camera.ray(pixel);
    const auto offset_px = [&](const Vec3& point) {
        const glm::dvec4 clip = to_clip * glm::dvec4(point, 1);
        return clip.w > 0
                   ? std::optional((Vec2(clip.x, -clip.y) / clip.w + 1.0) * camera.size_px / 2.0 - pixel)
                   : std::nullopt;
    };
    std::optional<std::size_t> nearest;
    std::vector<Vec3> points;
    for (const Stretch& stretch : stretches_) {
        if (!hit(ray, stretch.bounds.grown(3 * reach_px * camera.mm_per_px()))) {
            continue;
        }
        for (std::size_t index = stretch.begin; index < stretch.end; ++index) {
            const gcode::Motion* motion = run_->moves[index].motion();
            if (motion == nullptr) {
                continue;
            }
            points.assign(1, on_part(blank, motion->from));
            add_chords(blank, *motion, camera.mm_per_px() / 2, points);
            for (std::size_t end = 1; end < points.size(); ++end) {
                const auto from = offset_px(points[end - 1]);
                const auto to = offset_px(points[end]);
                const double distance = from && to ? distance_to_segment(Vec2(0), *from, *to) : infinity;
                if (distance <= reach_px) {
                    reach_px = distance + 1e-6;
                    nearest = index;
                }
            }
        }
    }
    return nearest;
}

PathMeshes::Lines PathMeshes::lines_of(std::size_t begin, std::size_t end, int level, bool with_feeds) const {
    const double tolerance_mm = std::exp2(level - 1);
    const auto ink_of = [&](std::size_t move, bool rapid) {
        const auto& classes = inks_.class_of_move;
        const std::size_t its_class =
            classes && move < classes->size() ? (*classes)[move] : inks_.classes.size();
        return its_class < inks_.classes.size() ? inks_.classes[its_class] : rapid ? inks_.rapid : inks_.feed;
    };
    const sim::Blank& blank = path_->run().setup.blank;
    std::array<Mesh, 2> meshes;  // feeds, rapids
    std::vector<Vec3> points;
    std::pair<bool, Rgba> kind;
    const auto finish_polyline = [&] {
        if (!points.empty()) {
            std::vector<Vec3> kept{points.front()};
            simplify(points, tolerance_mm, kept);
            meshes.at(kind.first ? 1 : 0).add_polyline(kept, kind.second);
            points.clear();
        }
    };
    for (std::size_t index = begin; index < end; ++index) {
        const gcode::Motion* motion = path_->run().moves[index].motion();
        if (motion == nullptr || (!with_feeds && !is_rapid(*motion))) {
            continue;
        }
        const std::pair its_kind(is_rapid(*motion), ink_of(index, is_rapid(*motion)));
        if (points.empty() || its_kind != kind || points.back() != on_part(blank, motion->from)) {
            finish_polyline();
            kind = its_kind;
            points.push_back(on_part(blank, motion->from));
        }
        add_chords(blank, *motion, tolerance_mm, points);
    }
    finish_polyline();
    return {with_feeds ? std::make_shared<const Mesh>(std::move(meshes[0])) : nullptr,
            std::make_shared<const Mesh>(std::move(meshes[1]))};
}

const PathMeshes::Lines& PathMeshes::lines_of_stretch(std::size_t index, int level, bool with_feeds) {
    std::map<int, Lines>& levels = by_stretch_[index];
    if (levels.size() >= levels_kept && !levels.contains(level)) {
        levels.clear();
    }
    Lines& lines = levels[level];
    if (!lines.rapids || (with_feeds && !lines.feeds)) {
        lines = lines_of(path_->stretches()[index].begin, path_->stretches()[index].end, level, with_feeds);
    }
    return lines;
}

void PathMeshes::add_to(Stage& stage, const Shot& shot, const std::shared_ptr<const ToolPath>& path,
                        const PathInks& inks, const PathMoment& moment) {
    const std::vector<ToolPath::Stretch>& stretches = path->stretches();
    if (path != path_ || inks != inks_) {
        path_ = path;
        inks_ = inks;
        by_stretch_.assign(stretches.size(), {});
    }
    Shot local = shot;
    local.camera.target -= moment.offset;
    std::vector<std::size_t> seen;
    for (std::size_t index = 0; index < stretches.size(); ++index) {
        if (local.camera.sees(stretches[index].bounds)) {
            seen.push_back(index);
        }
    }
    const double crowd = crowding(*path, shot.camera.mm_per_px());
    const std::size_t every =
        stretches.size() <= never_thinned_stretches
            ? 1
            : std::bit_ceil(std::max(static_cast<std::size_t>(std::min(6 * crowd, 32.0)),
                                     seen.size() / most_stretches_drawn + 1));
    const double strength = std::clamp(0.12 / (crowd + 1e-9),
                                       inks.class_of_move                   ? 0.8
                                       : path->run().setup.blank.is_round() ? 0.12
                                                                            : 0.35,
                                       1.0);
    const auto add = [&](const Lines& lines, bool with_feeds, Item style) {
        style.placement = moved_by(moment.offset) * turned_with(path->run().setup.blank, moment.a_deg);
        for (const auto& [mesh, paint] :
             {std::pair(with_feeds ? lines.feeds : nullptr, Paint::lines), {lines.rapids, Paint::dashes}}) {
            if (mesh && !mesh->lines.empty()) {
                style.mesh = mesh;
                style.paint = paint;
                stage.items.push_back(style);
            }
        }
    };
    // Once all is done there is nothing to tell it from, and the part matters more than the path.
    const bool quiet = moment.moves_done >= path->run().moves.size() && !inks.class_of_move;
    const Item done{.layer = Layer::glass,
                    .opacity = (quiet ? 0.75 : 0.95) * strength,
                    .width_px = quiet || strength < 0.7 ? 1 : 1.6};
    // Through a bar, both of its sides would show at once.
    const bool on_bar = path->run().setup.blank.shape == sim::BlankShape::bar;
    const Item to_do{.layer = Layer::on_top, .opacity = on_bar ? 0.3 * strength : 0.2 + 0.25 * strength};
    for (const std::size_t index : seen) {
        const ToolPath::Stretch& stretch = stretches[index];
        const int level = local.level_for(stretch.bounds);
        if (stretch.begin <= moment.moves_done && moment.moves_done < stretch.end) {
            add(lines_of(stretch.begin, moment.moves_done, level), true, done);
            add(lines_of(moment.moves_done, stretch.end, level), true, to_do);
        } else if (const bool with_feeds = index % every == 0; with_feeds || stretch.has_rapids) {
            add(lines_of_stretch(index, level, with_feeds), with_feeds,
                stretch.end <= moment.moves_done ? done : to_do);
        }
    }
    if (moment.under_way && moment.moves_done < path->run().moves.size()) {
        const auto [begin, end] = block_round(path->run().moves, moment.moves_done);
        add(lines_of(begin, end, local.level_for(stretches[begin / stretch_moves].bounds)), true,
            {.layer = on_bar ? Layer::glass : Layer::on_top, .width_px = 2.6, .tint = inks.current});
    }
}

}  // namespace stanok::scenery

// The dimensioned drawing of a design. Places are dimensioned from work zero, as a program states them.
#include <algorithm>
#include <cmath>
#include <map>
#include <utility>

#include "base/numbers.hpp"
#include "lessons/part/cover.hpp"
#include "lessons/part/design.hpp"
#include "lessons/part/target.hpp"

namespace stanok::lessons {
namespace {

using figure::Dash;
using figure::Ink;
using figure::Side;

/// With more different coordinates than this on an axis, they are written at their points instead.
constexpr std::size_t most_rows = 5;

std::vector<Vec2> points_of(std::span<const Edge> edges) {
    std::vector<Vec2> points{edges.front().from};
    for (const Edge& edge : edges) {
        const int steps = 1 + static_cast<int>(std::abs(edge.sweep) * 12);
        for (int step = 1; step <= steps; ++step) {
            points.push_back(edge.at(static_cast<double>(step) / steps));
        }
    }
    return points;
}

/// Of a groove, at the top face.
double half_width(const Feature& groove) {
    return groove.tip.radius_at(groove.depth_mm);
}

std::string note_for(const Feature& feature) {
    const double depth = feature.depth_mm;
    const double width = 2 * feature.tip.radius_mm;
    const double angle = to_degrees(2 * std::atan2(1, feature.tip.slope));
    switch (feature.kind) {
        case Feature::Kind::hole:
            if (feature.tip.slope > 0) {
                return tr("Ø{0}, {1} deep to the point", width, depth);
            }
            return feature.through ? tr("Ø{0} through", width) : tr("Ø{0}, {1} deep", width, depth);
        case Feature::Kind::groove:
            if (!feature.tip.flat()) {
                return feature.tip.slope > 0 ? tr("V {0}°, {1} deep", angle, depth)
                                             : tr("R{0}, {1} deep", width / 2, depth);
            }
            return feature.through ? tr("{0} wide, through", width) : tr("{0} wide, {1} deep", width, depth);
        case Feature::Kind::chamfer:
            return tr("chamfer {0} × {1}°", width / 2, angle / 2);
        default:
            return feature.through ? tr("through") : tr("{0} deep", depth);
    }
}

bool is_on_island(const Feature& feature, const Feature& around) {
    const Box2 box = bounds_of(feature.contours.front().edges);
    return around.kind == Feature::Kind::pocket &&
           std::any_of(around.contours.begin() + 1, around.contours.end(), [&](const Contour& island) {
               return bounds_of(island.edges).contains(box.min) && bounds_of(island.edges).contains(box.max);
           });
}

class Draughtsman {
public:
    explicit Draughtsman(const Design& design) : design_(design), blank_(design.blank.outline()) {}

    figure::Figure draw() {
        if (!design_.features.empty()) {
            draw_part();
        }
        for (const Contour& path : design_.paths) {
            figure_.paths.push_back({.points = points_of(path.edges), .ink = Ink::accent, .width_px = 2});
            measure(path);
        }
        figure_.markers.push_back({.mark = figure::Mark::origin, .ink = Ink::accent});
        figure_.labels.push_back({.text = "X0 Y0", .ink = Ink::accent, .toward = {-1, -1}});
        locate_points();
        return std::move(figure_);
    }

private:
    void draw_part() {
        const bool cut_out = std::ranges::count(design_.features, Feature::Kind::outline, &Feature::kind) > 0;
        if (cut_out) {
            figure_.paths.push_back({figure::box_points(blank_), true, Ink::soft, Dash::dashed, 1});
        } else {
            figure_.paths.push_back(
                {.points = figure::box_points(blank_), .closed = true, .fill = Ink::wood});
            add_size(blank_);
        }
        std::vector<const Feature*> order;
        for (const Feature& feature : design_.features) {
            order.push_back(&feature);
        }
        std::ranges::stable_sort(order, {}, [](const Feature* feature) {
            return std::pair(feature->kind != Feature::Kind::outline, feature->depth_mm);
        });
        for (const Feature* feature : order) {
            draw_feature(*feature);
            for (const Feature* shallower : std::span(order.begin(), std::ranges::find(order, feature))) {
                if (is_on_island(*shallower, *feature)) {  // which has just been painted over it
                    draw_feature(*shallower);
                }
            }
            annotate(*feature);
        }
        for (const sim::Clamp& clamp : design_.clamps) {
            const Box2 box{Vec2(clamp.box.min), Vec2(clamp.box.max)};
            figure_.paths.push_back(
                {.points = figure::box_points(box), .closed = true, .ink = Ink::warning, .fill = Ink::faint});
            const std::string note = tr("clamp, top at Z{0}", clamp.box.max.z);
            if (!same_as_before(note)) {
                add_leader(box.max, box.centre(), note);
            }
        }
        draw_section();
    }

    void draw_feature(const Feature& feature) {
        const Ink floor = feature.through ? Ink::paper : Ink::cut_wood;
        if (feature.kind == Feature::Kind::groove) {
            draw_band(feature, half_width(feature), floor);
            figure_.paths.push_back(
                {points_of(feature.contours.front().edges), false, Ink::soft, Dash::centre_line, 1});
        } else if (feature.kind == Feature::Kind::chamfer) {
            draw_band(feature, feature.tip.radius_mm, std::nullopt);
        } else {
            for (const Contour& contour : feature.contours) {
                const bool is_floor =
                    (&contour == feature.contours.data()) != (feature.kind == Feature::Kind::outline);
                figure_.paths.push_back({.points = points_of(contour.edges),
                                         .closed = true,
                                         .fill = is_floor ? floor : Ink::wood});
            }
        }
    }

    /// All within `radius` of the feature's edges; for a chamfer, only the line on the part's side.
    void draw_band(const Feature& feature, double radius, std::optional<Ink> fill) {
        const Edges& edges = feature.contours.front().edges;
        Shapes band;
        add_strokes(band, edges, radius);
        for (std::size_t index = 0; fill && index < edges.size(); ++index) {
            figure_.paths.push_back(
                {.points = band_points(edges[index], radius), .closed = true, .width_px = 0, .fill = fill});
        }
        if (!fill) {
            const bool outer = design_.features[feature.base].kind == Feature::Kind::outline;
            band.push_back(outer ? Shape::outside(edges) : Shape::inside(edges));
        }
        Effort effort;
        for (const Edge& edge : Cover(std::move(band)).boundary(effort)) {
            figure_.paths.push_back({.points = points_of({&edge, 1}), .width_px = fill ? 1.6 : 1});
        }
    }

    static std::vector<Vec2> band_points(const Edge& edge, double radius) {
        const std::vector<Vec2> spine = points_of({&edge, 1});
        std::vector<Vec2> points;
        for (const double sense : {1.0, -1.0}) {
            double heading = 0;
            Vec2 end{0};
            for (std::size_t step = 0; step < spine.size(); ++step) {
                end = spine[sense > 0 ? step : spine.size() - 1 - step];
                const Vec2 along = edge.direction(end) * sense;
                heading = std::atan2(along.y, along.x);
                points.push_back(end + Vec2(along.y, -along.x) * radius);
            }
            std::ranges::copy(figure::arc_points(end, radius, heading - pi / 2, pi),
                              std::back_inserter(points));
        }
        return points;
    }

    void annotate(const Feature& feature) {
        const Contour& contour = feature.contours.front();
        const Edge& longest = *std::ranges::max_element(contour.edges, {}, &Edge::length);
        if (feature.kind == Feature::Kind::hole) {
            add_centre(contour.corners.front());
            const auto same = [&](const Feature& other) { return note_for(other) == note_for(feature); };
            const auto count = std::ranges::count_if(design_.features, same);
            if (same_as_before(note_for(feature))) {
                return;
            }
            add_leader(contour.edges.front().at(0.5), contour.corners.front(),
                       count > 1 ? std::to_string(count) + " × " + note_for(feature) : note_for(feature));
            return;
        }
        if (feature.kind != Feature::Kind::chamfer) {
            std::ranges::for_each(feature.contours, [&](const Contour& each) { measure(each); });
        }
        if (feature.kind == Feature::Kind::pocket && feature.contours.size() == 1 &&
            contour.form == Contour::Form::rectangle) {
            const Box2 box = bounds_of(contour.edges);
            figure_.labels.push_back(
                {.at = box.min + box.size() * Vec2(0.5, 0.65), .text = note_for(feature), .toward = {0, 0}});
        } else if (feature.kind != Feature::Kind::outline || !feature.through) {
            const Vec2 at = longest.at(feature.kind == Feature::Kind::chamfer ? 0.3 : 0.6);
            const Vec2 along = longest.direction(at);
            const Vec2 aside = left_of(along);
            add_leader(at + aside * (feature.kind == Feature::Kind::groove ? half_width(feature) : 0),
                       at - aside, note_for(feature));
        }
    }

    bool same_as_before(const std::string& note) { return ++notes_[note] > 1; }

    void add_leader(Vec2 at, Vec2 away_from, std::string text) {
        figure_.labels.push_back(
            {.at = at, .text = std::move(text), .toward = glm::normalize(at - away_from), .leader = true});
    }

    void add_centre(Vec2 centre) {
        figure_.markers.push_back({.at = centre, .mark = figure::Mark::cross, .ink = Ink::soft});
        places_.push_back(centre);
    }

    void add_size(const Box2& box) {
        figure_.dimensions.push_back({{box.min.x, box.max.y}, box.max, Side::above});
        figure_.dimensions.push_back({{box.max.x, box.min.y}, box.max, Side::right});
    }

    void measure(const Contour& contour) {
        if (contour.form == Contour::Form::circle) {
            add_centre(contour.corners.front());
            add_leader(contour.edges[1].at(0.5), contour.corners.front(),
                       "Ø" + format_number(2 * contour.edges[1].radius));
            return;
        }
        const bool is_rectangle = contour.form == Contour::Form::rectangle;
        if (is_rectangle) {
            add_size({contour.corners[0], contour.corners[2]});
        }
        places_.insert(places_.end(), contour.corners.begin(),
                       is_rectangle ? contour.corners.begin() + 1 : contour.corners.end());
        for (const Contour::Radius& radius : contour.radii) {
            if (!is_rectangle || &radius == &contour.radii[1]) {
                add_leader(
                    radius.at, radius.centre,
                    (is_rectangle ? "4 × R" : "R") + format_number(glm::distance(radius.at, radius.centre)));
            }
        }
    }

    /// Each X and Y once, by the point that is nearest to its row of dimensions.
    void locate_points() {
        std::map<std::string, Vec2> xs;
        std::map<std::string, Vec2> ys;
        for (const Vec2 point : places_) {
            Vec2& highest = xs.try_emplace(format_number(point.x), point).first->second;
            Vec2& leftmost = ys.try_emplace(format_number(point.y), point).first->second;
            highest = point.y > highest.y ? point : highest;
            leftmost = point.x < leftmost.x ? point : leftmost;
        }
        xs.erase("0");
        ys.erase("0");
        if (std::max(xs.size(), ys.size()) > most_rows) {
            for (const Vec2 point : places_) {
                figure_.markers.push_back({.at = point});
                figure_.labels.push_back(
                    {.at = point, .text = 'X' + format_number(point.x) + " Y" + format_number(point.y)});
            }
            return;
        }
        for (const auto& [text, point] : xs) {
            figure_.dimensions.push_back({{0, 0}, point, Side::above});
        }
        for (const auto& [text, point] : ys) {
            figure_.dimensions.push_back({{0, 0}, point, Side::left});
        }
    }

    /// The line along X that meets the most features.
    double section_y(const Target& target) const {
        double best_y = blank_.centre().y;
        std::ptrdiff_t most = 0;
        for (const Feature& feature : design_.features) {
            const double y = bounds_of(feature.contours.front().edges).centre().y;
            const auto met = std::ranges::count_if(target.cavities, [&](const auto& cavity) {
                return cavity->bounds().min.y < y && y < cavity->bounds().max.y;
            });
            if (met > most && y > blank_.min.y && y < blank_.max.y) {
                most = met;
                best_y = y;
            }
        }
        return best_y;
    }

    void draw_section() {
        constexpr int samples = 600;
        const std::shared_ptr<const Target> target = target_of(design_);
        const double y = section_y(*target);
        const double margin = glm::length(blank_.size()) * 0.03;
        const double thickness = design_.blank.box.size().z;
        const double base = std::min(blank_.min.y, 0.0) - 4 * margin - thickness;
        std::vector<Vec2> piece;
        for (int sample = 0; sample <= samples + 1; ++sample) {
            const double x = blank_.min.x + blank_.size().x * std::min(sample, samples) / samples;
            const double height = sample > samples ? 0 : target->height_at({x, y}) - design_.blank.bottom();
            if (height > 0) {
                if (piece.size() > 1 && piece.back().y == base + height &&
                    piece[piece.size() - 2].y == base + height) {
                    piece.pop_back();
                }
                if (!piece.empty() && std::abs(piece.back().y - base - height) > 8 * (x - piece.back().x)) {
                    piece.emplace_back(x, piece.back().y);  // an upright wall
                }
                piece.emplace_back(x, base + height);
            } else if (!piece.empty()) {
                piece.insert(piece.end(), {Vec2(piece.back().x, base), Vec2(piece.front().x, base)});
                figure_.paths.push_back(
                    {.points = std::exchange(piece, {}), .closed = true, .fill = Ink::wood});
            }
        }
        for (const double x : {blank_.min.x - margin, blank_.max.x}) {  // the marks of the cutting plane
            figure_.paths.push_back({.points = {{x, y}, {x + margin, y}}, .ink = Ink::soft, .width_px = 2.5});
        }
        figure_.dimensions.push_back({{blank_.max.x, base}, {blank_.max.x, base + thickness}, Side::right});
        const Vec2 caption(blank_.centre().x, base - 1.5 * margin);
        figure_.paths.push_back(
            {.points = {caption, caption - Vec2(0, margin)}, .width_px = 0});  // keeps its room
        figure_.labels.push_back(
            {.at = caption, .text = tr("section at Y{0}", y), .ink = Ink::soft, .toward = {0, 0}});
    }

    const Design& design_;
    Box2 blank_;
    figure::Figure figure_;
    std::vector<Vec2> places_;
    std::map<std::string, int> notes_;
};

}  // namespace

figure::Figure drawing_of(const Design& design) {
    return Draughtsman(design).draw();
}

}  // namespace stanok::lessons

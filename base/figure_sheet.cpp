#include "base/figure_sheet.hpp"

#include <algorithm>
#include <array>
#include <cmath>

#include "base/numbers.hpp"

namespace stanok::figure {
namespace {

constexpr double arrow_px = 7;
constexpr double page_margin_px = 6;

bool is_finite(Vec2 point) {
    return std::isfinite(point.x) && std::isfinite(point.y);
}

Box2 box_about(Vec2 centre, Vec2 size) {
    return {centre - size / 2.0, centre + size / 2.0};
}

double overlap_area(const Box2& a, const Box2& b) {
    const Vec2 shared = glm::max(glm::min(a.max, b.max) - glm::max(a.min, b.min), 0.0);
    return shared.x * shared.y;
}

Box2 extent_of(const Figure& figure) {
    Box2 box = figure.window;
    const auto include = [&](Vec2 point) {
        if (figure.window.empty() && is_finite(point)) {
            box.include(point);
        }
    };
    for (const Path& path : figure.paths) {
        std::ranges::for_each(path.points, include);
    }
    std::ranges::for_each(figure.markers, include, &Marker::at);
    std::ranges::for_each(figure.labels, include, &Label::at);
    if (box.empty()) {
        return {Vec2(0), Vec2(1)};
    }
    const double breathing = figure.axes && figure.window.empty() ? 1.06 : 1;
    Vec2 size = box.size() * Vec2(figure.equal_scales ? breathing : 1, breathing);
    for (const int axis : {0, 1}) {  // a flat line still needs a scale
        if (size[axis] < 1e-9) {
            size[axis] = figure.equal_scales ? std::max(size[1 - axis] * 1e-3, 1e-6)
                                             : std::max(1.0, std::abs(box.min[axis]));
        }
    }
    return box_about(box.centre(), size);
}

/// One attempt at a layout, with the figure's extent fitted into a given area of the page.
class Draughtsman {
public:
    Draughtsman(const Figure& figure, const Box2& extent, const Box2& page, const Box2& area,
                const MeasureText& measure)
        : figure_(figure), measure_(measure), page_(page), line_px_(measure("0").y) {
        Vec2 scale = area.size() / extent.size();
        if (figure.equal_scales) {
            scale = Vec2(std::min(scale.x, scale.y));
        }
        sheet_.scale = {scale.x, -scale.y};
        sheet_.offset = area.centre() - extent.centre() * sheet_.scale;
        frame_ = figure.axes ? area : box_about(area.centre(), extent.size() * scale);
        used_ = frame_;
        sheet_.extent = extent;
        sheet_.clip = figure.axes ? frame_.grown(1) : page.grown(page_margin_px);
    }

    /// All that was drawn, which may reach beyond the page.
    const Box2& used() const { return used_; }
    const Box2& frame() const { return frame_; }

    Sheet draw() {
        if (figure_.axes) {
            draw_axes(*figure_.axes);
        }
        sheet_.first_clipped = sheet_.paths.size();
        for (const Path& path : figure_.paths) {
            draw_path(path);
        }
        sheet_.end_clipped = sheet_.paths.size();
        for (const Marker& marker : figure_.markers) {
            if (sheet_.clip.contains(sheet_.to_page(marker.at))) {
                draw_mark(sheet_.to_page(marker.at), marker);
            }
        }
        draw_dimensions();
        for (const Label& label : figure_.labels) {
            if (sheet_.clip.contains(sheet_.to_page(label.at))) {
                draw_label(label);
            }
        }
        draw_legend();
        return std::move(sheet_);
    }

private:
    struct Slot {
        Side side;
        double level;
        double low;
        double high;
    };

    void line(Vec2 from, Vec2 to, Ink ink) {
        sheet_.paths.push_back({.points = {from, to}, .ink = ink, .width_px = 1});
    }

    void arrow_head(Vec2 tip, Vec2 direction, Ink ink, double length = arrow_px) {
        if (glm::length(direction) > 0) {
            const Vec2 back = -length * glm::normalize(direction);
            const Vec2 side = 0.3 * left_of(back);
            sheet_.paths.push_back({.points = {tip, tip + back + side, tip + back - side},
                                    .closed = true,
                                    .width_px = 0,
                                    .fill = ink});
        }
    }

    void text(Vec2 centre, const std::string& words, Ink ink, bool upright = true) {
        if (!words.empty()) {
            const Vec2 size = measure_(words);
            taken_.push_back(box_about(centre, upright ? size : Vec2(size.y, size.x)));
            used_.include(taken_.back());
            sheet_.texts.push_back({centre, words, ink, upright});
        }
    }

    void draw_path(const Path& source) {
        Path path{{}, source.closed, source.ink, source.dash, source.width_px, source.fill};
        for (const Vec2& point : source.points) {
            const Vec2 pixel = glm::clamp(sheet_.to_page(point), -1e6, 1e6);
            const bool visible_step = path.points.empty() || glm::distance(path.points.back(), pixel) > 0.3;
            if (is_finite(point) && (visible_step || &point == &source.points.back())) {
                path.points.push_back(pixel);
            }
        }
        if (path.points.size() < 2) {
            return;
        }
        const Vec2 tip = path.points.back();
        const Vec2 direction = tip - path.points[path.points.size() - 2];
        sheet_.paths.push_back(std::move(path));
        if (source.arrow) {
            arrow_head(tip, direction, source.ink, arrow_px + 2 * source.width_px);
        }
    }

    void draw_mark(Vec2 at, const Marker& marker) {
        const Ink ink = marker.ink;
        taken_.push_back(box_about(at, Vec2(10)));
        used_.include(taken_.back());
        if (marker.mark == Mark::cross) {
            sheet_.paths.push_back({.points = {at - 4.0, at + 4.0}, .ink = ink, .width_px = 2});
            sheet_.paths.push_back(
                {.points = {at + Vec2(4, -4), at + Vec2(-4, 4)}, .ink = ink, .width_px = 2});
        } else if (marker.mark == Mark::origin) {  // the quartered circle of a work zero
            sheet_.paths.push_back({.points = arc_points(at, 6),
                                    .closed = true,
                                    .ink = ink,
                                    .width_px = 1.2,
                                    .fill = Ink::paper});
            for (const double start : {0.0, pi}) {
                Path quarter{
                    .points = arc_points(at, 6, start, pi / 2), .closed = true, .width_px = 0, .fill = ink};
                quarter.points.push_back(at);
                sheet_.paths.push_back(std::move(quarter));
            }
        } else {
            sheet_.paths.push_back({.points = marker.mark == Mark::square ? box_points(box_about(at, Vec2(6)))
                                                                          : arc_points(at, 3.2),
                                    .closed = true,
                                    .ink = ink,
                                    .fill = marker.mark == Mark::ring ? Ink::paper : ink});
        }
    }

    void draw_axes(const Axes& axes) {
        const Vec2 low = sheet_.to_figure({frame_.min.x, frame_.max.y});
        const Vec2 high = sheet_.to_figure({frame_.max.x, frame_.min.y});
        for (const double x : ticks(low.x, high.x, frame_.size().x / (4 * line_px_))) {
            const double at = sheet_.to_page({x, 0}).x;
            line({at, frame_.min.y}, {at, frame_.max.y}, Ink::faint);
            text({at, frame_.max.y + 0.7 * line_px_}, format_number(x, 7), Ink::soft);
        }
        double widest = 0;
        for (const double y : ticks(low.y, high.y, frame_.size().y / (2 * line_px_))) {
            const double at = sheet_.to_page({0, y}).y;
            const double width = measure_(format_number(y, 7)).x;
            widest = std::max(widest, width);
            line({frame_.min.x, at}, {frame_.max.x, at}, Ink::faint);
            text({frame_.min.x - 5 - width / 2, at}, format_number(y, 7), Ink::soft);
        }
        sheet_.paths.push_back(
            {.points = box_points(frame_), .closed = true, .ink = Ink::soft, .width_px = 1});
        text({frame_.centre().x, frame_.max.y + 1.8 * line_px_}, axes.x_title, Ink::strong);
        text({frame_.min.x - 9 - widest - line_px_ / 2, frame_.centre().y}, axes.y_title, Ink::strong, false);
    }

    void draw_dimensions() {
        std::vector<Dimension> shortest_first = figure_.dimensions;
        std::ranges::stable_sort(shortest_first, {}, [](const Dimension& each) {
            return std::abs(
                (each.to - each.from)[each.side == Side::below || each.side == Side::above ? 0 : 1]);
        });
        for (const Dimension& dimension : shortest_first) {
            draw_dimension(dimension);
        }
    }

    /// The first row outward from `edge` in which the span from `low` to `high` is free.
    double take_row(Side side, double edge, double outward, double low, double high) {
        const double pitch = line_px_ + 4;
        const auto collides = [&](double level) {
            return std::ranges::any_of(slots_, [&](const Slot& slot) {
                return slot.side == side && std::abs(slot.level - level) < pitch - 1 &&
                       slot.low < high - 0.5 && low < slot.high - 0.5;
            });
        };
        double level = edge + outward * (outward > 0 ? pitch + 3 : 12);
        while (collides(level)) {
            level += outward * pitch;
        }
        slots_.push_back({side, level, low, high});
        return level;
    }

    void draw_dimension(const Dimension& dimension) {
        const int along = dimension.side == Side::below || dimension.side == Side::above ? 0 : 1;
        const int across = 1 - along;
        const double outward = dimension.side == Side::below || dimension.side == Side::right ? 1 : -1;
        const auto point = [&](double a, double b) { return along == 0 ? Vec2(a, b) : Vec2(b, a); };
        const std::array ends{sheet_.to_page(dimension.from), sheet_.to_page(dimension.to)};
        const double low = std::min(ends[0][along], ends[1][along]);
        const double high = std::max(ends[0][along], ends[1][along]);
        const std::string words = dimension.text.empty()
                                      ? format_number(std::abs((dimension.to - dimension.from)[along]))
                                      : dimension.text;
        const double width = measure_(words).x;

        // As on a drawing, what does not fit between the extension lines goes outside them.
        const bool arrows_inside = high - low > 2.4 * arrow_px;
        const bool text_inside = high - low > width + 4;
        const double start = arrows_inside ? low : low - arrow_px - 3;
        const double end =
            text_inside && arrows_inside ? high : high + arrow_px + 3 + (text_inside ? 0 : width);
        const double outermost = (outward > 0 ? frame_.max : frame_.min)[across];
        const double edge = dimension.edge ? sheet_.to_page(Vec2(*dimension.edge))[across] : outermost;
        const double level = take_row(dimension.side, edge, outward, start, end);

        for (const Vec2 foot : ends) {
            line(foot, point(foot[along], level + 3 * outward), Ink::soft);
        }
        line(point(start, level), point(end, level), Ink::soft);
        arrow_head(point(low, level), point(arrows_inside ? -1 : 1, 0), Ink::soft);
        arrow_head(point(high, level), point(arrows_inside ? 1 : -1, 0), Ink::soft);
        used_.include(point(start, level + 3 * outward));
        text(point(text_inside ? (low + high) / 2 : end - width / 2, level - line_px_ / 2), words,
             Ink::strong, along == 0);
    }

    /// How badly a text in `box` would cover other texts, lines and the page's edge.
    double clutter(const Box2& box) const {
        const Box2& room = figure_.axes ? frame_ : page_;
        double cost = 0.5 * (box.size().x * box.size().y - overlap_area(box, room));
        for (const Box2& other : taken_) {
            cost += 4 * overlap_area(box, other);
        }
        for (std::size_t index = sheet_.first_clipped; index < sheet_.paths.size(); ++index) {
            const Path& path = sheet_.paths[index];
            const std::size_t count = path.width_px > 0 && path.points.size() < 2000 ? path.points.size() : 0;
            for (std::size_t at = path.closed ? 0 : 1; at < count; ++at) {
                const Vec2 from = path.points[(at + count - 1) % count];
                const Vec2 to = path.points[at];
                const Vec2 step = to - from;
                const double reach = (std::abs(step.x) * box.size().y + std::abs(step.y) * box.size().x) / 2;
                if (std::abs(cross(step, box.centre() - from)) <= reach &&
                    overlap_area(box, Box2{glm::min(from, to), glm::max(from, to)}.grown(0.5)) > 0) {
                    cost += 40;
                    break;
                }
            }
        }
        return cost;
    }

    void draw_label(const Label& label) {
        const Vec2 at = sheet_.to_page(label.at);
        if (label.toward == Vec2(0)) {
            text(at, label.text, label.ink);
            return;
        }
        const Vec2 size = measure_(label.text) + Vec2(4, 0);
        Vec2 best_centre = at;
        Vec2 best_elbow = at;
        double least_cost = infinity;
        for (const int ring : {0, 1, 2}) {
            for (const int turn : {0, 1, -1, 2, -2, 3, -3, 4}) {
                const double angle = std::atan2(-label.toward.y, label.toward.x) + turn * pi / 4;
                const Vec2 direction(std::cos(angle), std::sin(angle));
                const Vec2 elbow = at + direction * (label.leader ? 20.0 + 14 * ring : 7.0 + 5 * ring);
                const Vec2 centre = elbow + glm::clamp(2.0 * direction, -1.0, 1.0) * size / 2.0;
                const double cost =
                    clutter(box_about(centre, size)) + 12 * ring + (label.leader ? 30 : 4) * std::abs(turn);
                if (cost < least_cost) {
                    least_cost = cost;
                    best_centre = centre;
                    best_elbow = elbow;
                }
            }
        }
        if (label.leader) {
            line(best_elbow, at, Ink::soft);
            arrow_head(at, at - best_elbow, Ink::soft);
        }
        text(best_centre, label.text, label.ink);
    }

    void draw_legend() {
        const double left = page_.min.x;
        Vec2 next(left, used_.max.y + line_px_);
        const auto entry = [&](const std::string& name) {
            const double width = measure_(name).x;
            if (next.x > left && next.x + 28 + width > page_.max.x) {
                next = {left, next.y + line_px_ + 2};
            }
            const Vec2 sample = next + Vec2(11, 0);
            sheet_.texts.push_back({next + Vec2(28 + width / 2, 0), name, Ink::strong});
            used_.max.y = next.y + line_px_ / 2;
            next.x += 28 + width + 14;
            return sample;
        };
        for (const Path& path : figure_.paths) {
            if (!path.legend.empty()) {
                const Box2 swatch = box_about(entry(path.legend), Vec2(22, path.fill ? 10 : 0));
                sheet_.paths.push_back({path.fill ? box_points(swatch) : std::vector{swatch.min, swatch.max},
                                        path.fill.has_value(), path.ink, path.dash, path.width_px,
                                        path.fill});
            }
        }
        for (const Marker& marker : figure_.markers) {
            if (!marker.legend.empty()) {
                draw_mark(entry(marker.legend), marker);
            }
        }
    }

    const Figure& figure_;
    const MeasureText& measure_;
    Box2 page_;
    double line_px_;
    Box2 frame_;
    Box2 used_;
    Sheet sheet_;
    std::vector<Box2> taken_;
    std::vector<Slot> slots_;
};

}  // namespace

std::vector<double> ticks(double low, double high, double most) {
    const double least_step = (high - low) / std::max(most, 2.0);
    std::vector<double> values;
    if (!std::isfinite(least_step) || least_step <= std::abs(low) * 1e-12) {
        return values;
    }
    const double decade = std::pow(10.0, std::floor(std::log10(least_step)));
    double step = 10 * decade;
    for (const double factor : {5.0, 2.0, 1.0}) {
        step = factor * decade >= least_step * (1 - 1e-9) ? factor * decade : step;
    }
    for (auto index = std::llround(std::ceil(low / step - 1e-9));
         static_cast<double>(index) <= high / step + 1e-9; ++index) {
        values.push_back(static_cast<double>(index) * step);
    }
    return values;
}

Sheet lay_out(const Figure& figure, Vec2 size_px, const MeasureText& measure) {
    const Box2 page = Box2{Vec2(0), glm::max(size_px, 40.0)}.grown(-page_margin_px);
    const Box2 extent = extent_of(figure);
    Box2 area = page;
    // Texts keep their size as the figure shrinks, so the room that they need is found by trying.
    for (int attempts_left = 4;; --attempts_left) {
        Draughtsman draughtsman(figure, extent, page, area, measure);
        Sheet sheet = draughtsman.draw();
        const Box2& used = draughtsman.used();
        if (attempts_left == 0 || (page.grown(1).contains(used.min) && page.grown(1).contains(used.max))) {
            return sheet;
        }
        area.min = glm::max(area.min, page.min + draughtsman.frame().min - used.min);
        area.max = glm::min(area.max, page.max + draughtsman.frame().max - used.max);
        area.max = glm::max(area.max, area.min + 16.0);
    }
}

}  // namespace stanok::figure

#include "cam/drawing/line_index.hpp"

#include <algorithm>

namespace stanok::cam {
namespace {

constexpr std::size_t leaf_lines = 4;

}  // namespace

std::optional<Vec2> crossing_of(const Segment& a, const Segment& b) {
    const double turn = cross(a.to - a.from, b.to - b.from);
    if (std::abs(turn) < 1e-14) {
        return std::nullopt;
    }
    const double along_a = cross(b.from - a.from, b.to - b.from) / turn;
    const double along_b = cross(b.from - a.from, a.to - a.from) / turn;
    const bool inside = along_a >= 0 && along_a <= 1 && along_b >= 0 && along_b <= 1;
    return inside ? std::optional(a.at(along_a)) : std::nullopt;
}

LineIndex::LineIndex(Chain lines) : lines_(std::move(lines)), boxes_(lines_.size() + 1) {
    order_.reserve(lines_.size());
    for (const Segment& line : lines_) {
        order_.push_back({(line.from + line.to) / 2.0, order_.size()});
    }
    build(0, 0, lines_.size());
}

void LineIndex::build(std::size_t node, std::size_t begin, std::size_t end) {
    if (end - begin <= leaf_lines) {
        for (std::size_t index = begin; index < end; ++index) {
            boxes_[node].include(lines_[order_[index].line].from);
            boxes_[node].include(lines_[order_[index].line].to);
        }
        return;
    }
    // A sample tells well enough which way the lines spread.
    Box2 middles;
    for (std::size_t index = begin; index < end; index += 1 + (end - begin) / 16) {
        middles.include(order_[index].middle);
    }
    const int axis = middles.size().x > middles.size().y ? 0 : 1;
    const std::size_t middle = (begin + end) / 2;
    std::nth_element(order_.data() + begin, order_.data() + middle, order_.data() + end,
                     [axis](const Entry& a, const Entry& b) { return a.middle[axis] < b.middle[axis]; });
    build(2 * node + 1, begin, middle);
    build(2 * node + 2, middle, end);
    boxes_[node] = boxes_[2 * node + 1];
    boxes_[node].include(boxes_[2 * node + 2]);
}

template <class Enter, class Test>
bool LineIndex::search(std::size_t node, std::size_t begin, std::size_t end, const Enter& enter,
                       const Test& test) const {
    if (!enter(boxes_[node])) {
        return false;
    }
    if (end - begin <= leaf_lines) {
        return std::any_of(order_.data() + begin, order_.data() + end,
                           [&](const Entry& entry) { return test(entry.line); });
    }
    const std::size_t middle = (begin + end) / 2;
    return search(2 * node + 1, begin, middle, enter, test) || search(2 * node + 2, middle, end, enter, test);
}

bool LineIndex::any_near(const Box2& area, const std::function<bool(std::size_t)>& test) const {
    return search(
        0, 0, lines_.size(), [&](const Box2& box) { return box.overlaps(area); },
        [&](std::size_t line) { return lines_[line].bounds().overlaps(area) && test(line); });
}

bool LineIndex::clear_of(Vec2 from, Vec2 to, double distance_mm) const {
    const Segment way{from, to};
    return !any_near(way.bounds().grown(distance_mm), [&](std::size_t index) {
        const Segment& line = lines_[index];
        return way.distance_to(line.from) < distance_mm || way.distance_to(line.to) < distance_mm ||
               line.distance_to(from) < distance_mm || line.distance_to(to) < distance_mm ||
               crossing_of(way, line);
    });
}

double LineIndex::distance_to(Vec2 point, double limit_mm) const {
    search(
        0, 0, lines_.size(),
        [&](const Box2& box) { return glm::distance(point, glm::clamp(point, box.min, box.max)) < limit_mm; },
        [&](std::size_t line) {
            limit_mm = std::min(limit_mm, lines_[line].distance_to(point));
            return false;
        });
    return limit_mm;
}

}  // namespace stanok::cam

#include "cam/mould/trial/contours.hpp"

#include <array>
#include <map>

namespace stanok::cam::mould {
namespace {

using Node = glm::ivec2;
/// The side of a cell that a line crosses: its higher node, then its lower one.
using Crossing = std::array<int, 4>;

/// Marching squares on the survey, with a border of low ground round it.
class Tracer {
public:
    Tracer(const Survey& survey, double level_mm) : survey_(survey), level_mm_(level_mm) {
        for (int column = -1; column < survey.columns; ++column) {
            for (int row = -1; row < survey.rows; ++row) {
                cross_cell({column, row});
            }
        }
    }

    std::vector<LevelLine> lines() {
        std::vector<LevelLine> found;
        while (!next_.empty()) {
            LevelLine& line = found.emplace_back();
            for (auto step = next_.extract(next_.begin()); !step.empty();
                 step = next_.extract(step.mapped())) {
                line.points.push_back(place_of(step.key()));
                line.area += cross(line.points.back(), place_of(step.mapped())) / 2;
            }
        }
        return found;
    }

private:
    bool is_inside(Node node) const {
        return node.x >= 0 && node.y >= 0 && node.x < survey_.columns && node.y < survey_.rows;
    }
    double height(Node node) const { return survey_.at(node.x, node.y).deviation_mm - level_mm_; }
    bool is_high(Node node) const { return is_inside(node) && height(node) > 0; }

    /// Going round the cell, the line runs from each side that leads down to the next one that leads up.
    void cross_cell(Node first) {
        const std::array<Node, 4> corners{first, first + Node(1, 0), first + Node(1, 1), first + Node(0, 1)};
        const auto corner = [&](std::size_t index) { return corners.at(index % corners.size()); };
        for (std::size_t down = 0; down < corners.size(); ++down) {
            if (is_high(corner(down)) && !is_high(corner(down + 1))) {
                std::size_t up = down + 1;
                while (!is_high(corner(up + 1))) {
                    ++up;
                }
                next_[crossing(corner(down), corner(down + 1))] = crossing(corner(up + 1), corner(up));
            }
        }
    }

    static Crossing crossing(Node high, Node low) { return {high.x, high.y, low.x, low.y}; }

    Vec2 place_of(const Crossing& side) const {
        const Node high(side[0], side[1]);
        const Node low(side[2], side[3]);
        return glm::mix(Vec2(high), Vec2(low),
                        is_inside(low) ? height(high) / (height(high) - height(low)) : 0.0);
    }

    const Survey& survey_;
    double level_mm_;
    std::map<Crossing, Crossing> next_;
};

}  // namespace

std::vector<LevelLine> level_lines(const Survey& survey, double level_mm) {
    return Tracer(survey, level_mm).lines();
}

}  // namespace stanok::cam::mould

#include "cam/mould/trial/survey.hpp"

#include <algorithm>
#include <cmath>

#include "cam/mould/surface/patch.hpp"
#include "cam/mould/surface/polyline.hpp"

namespace stanok::cam::mould {
namespace {

MeasuredPoint mixed(const MeasuredPoint& a, const MeasuredPoint& b, double share) {
    return {glm::mix(a.at, b.at, share), std::lerp(a.deviation_mm, b.deviation_mm, share)};
}

}  // namespace

Vec3 Survey::place_of(Vec2 column_and_row) const {
    const glm::ivec2 cell =
        glm::clamp(glm::ivec2(column_and_row), glm::ivec2(0), glm::ivec2(columns, rows) - 2);
    return blend(std::array{at(cell.x, cell.y).at, at(cell.x + 1, cell.y).at, at(cell.x, cell.y + 1).at,
                            at(cell.x + 1, cell.y + 1).at},
                 column_and_row - Vec2(cell));
}

std::vector<MeasuredPoint> Survey::middle_row() const {
    std::vector<MeasuredPoint> row;
    row.reserve(static_cast<std::size_t>(columns));
    for (int column = 0; column < columns; ++column) {
        row.push_back(at(column, rows / 2));
    }
    return row;
}

Survey survey_between(std::span<const Section> sections) {
    const int strips = static_cast<int>(sections.size()) - 1;
    const int steps = std::max(1, 80 / strips);
    Survey survey{.columns = strips * steps + 1, .rows = 61};
    std::vector<Polyline> lines;
    for (const Section& section : sections) {
        lines.emplace_back(section.points);
    }
    const auto on_section = [&](std::size_t index, int row) {
        const auto [first, share] = lines[index].place_of(row / (survey.rows - 1.0));
        return mixed(sections[index].points[first], sections[index].points[first + 1], share);
    };
    for (int column = 0; column < survey.columns; ++column) {
        const int strip = std::min(column / steps, strips - 1);
        const auto index = static_cast<std::size_t>(strip);
        for (int row = 0; row < survey.rows; ++row) {
            survey.points.push_back(
                mixed(on_section(index, row), on_section(index + 1, row), 1.0 * column / steps - strip));
        }
    }
    return survey;
}

double largest_deviation_mm(std::span<const MeasuredPoint> points) {
    double largest = 0;
    for (const MeasuredPoint& point : points) {
        largest = std::max(largest, std::abs(point.deviation_mm));
    }
    return largest;
}

}  // namespace stanok::cam::mould

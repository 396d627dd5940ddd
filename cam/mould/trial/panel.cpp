#include "cam/mould/trial/panel.hpp"

#include <algorithm>
#include <cmath>

#include "interpreter/writer.hpp"
#include "sim/run/job.hpp"

namespace stanok::cam::mould::panel {
namespace {

constexpr double nose_half_width_mm = 20;
constexpr double tail_half_width_mm = 60;
constexpr double depth_share = 0.3;  // of the half width

constexpr double ball_radius_mm = 10;
constexpr int passes = 161;
constexpr int steps_in_pass = 30;
constexpr double safe_z_mm = 5;

/// The tip of a ball that touches the model at this place.
Vec3 tip_at(Vec2 point) {
    constexpr double step = 0.01;
    const auto slope = [&](Vec2 way) {
        return (model_z(point + step * way) - model_z(point - step * way)) / (2 * step);
    };
    const Vec3 normal = glm::normalize(Vec3(-slope({1, 0}), -slope({0, 1}), 1));
    return Vec3(point, model_z(point) - ball_radius_mm) + ball_radius_mm * normal;
}

std::string write_finishing() {
    gcode::Writer writer;
    writer.begin("Nose fairing panel: finishing the mould",
                 {.stock = sim::format_blank(blank()),
                  .tools = {{1, {.diameter_mm = 2 * ball_radius_mm, .shape = gcode::ToolShape::ball}}}});
    writer.write(gcode::Move{.action = gcode::ToolChange{1}});
    writer.write(gcode::Move{.action = gcode::Spindle{gcode::Rotation::clockwise, 12000}});
    writer.rapid_to_height(safe_z_mm);
    for (int pass = 0; pass < passes; ++pass) {
        for (int step = 0; step <= steps_in_pass; ++step) {
            const double x = mould_length_mm * (pass % 2 == 0 ? step : steps_in_pass - step) / steps_in_pass;
            const Vec3 tip = tip_at({x, half_width_mm(x) * (2.0 * pass / (passes - 1) - 1)});
            const bool first = pass == 0 && step == 0;
            if (first) {
                writer.rapid_to({{tip.x, tip.y, safe_z_mm}});
            }
            writer.feed_to({tip}, first ? 500 : 2500);
        }
    }
    writer.rapid_to_height(safe_z_mm);
    writer.end();
    return writer.take();
}

}  // namespace

double half_width_mm(double x) {
    const double to_tail = 1 - x / mould_length_mm;
    return std::lerp(tail_half_width_mm, nose_half_width_mm, to_tail * to_tail);
}

double model_z(Vec2 point) {
    const double half_width = half_width_mm(point.x);
    return depth_share * (point.y * point.y / half_width - half_width);
}

Vec3 model_point(double x, double across) {
    const Vec2 point(x, across * trimmed_share * half_width_mm(x));
    return {point, model_z(point)};
}

sim::Blank blank() {
    return {.box = {{0, -70, -30}, {mould_length_mm, 70, 0}}};
}

const std::string& finishing_program() {
    static const std::string program = write_finishing();
    return program;
}

sim::Part mill(sim::Part mould, std::string_view program) {
    const sim::Job job = sim::read_job(program);
    for (const gcode::Move& move : job.program.moves) {
        if (const gcode::Motion* motion = move.motion()) {
            mould.cut(*motion, job.setup.cutter(1), move.line);
        }
    }
    return mould;
}

const sim::Part& first_mould() {
    static const sim::Part mould = mill(sim::Part(blank()), finishing_program());
    return mould;
}

Warp::Warp(std::uint32_t seed, double size_mm) {
    std::mt19937 chance(seed);
    waves_ = 0.95 + 0.15 * draw(chance);
    phase_ = pi / 2 + 0.9 * draw(chance) + (draw(chance) < 0 ? pi : 0);
    lean_ = 0.35 * draw(chance);
    bow_ = 0.4 * draw(chance);
    twist_ = 0.7 * draw(chance);
    curl_ = 0.8 * draw(chance);
    constexpr int columns = 56;
    constexpr int half_rows = 6;
    double largest = 0;
    for (int column = 0; column <= columns; ++column) {
        for (int row = -half_rows; row <= half_rows; ++row) {
            const Vec3 point =
                model_point(std::lerp(nose_mm, tail_mm, 1.0 * column / columns), 1.0 * row / half_rows);
            largest = std::max(largest, std::abs(at(Vec2(point))));
        }
    }
    scale_mm_ = size_mm / largest;
}

double Warp::at(Vec2 point) const {
    const double u = (2 * point.x - nose_mm - tail_mm) / (tail_mm - nose_mm);
    const double v = point.y / tail_half_width_mm;
    return scale_mm_ * (std::cos(pi * waves_ * u + phase_) * (1 + lean_ * v) + bow_ * (u * u - 0.3) +
                        twist_ * u * v + curl_ * (v * v - 0.2));
}

}  // namespace stanok::cam::mould::panel

// What the DXF and IGES readers share: curves in space go in, and a measured flat Drawing comes out.
#pragma once

#include <functional>
#include <span>
#include <string>

#include "cam/drawing/drawing.hpp"
#include "cam/drawing/reading/spline.hpp"

namespace stanok::cam {

/// Where an entity's own axes and origin lie in the drawing.
struct Placement {
    Vec3 x{1, 0, 0};
    Vec3 y{0, 1, 0};
    Vec3 z{0, 0, 1};
    Vec3 origin{0};

    Vec3 vector(Vec3 own) const { return x * own.x + y * own.y + z * own.z; }
    Vec3 point(Vec3 own) const { return origin + vector(own); }
    /// `inner` first, then this.
    Placement operator*(const Placement& inner) const {
        return {vector(inner.x), vector(inner.y), vector(inner.z), point(inner.origin)};
    }
};

inline constexpr std::size_t deepest_nesting = 64;

/// Each throws its UserError. `line` is the file's, or 0.
[[noreturn]] void refuse_truncated(int line);
[[noreturn]] void refuse_damaged(Message what, int line);
/// Throws if the block `name` is among those being expanded, or they nest too deep.
void check_nesting(std::span<const std::string> open_blocks, const std::string& name, int line);

class DrawingBuilder {
public:
    DrawingBuilder(const DrawingOptions& options, Progress* progress)
        : options_(options), progress_(progress) {}

    Drawing& drawing() { return drawing_; }
    /// Gives the placement that turns the file's units into millimetres.
    Placement set_unit(std::optional<double> stated_mm);
    /// Call for each entity met, so that blocks of blocks cannot multiply without end.
    void count_entity();
    void set_fraction_done(double fraction) { fraction_done_ = fraction; }
    void pass_over(const std::string& kind) { ++drawing_.passed_over[kind]; }

    /// Starts a curve. What is added until the next call is in the axes of `placement`, and runs on.
    void begin(const Placement& placement, std::string layer, int line);
    void add_point(Vec3 point);
    void add_line(Vec3 from, Vec3 to);
    /// centre + u cos t + v sin t, from t = `start_rad` on through `sweep_rad`.
    void add_ellipse(Vec3 centre, Vec3 u, Vec3 v, double start_rad, double sweep_rad);
    void add_spline(const Spline& spline, double begin, double end);
    /// Any smooth curve that bends no more than a cubic does.
    void add_curve(const std::function<Vec3(double)>& point_at, double begin, double end);

    Drawing finish();

private:
    void end_curve();
    void check_range(Vec3 placed) const;
    void add_segment(Vec3 placed_from, Vec3 placed_to, double bulge, double length_mm);

    DrawingOptions options_;
    Progress* progress_;
    Drawing drawing_;
    Placement placement_;
    Contour curve_;
    Box3 points_;
    int line_ = 0;
    std::size_t entities_ = 0;
    std::size_t segments_ = 0;
    double fraction_done_ = 0;
};

}  // namespace stanok::cam

// A run's path as lines to draw and to click. It is kept in stretches of moves, so that of a million only
// those in the picture are touched.
#pragma once

#include <cstddef>
#include <map>
#include <memory>
#include <optional>
#include <vector>

#include "sim/scenery/stage.hpp"

namespace stanok::sim {
struct Simulation;
}

namespace stanok::scenery {

class ToolPath {
public:
    struct Stretch {
        std::size_t begin = 0;
        std::size_t end = 0;
        Box3 bounds;
        bool has_rapids = false;
    };

    explicit ToolPath(std::shared_ptr<const sim::Simulation> run);

    const sim::Simulation& run() const { return *run_; }
    const std::vector<Stretch>& stretches() const { return stretches_; }
    const Box3& bounds() const { return bounds_; }
    const Box3& feed_bounds() const { return feed_bounds_; }
    /// As drawn: on a bar the path is wrapped round it, and its bounds hold it at every angle of A.
    double feed_length_mm() const { return feed_length_mm_; }
    /// The index of the move that passes nearest to a pixel, if within `reach_px`; of equals, the last.
    std::optional<std::size_t> pick(const Camera& camera, Vec2 pixel, double reach_px,
                                    double a_deg = 0) const;

private:
    std::shared_ptr<const sim::Simulation> run_;
    std::vector<Stretch> stretches_;
    Box3 bounds_;
    Box3 feed_bounds_;
    double feed_length_mm_ = 0;
};

struct PathInks {
    Rgba feed{};
    Rgba rapid{};
    Rgba current{};
    std::vector<Rgba> classes;
    std::shared_ptr<const std::vector<std::uint8_t>> class_of_move;  ///< May be null.

    bool operator==(const PathInks&) const = default;
};

struct PathMoment {
    std::size_t moves_done = 0;
    bool under_way = false;  ///< The block of the next move stands out.
    Vec3 offset{0};
    double a_deg = 0;
};

/// Keeps the lines of one path between pictures.
class PathMeshes {
public:
    /// Feeds are solid and rapids dashed; what is done is bold, and what is to do is thin and shows through
    /// the wood. Where the lines of a long program lie closer than pixels do, only some are drawn.
    void add_to(Stage& stage, const Shot& shot, const std::shared_ptr<const ToolPath>& path,
                const PathInks& inks, const PathMoment& moment);

private:
    struct Lines {
        std::shared_ptr<const Mesh> feeds;
        std::shared_ptr<const Mesh> rapids;
    };

    Lines lines_of(std::size_t begin, std::size_t end, int level, bool with_feeds = true) const;
    const Lines& lines_of_stretch(std::size_t index, int level, bool with_feeds);

    std::shared_ptr<const ToolPath> path_;
    PathInks inks_;
    std::vector<std::map<int, Lines>> by_stretch_;  ///< And then by level.
};

}  // namespace stanok::scenery

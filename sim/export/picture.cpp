// The mesh is rasterised twice, for the eye and for the lamp, and each sample is then lit and coloured.
#include "sim/export/picture.hpp"

#include <algorithm>
#include <cmath>

#include <glm/mat3x3.hpp>
#include <glm/matrix.hpp>

#include "interpreter/path.hpp"
#include "sim/export/mesh.hpp"
#include "sim/export/wood.hpp"
#include "sim/shop/round_blank.hpp"
#include "sim/stock/parallel.hpp"

namespace stanok::sim {
namespace {

constexpr int oversampling = 2;
constexpr int shadow_map_size = 2048;
constexpr double flats_mm = 0.05;  // the most that a mesh lies inside a round surface
constexpr Vec3 to_viewer{-0.2, -0.58, 0.79};
constexpr Vec3 to_lamp{-0.6, -0.224, 0.768};
// A turned part is seen and lit from its free end, where its face and its bore are.
constexpr Vec3 to_viewer_by_face{0.5, -0.68, 0.53};
constexpr Vec3 to_lamp_by_face{0.35, -0.2, 0.92};
constexpr glm::vec3 backdrop{0.27F, 0.30F, 0.34F};
constexpr glm::vec3 feed_colour{0.10F, 0.45F, 0.95F};
constexpr glm::vec3 rapid_colour{0.95F, 0.30F, 0.20F};

/// A parallel view that just holds a box, and the nearest triangle at each of its samples.
class View {
public:
    View(Vec3 to_eye, const Box3& scene, glm::ivec2 size)
        : size_(size),
          nearness_(static_cast<std::size_t>(size.x * size.y), -std::numeric_limits<float>::infinity()),
          triangles_(nearness_.size()) {
        const Vec3 right =
            Vec2(to_eye) == Vec2(0) ? Vec3(1, 0, 0) : glm::normalize(Vec3(-to_eye.y, to_eye.x, 0));
        axes_ = {right, glm::cross(right, to_eye), to_eye};
        const Vec3 extent(glm::dot(glm::abs(axes_[0]), scene.size()),
                          glm::dot(glm::abs(axes_[1]), scene.size()), 0);
        scale_ = 0.92 * std::min(size.x / extent.x, size.y / extent.y);
        shift_ = Vec3(Vec2(size) / 2.0, 0) - scene.centre() * axes_ * scale_;
    }

    /// Column, row and nearness to the eye, all in samples.
    Vec3 project(Vec3 point) const { return point * axes_ * scale_ + shift_; }
    Vec3 unproject(Vec3 sample) const { return axes_ * ((sample - shift_) / scale_); }
    Vec3 to_eye() const { return axes_[2]; }
    double mm_per_sample() const { return 1 / scale_; }
    bool holds(glm::ivec2 at) const { return at.x >= 0 && at.y >= 0 && at.x < size_.x && at.y < size_.y; }
    std::size_t index(glm::ivec2 at) const { return flat_index(at.x, at.y, size_.x); }
    float nearness(glm::ivec2 at) const { return nearness_[index(at)]; }
    const Triangle* triangle(glm::ivec2 at) const { return triangles_[index(at)]; }

    void draw(const std::vector<Triangle>& triangles) {
        for (const Triangle& triangle : triangles) {
            draw(triangle);
        }
    }

private:
    void draw(const Triangle& triangle) {
        const Vec3 a = project(triangle[0]);
        const Vec3 b = project(triangle[1]);
        const Vec3 c = project(triangle[2]);
        const double area = cross(Vec2(b - a), Vec2(c - a));
        if (area >= 0) {  // rows run downward, so this one faces away
            return;
        }
        const glm::ivec2 first = glm::max(glm::ceil(Vec2(glm::min(a, glm::min(b, c)))), 0.0);
        const glm::ivec2 last = glm::min(glm::floor(Vec2(glm::max(a, glm::max(b, c)))), Vec2(size_ - 1));
        for (glm::ivec2 at = first; at.y <= last.y; ++at.y) {
            for (at.x = first.x; at.x <= last.x; ++at.x) {
                const double of_a = cross(Vec2(b) - Vec2(at), Vec2(c) - Vec2(at));
                const double of_b = cross(Vec2(c) - Vec2(at), Vec2(a) - Vec2(at));
                const double of_c = cross(Vec2(a) - Vec2(at), Vec2(b) - Vec2(at));
                if (of_a > 0 || of_b > 0 || of_c > 0) {
                    continue;
                }
                const auto near = static_cast<float>((of_a * a.z + of_b * b.z + of_c * c.z) / area);
                if (near > nearness_[index(at)]) {
                    nearness_[index(at)] = near;
                    triangles_[index(at)] = &triangle;
                }
            }
        }
    }

    glm::ivec2 size_;
    glm::dmat3 axes_{1};
    double scale_ = 1;
    Vec3 shift_{0};
    std::vector<float> nearness_;
    std::vector<const Triangle*> triangles_;
};

/// A turned part is pictured lying along X, as it does in a lathe.
Vec3 laid_down(const Blank& blank, Vec3 point) {
    return blank.shape == BlankShape::turned ? Vec3(point.z, -point.x, -point.y) : point;
}

Box3 laid_down(const Blank& blank, const Box3& box) {
    Box3 laid;
    laid.include(laid_down(blank, box.min));
    laid.include(laid_down(blank, box.max));
    return laid;
}

/// From 0 in full shadow to 1.
float lamplight(const View& lamp, Vec3 point, Vec3 normal) {
    const Vec3 seen = lamp.project(point + normal * (3 * lamp.mm_per_sample()));
    const glm::ivec2 corner = glm::floor(Vec2(seen));
    float light = 0;
    for (const glm::ivec2 step : {glm::ivec2(-1, 0), glm::ivec2(1, -1), glm::ivec2(2, 1), glm::ivec2(0, 2)}) {
        light += !lamp.holds(corner + step) || lamp.nearness(corner + step) <= seen.z + 2 ? 0.25F : 0;
    }
    return light;
}

glm::vec3 shade(const View& eye, const View& lamp, const Blank& blank, const WoodTexture& wood,
                glm::ivec2 at) {
    const Triangle* triangle = eye.triangle(at);
    if (triangle == nullptr) {
        const Vec3 ray = eye.unproject({at, 0});
        const Vec3 ground = ray + eye.to_eye() * ((blank.bottom() - ray.z) / eye.to_eye().z);
        return backdrop * (0.68F + 0.32F * lamplight(lamp, ground, {0, 0, 1}));
    }
    const auto& [a, b, c] = *triangle;
    const Vec3 normal = glm::normalize(glm::cross(Vec3(b - a), Vec3(c - a)));
    const Vec3 point = eye.unproject({at, eye.nearness(at)});
    const double direct = std::max(0.0, glm::dot(normal, lamp.to_eye())) * lamplight(lamp, point, normal);
    // Less of the room's light gets into a cut, which also makes the shallowest engraving show.
    const double depth =
        std::max(0.0, blank.is_round() ? blank.radius_mm() - axis_of(blank).radius(point) - flats_mm
                                       : blank.top() - point.z);
    const double open =
        depth < 0.005 ? 1 : 0.88 - 0.2 * std::min(1.0, depth / std::min(blank.box.size().z, 20.0));
    const double light = (0.52 + 0.08 * normal.z + 0.5 * direct) * (blank.is_round()  ? std::sqrt(open)
                                                                    : normal.z > 0.05 ? open
                                                                                      : 0.8);
    return wood.colour_at(point) * static_cast<float>(light);
}

void draw_path(std::span<const gcode::Move> moves, const Blank& blank, const View& eye,
               std::vector<glm::vec3>& samples) {
    std::vector<gcode::Position> points;
    for (const gcode::Move& move : moves) {
        const gcode::Motion* motion = move.motion();
        if (motion == nullptr) {
            continue;
        }
        const bool rapid = motion->kind == gcode::MotionKind::rapid;
        points.assign(1, motion->from);
        gcode::flatten(*motion, eye.mm_per_sample() / 2, points);
        for (std::size_t index = 1; index < points.size(); ++index) {
            const Vec2 from = eye.project(laid_down(blank, points[index - 1].xyz));
            const Vec2 to = eye.project(laid_down(blank, points[index].xyz));
            const int steps = 1 + static_cast<int>(glm::distance(from, to));
            constexpr int pen = 2 * oversampling;
            for (int step = 0; step <= steps; ++step) {
                const glm::ivec2 corner = glm::mix(from, to, static_cast<double>(step) / steps) - pen / 2.0;
                for (int dot = 0; dot < pen * pen && (!rapid || step % 24 < 12); ++dot) {
                    if (const glm::ivec2 at = corner + glm::ivec2(dot % pen, dot / pen); eye.holds(at)) {
                        samples[eye.index(at)] = rapid ? rapid_colour : feed_colour;
                    }
                }
            }
        }
    }
}

}  // namespace

Image render_picture(const Part& part, const PictureOptions& options) {
    const bool turned = part.blank().shape == BlankShape::turned;
    Blank blank = part.blank();
    blank.box = laid_down(blank, blank.box);
    blank.shape = blank.is_round() ? BlankShape::bar : BlankShape::block;
    Box3 scene = blank.box;
    for (const gcode::Move& move : options.path) {
        scene.include(move.motion() != nullptr ? laid_down(part.blank(), gcode::bounds(*move.motion()))
                                               : Box3{});
    }
    const glm::ivec2 size = glm::ivec2(options.width, options.height) * oversampling;
    View eye(options.from_above ? Vec3(0, 0, 1) : glm::normalize(turned ? to_viewer_by_face : to_viewer),
             scene, size);
    View lamp(glm::normalize(turned ? to_lamp_by_face : to_lamp), blank.box,
              glm::ivec2(std::min(shadow_map_size, size.x)));
    std::vector<Triangle> triangles;
    const Stock stock(part, 1.2 * oversampling * eye.mm_per_sample());
    for_each_triangle(stock, [&](const Triangle& triangle) {
        if (blank.is_round()) {
            const auto laid = [&](std::size_t corner) {
                return laid_down(part.blank(), Vec3(triangle[corner]));
            };
            triangles.push_back({laid(0), laid(1), laid(2)});
        } else if (std::max({triangle[0].z, triangle[1].z, triangle[2].z}) > stock.bottom()) {
            triangles.push_back(triangle);
        }
    });
    run_both(true, [&] { eye.draw(triangles); }, [&] { lamp.draw(triangles); });

    const WoodTexture wood(blank);
    std::vector<glm::vec3> samples(static_cast<std::size_t>(size.x * size.y));
    for_each_in_parallel(static_cast<std::size_t>(size.y), [&](std::size_t row) {
        for (glm::ivec2 at(0, row); at.x < size.x; ++at.x) {
            samples[eye.index(at)] = shade(eye, lamp, blank, wood, at);
        }
    });
    draw_path(options.path, part.blank(), eye, samples);

    Image image(options.width, options.height);
    for (int pixel = 0; pixel < image.width * image.height; ++pixel) {
        const glm::ivec2 at(pixel % image.width, pixel / image.width);
        glm::vec3 sum(0);
        for (int dot = 0; dot < oversampling * oversampling; ++dot) {
            sum += samples[eye.index(at * oversampling + glm::ivec2(dot % oversampling, dot / oversampling))];
        }
        const glm::vec3 colour = glm::min(sum / float{oversampling * oversampling}, 1.0F) * 255.0F;
        for (int channel = 0; channel < 3; ++channel) {
            image.pixel(at.x, at.y)[channel] = static_cast<std::uint8_t>(colour[channel]);
        }
    }
    return image;
}

}  // namespace stanok::sim

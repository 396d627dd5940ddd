// A small rasteriser with a depth buffer, for the trace and for computers that lack OpenGL. Its light and its
// wood are plainer than those of the shaders.
#include <algorithm>
#include <cmath>

#include <glm/mat3x3.hpp>

#include "sim/scenery/cells.hpp"
#include "sim/scenery/stage.hpp"

namespace stanok::scenery {
namespace {

using Colour = glm::vec4;

Colour to_colour(Rgba colour) {
    return Colour(colour[0], colour[1], colour[2], colour[3]) / 255.0F;
}

struct Corner {
    Vec3 pixel{0};  ///< Z is the depth in millimetres.
    Colour colour{0};
    glm::vec3 place{0};
    float extra = 0;
};

class FlatPainter {
public:
    FlatPainter(const Stage& stage, const Shot& shot)
        : stage_(stage),
          shot_(shot),
          samples_(shot.fine && shot.scale < 1.5 ? 2 : 1),
          scale_(shot.scale * samples_),
          size_(shot.size() * samples_),
          image_(size_.x, size_.y),
          depths_(cell_count(size_), std::numeric_limits<float>::max()) {
        for (int y = 0; y < size_.y; ++y) {
            const Rgba back = mixed(shot.sky, shot.ground, static_cast<double>(y) / size_.y);
            for (int x = 0; x < size_.x; ++x) {
                std::copy_n(back.begin(), 3, image_.pixel(x, y));
            }
        }
    }

    void draw(const Item& item) {
        const Mesh& mesh = *item.mesh;
        place_corners(item);
        if (item.paint == Paint::lines || item.paint == Paint::dashes) {
            for (std::size_t index = 0; index < mesh.lines.size(); index += 2) {
                draw_line(item, corners_[mesh.lines[index]], corners_[mesh.lines[index + 1]]);
            }
            return;
        }
        for (std::size_t index = 0; index < mesh.triangles.size(); index += 3) {
            draw_triangle(item, corners_[mesh.triangles[index]], corners_[mesh.triangles[index + 1]],
                          corners_[mesh.triangles[index + 2]]);
        }
    }

    Image finish() {
        if (samples_ == 1) {
            return std::move(image_);
        }
        Image small(size_.x / 2, size_.y / 2);
        for (int y = 0; y < small.height; ++y) {
            for (int x = 0; x < small.width; ++x) {
                const std::uint8_t* upper = image_.pixel(2 * x, 2 * y);
                const std::uint8_t* lower = image_.pixel(2 * x, 2 * y + 1);
                for (int channel = 0; channel < 3; ++channel) {
                    small.pixel(x, y)[channel] = static_cast<std::uint8_t>(
                        (upper[channel] + upper[channel + 3] + lower[channel] + lower[channel + 3]) / 4);
                }
            }
        }
        return small;
    }

private:
    void place_corners(const Item& item) {
        const Camera& camera = shot_.camera;
        const double px_per_mm = scale_ / camera.mm_per_px();
        const glm::dmat3 to_screen(camera.right() * px_per_mm, -camera.up() * px_per_mm, -camera.back());
        const glm::vec3 light = shot_.light() * glm::dmat3(item.placement);
        const Colour tint = to_colour(item.tint);
        corners_.clear();
        for (const Vertex& vertex : item.mesh->vertices) {
            const Vec3 place = item.placement * glm::dvec4(vertex.position, 1);
            Colour colour = to_colour(vertex.colour);
            colour = {glm::mix(glm::vec3(colour), glm::vec3(tint), tint.a), colour.a * item.opacity};
            if (item.paint == Paint::solid || item.paint == Paint::wood) {
                colour *= Colour(glm::vec3(0.52F + 0.6F * std::max(glm::dot(vertex.normal, light), 0.0F)), 1);
            }
            corners_.push_back({(place - camera.target) * to_screen + Vec3(Vec2(size_) / 2.0, 0), colour,
                                place, vertex.extra});
        }
    }

    glm::vec3 wood_at(glm::vec3 place, glm::ivec2 pixel) const {
        if (const ColourMap* map = stage_.colour_map.get()) {
            const Vec2 cells(map->columns, map->rows);
            const glm::ivec2 cell =
                glm::clamp((Vec2(place) - map->area.min) / map->area.size() * cells, Vec2(0), cells - 1.0);
            const Rgba colour = map->cells[cell_index(cell, map->columns)];
            if (colour[3] > 0) {
                const bool stripe = static_cast<int>((pixel.x + pixel.y) / (3 * scale_)) % 3 == 0;
                return to_colour(colour) * (colour[3] == ColourMap::hatched_alpha && stripe ? 0.6F : 1.0F);
            }
        }
        const WoodLook& wood = stage_.wood;
        const glm::vec3 fresh = glm::mix(to_colour(wood.early), to_colour(wood.late), 0.2F);
        if (wood.axis != Vec3(0)) {
            const double radius = wood.box.size().y / 2;
            const double sunk =
                1 - glm::length(glm::cross(Vec3(place) - wood.box.centre(), wood.axis)) / radius;
            return fresh * static_cast<float>(1.02 - 0.3 * sunk);
        }
        const auto depth = static_cast<float>(wood.box.max.z - place.z);
        return depth < 0.002F ? fresh * glm::vec3(0.91F, 0.83F, 0.72F)
                              : fresh * (1.02F - 0.22F * depth / static_cast<float>(wood.box.size().z));
    }

    bool shows(const Item& item, int x, int y, double depth) {
        float& nearest = depths_[cell_index({x, y}, size_.x)];
        if (item.layer != Layer::on_top && depth > nearest) {
            return false;
        }
        if (item.layer == Layer::opaque) {
            nearest = static_cast<float>(depth);
        }
        return true;
    }

    void blend(int x, int y, Colour colour) {
        std::uint8_t* pixel = image_.pixel(x, y);
        const glm::vec3 front = glm::clamp(glm::vec3(colour), 0.0F, 1.0F) * 255.0F;
        const glm::vec3 sum = glm::mix(glm::vec3(pixel[0], pixel[1], pixel[2]), front, colour.a);
        for (int channel = 0; channel < 3; ++channel) {
            pixel[channel] = static_cast<std::uint8_t>(sum[channel]);
        }
    }

    void draw_triangle(const Item& item, const Corner& a, const Corner& b, const Corner& c) {
        const Vec2 ab = b.pixel - a.pixel;
        const Vec2 ac = c.pixel - a.pixel;
        const double area = cross(ab, ac);
        if (area > -1e-6) {  // it faces away, since Y runs down
            return;
        }
        const Vec2 least = glm::min(a.pixel, glm::min(b.pixel, c.pixel));
        const Vec2 most = glm::max(a.pixel, glm::max(b.pixel, c.pixel));
        const glm::ivec2 first = glm::clamp(glm::round(least), Vec2(0), Vec2(size_));
        const glm::ivec2 end = glm::clamp(glm::round(most), Vec2(0), Vec2(size_));
        const Vec2 to_u = Vec2(ac.y, -ac.x) / area;
        const Vec2 to_v = left_of(ab) / area;
        for (int y = first.y; y < end.y; ++y) {
            for (int x = first.x; x < end.x; ++x) {
                const Vec2 offset = Vec2(x, y) + 0.5 - Vec2(a.pixel);
                const auto u = static_cast<float>(glm::dot(offset, to_u));
                const auto v = static_cast<float>(glm::dot(offset, to_v));
                if (u < -1e-6F || v < -1e-6F || u + v > 1.000001F ||
                    !shows(item, x, y,
                           a.pixel.z + u * (b.pixel.z - a.pixel.z) + v * (c.pixel.z - a.pixel.z))) {
                    continue;
                }
                Colour colour = a.colour + u * (b.colour - a.colour) + v * (c.colour - a.colour);
                if (item.paint == Paint::wood) {
                    colour *= Colour(
                        wood_at(a.place + u * (b.place - a.place) + v * (c.place - a.place), {x, y}), 1);
                }
                blend(x, y, colour);
            }
        }
    }

    /// Steps along the longer axis, and paints a run of pixels across it at each step.
    void draw_line(const Item& item, const Corner& from, const Corner& to) {
        const Vec3 run = to.pixel - from.pixel;
        const int along = std::abs(run.x) >= std::abs(run.y) ? 0 : 1;
        const int across = 1 - along;
        if (run[along] == 0) {
            return;
        }
        const double half =
            std::max(item.width_px * scale_ * glm::length(Vec2(run)) / std::abs(run[along]), 1.0) / 2;
        const double period_mm = dash_period_px * shot_.camera.mm_per_px();
        const auto on_screen = [&](double pixel, int axis) {
            return static_cast<int>(std::clamp(std::round(pixel), 0.0, static_cast<double>(size_[axis])));
        };
        const int end = on_screen(std::max(from.pixel[along], to.pixel[along]), along);
        glm::ivec2 pixel(0);
        for (pixel[along] = on_screen(std::min(from.pixel[along], to.pixel[along]), along);
             pixel[along] < end; ++pixel[along]) {
            const double share = (pixel[along] + 0.5 - from.pixel[along]) / run[along];
            if (item.paint == Paint::dashes &&
                glm::fract(std::lerp(from.extra, to.extra, share) / period_mm) > 0.6) {
                continue;
            }
            const Vec3 middle = from.pixel + run * share;
            const int stop = on_screen(middle[across] + half, across);
            for (pixel[across] = on_screen(middle[across] - half, across); pixel[across] < stop;
                 ++pixel[across]) {
                if (shows(item, pixel.x, pixel.y, middle.z - 3 * shot_.camera.mm_per_px())) {
                    blend(pixel.x, pixel.y, from.colour);
                }
            }
        }
    }

    const Stage& stage_;
    const Shot& shot_;
    int samples_;  ///< Along each side of a pixel.
    double scale_;
    glm::ivec2 size_;
    Image image_;
    std::vector<float> depths_;
    std::vector<Corner> corners_;
};

}  // namespace

Image paint_flat(const Stage& stage, const Shot& shot) {
    FlatPainter painter(stage, shot);
    for (const Item& item : stage.items) {
        painter.draw(item);
    }
    return painter.finish();
}

}  // namespace stanok::scenery

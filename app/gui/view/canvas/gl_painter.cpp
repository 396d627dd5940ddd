#include "app/gui/view/canvas/gl_painter.hpp"

#include <algorithm>
#include <cstdlib>
#include <span>

#include "app/gui/view/canvas/gl_context.hpp"
#include "app/gui/view/canvas/gl_objects.hpp"

namespace stanok::gui {
namespace {

using scenery::Item;
using scenery::Layer;
using scenery::Paint;

glm::dvec4 shares(scenery::Rgba colour) {
    return glm::dvec4(colour[0], colour[1], colour[2], colour[3]) / 255.0;
}

void enable(GLenum ability, bool on) {
    (on ? glEnable : glDisable)(ability);
}

struct Held {
    explicit Held(GlContext& held) : context(held) {
        if (!context.acquire()) {
            throw GlFailure("the context is lost");
        }
    }
    ~Held() { context.release(); }
    Held(const Held&) = delete;
    Held& operator=(const Held&) = delete;

    GlContext& context;
};

}  // namespace

class GlPainter::Drawing {
public:
    Drawing() {
        glGenVertexArrays(1, &no_vertices_);
        glGenTextures(1, &map_texture_);
        glBindTexture(GL_TEXTURE_2D, map_texture_);
        glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_NEAREST);
        glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MAG_FILTER, GL_NEAREST);
        glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_WRAP_S, GL_CLAMP_TO_EDGE);
        glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_WRAP_T, GL_CLAMP_TO_EDGE);
        glPixelStorei(GL_PACK_ALIGNMENT, 1);
        glBlendFunc(GL_SRC_ALPHA, GL_ONE_MINUS_SRC_ALPHA);
        glDepthFunc(GL_LEQUAL);
        glFrontFace(GL_CW);  // the picture is drawn upside down, to be read top row first
    }

    Image paint(const scenery::Stage& stage, const scenery::Shot& shot) {
        const glm::ivec2 size = shot.size();
        (shot.fine ? smooth_ : plain_).bind(size);
        glViewport(0, 0, size.x, size.y);
        glDepthMask(GL_TRUE);
        glClear(GL_DEPTH_BUFFER_BIT);
        draw_sky(shot);
        set_uniforms(stage, shot);
        for (auto next = stage.items.begin(); next != stage.items.end();) {
            const auto end = std::find_if(next, stage.items.end(),
                                          [&](const Item& item) { return item.layer != next->layer; });
            draw_layer({next, end}, shot);
            next = end;
        }
        if (shot.fine) {
            plain_.bind(size);
            glBindFramebuffer(GL_READ_FRAMEBUFFER, smooth_.id());
            glBlitFramebuffer(0, 0, size.x, size.y, 0, 0, size.x, size.y, GL_COLOR_BUFFER_BIT, GL_NEAREST);
            plain_.bind(size);
        }
        Image image(size.x, size.y);
        glReadPixels(0, 0, size.x, size.y, GL_RGB, GL_UNSIGNED_BYTE, image.rgb.data());
        meshes_.free_unused();
        return image;
    }

private:
    void draw_sky(const scenery::Shot& shot) {
        glDisable(GL_DEPTH_TEST);
        glDisable(GL_BLEND);
        glDisable(GL_CULL_FACE);
        glDisable(GL_CLIP_DISTANCE0);
        sky_.use();
        sky_.set("tint", shares(shot.sky));
        sky_.set("ground", shares(shot.ground));
        glBindVertexArray(no_vertices_);
        glDrawArrays(GL_TRIANGLES, 0, 3);
    }

    void set_uniforms(const scenery::Stage& stage, const scenery::Shot& shot) {
        if (stage.colour_map != map_ && stage.colour_map) {
            glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA8, stage.colour_map->columns, stage.colour_map->rows, 0,
                         GL_RGBA, GL_UNSIGNED_BYTE, stage.colour_map->cells.data());
        }
        map_ = stage.colour_map;
        round_ = stage.wood.axis != Vec3(0);
        open_ = round_ && stage.open_y != 0;
        glm::dmat4 flip(1);
        flip[1][1] = -1;
        for (GlProgram* program : {&solid_, &line_, &wood()}) {
            program->use();
            program->set("to_clip", flip * shot.camera.matrix());
            program->set("light", shot.light());
            program->set("viewer", shot.camera.back());
            program->set("zenith", shot.camera.zenith());
        }
        const scenery::WoodLook& look = stage.wood;
        wood().set("top_centre", Vec3(Vec2(look.box.centre()), look.box.max.z));
        wood().set("grain", look.grain);
        wood().set("early_wood", Vec3(shares(look.early)));
        wood().set("late_wood", Vec3(shares(look.late)));
        wood().set("figure", glm::dvec4(1 / look.ring_mm, look.fibre, look.ply_mm > 0 ? 1 / look.ply_mm : 0,
                                        round_ ? look.box.size().y : look.box.size().z));
        if (round_) {
            wood().set("middle", glm::dvec4(look.box.centre(), look.box.size().y / 2));
            wood().set("axis", look.axis);
            wood().set("metal", look.metal ? 1.0 : 0.0);
            wood().set("open_y", stage.open_y);
            wood().set("hatch_px", 9 * shot.scale);
        }
        if (map_) {
            wood().set("map_area", glm::dvec4(map_->area.min, 1.0 / map_->area.size()));
            wood().set("hatch_px", 9 * shot.scale);
        }
    }

    GlProgram& wood() {
        if (round_) {
            return round_wood_ ? *round_wood_ : round_wood_.emplace("round", "wood", "#define ROUND");
        }
        if (map_ && !mapped_wood_) {
            mapped_wood_.emplace("wood", "wood", "#define MAPPED");
        }
        return map_ ? *mapped_wood_ : bare_wood_;
    }

    void draw_layer(std::span<const Item> items, const scenery::Shot& shot) {
        const Layer layer = items.front().layer;
        const auto draw_all = [&] {
            for (const Item& item : items) {
                draw(item, shot);
            }
        };
        enable(GL_DEPTH_TEST, layer != Layer::on_top);
        if (layer == Layer::veil) {
            glDepthMask(GL_TRUE);
            glColorMask(GL_FALSE, GL_FALSE, GL_FALSE, GL_FALSE);
            draw_all();
            glColorMask(GL_TRUE, GL_TRUE, GL_TRUE, GL_TRUE);
        }
        glDepthMask(layer == Layer::opaque ? GL_TRUE : GL_FALSE);
        draw_all();
    }

    void draw(const Item& item, const scenery::Shot& shot) {
        const bool lines = item.paint == Paint::lines || item.paint == Paint::dashes;
        GlProgram& program = lines ? line_ : item.paint == Paint::wood ? wood() : solid_;
        enable(GL_BLEND, lines || item.layer != Layer::opaque);
        enable(GL_CULL_FACE, item.paint == Paint::solid || (item.paint == Paint::wood && round_ && !open_ &&
                                                            item.layer == Layer::opaque));
        enable(GL_CLIP_DISTANCE0, item.paint == Paint::wood && open_);
        program.use();
        program.set("placement", item.placement);
        program.set("tint", shares(item.tint));
        program.set("opacity", item.opacity);
        if (lines) {
            const double mm_per_px = shot.camera.mm_per_px();
            program.set("lift_mm", 3 * mm_per_px);
            program.set("dashes_per_mm",
                        item.paint == Paint::dashes ? 1 / (scenery::dash_period_px * mm_per_px) : 0.0);
            glLineWidth(static_cast<float>(std::max(item.width_px * shot.scale, 1.0)));
        }
        meshes_.draw(item.mesh, lines);
    }

    GlProgram sky_{"sky", "solid"};
    GlProgram solid_{"solid", "solid"};
    GlProgram line_{"line", "line"};
    GlProgram bare_wood_{"wood", "wood"};
    std::optional<GlProgram> mapped_wood_;
    std::optional<GlProgram> round_wood_;
    bool round_ = false;
    bool open_ = false;
    GlMeshes meshes_;
    GlFrame plain_{0};
    GlFrame smooth_{4};
    GLuint no_vertices_ = 0;
    GLuint map_texture_ = 0;
    std::shared_ptr<const scenery::ColourMap> map_;
};

struct GlPainter::State {
    bool started = false;
    std::unique_ptr<GlContext> context;
    std::optional<Drawing> drawing;
};

GlPainter::GlPainter() : state_(std::make_unique<State>()) {}
GlPainter::~GlPainter() = default;

bool GlPainter::works() {
    if (!state_->started) {
        state_->started = true;
        const bool refused = std::getenv("STANOK_NO_OPENGL") != nullptr;  // for a driver that crashes
        state_->context = refused ? nullptr : GlContext::create();
    }
    return state_->context != nullptr;
}

std::optional<Image> GlPainter::paint(const scenery::Stage& stage, const scenery::Shot& shot) {
    if (!works()) {
        return std::nullopt;
    }
    try {
        const Held held(*state_->context);
        if (!state_->drawing) {
            state_->drawing.emplace();
        }
        return state_->drawing->paint(stage, shot);
    } catch (const GlFailure&) {
        state_->context = nullptr;
        return std::nullopt;
    }
}

}  // namespace stanok::gui

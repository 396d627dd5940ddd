// A window onto any meshes, with a camera that the user turns, pans and zooms.
//
// Pictures are composed and painted on another thread and only shown here, so no scene can stall the window.
// While things move and pictures are slow, drafts are painted; a fine one follows when all is still. Without
// OpenGL 3.3 it says so and shows the view from above.
#pragma once

#include <chrono>
#include <cstdint>
#include <functional>
#include <memory>
#include <optional>

#include <wx/graphics.h>
#include <wx/timer.h>
#include <wx/window.h>

#include "app/gui/shell/job.hpp"
#include "sim/scenery/stage.hpp"

namespace stanok::gui {

class GlPainter;
class Overlay;

enum class Projection : std::uint8_t { space, plan };

class Canvas : public wxWindow {
public:
    /// Called on the painting thread for each picture, so it must own what it reads.
    using Composer = std::function<scenery::Stage(const scenery::Shot&, Progress&)>;

    /// A plan needs no OpenGL, and cannot be turned.
    Canvas(wxWindow* parent, Activity& activity, Projection projection = Projection::space);

    void show(scenery::Stage stage);
    void show(Composer composer);

    const scenery::Camera& camera() const { return camera_; }
    /// Keeps the box in the picture, also as the window's size changes, until the user pans or zooms.
    void frame(const Box3& box);
    void frame(std::vector<Vec3> points);
    bool is_framed() const { return framed_; }
    void look(scenery::StandardView view);
    /// Shows the scene as a lathe lies, or else with Z up.
    void set_lying(bool lying);
    /// Moves the camera at once, and what it frames with it.
    void shift(Vec3 offset);
    /// Pans to the point if it is out of the picture.
    void bring_into_view(Vec3 point);

    Projection projection() const { return projection_; }
    /// True for a plan, and for want of OpenGL.
    bool is_flat() const { return flat_; }
    /// False once the screen has the last word of the scene, finely painted.
    bool is_busy() const { return stale_ || job_.running() || !shown_.fine; }
    /// Hands over a fine picture about `width` pixels wide, with its overlay, when it is ready.
    void take_picture(int width, std::function<void(const Image&)> take);
    /// Why there is no 3D picture, if there is none.
    wxString GetLabel() const override;

    Signal<> painted;  ///< A new picture is on its way to the screen.

protected:
    virtual void paint_over(Overlay& /*overlay*/) {}
    /// The left button, when it was no drag, or Enter for the middle of the picture.
    virtual void clicked(Vec2 /*pixel*/) {}
    /// None when the pointer leaves.
    virtual void hovered(std::optional<Vec2> /*pixel*/) {}
    /// True takes a drag with the left button, which then does not move the camera.
    virtual bool dragged(Vec2 /*from*/, Vec2 /*to*/, bool /*finished*/) { return false; }
    /// The point to zoom towards.
    virtual std::optional<Vec3> point_under(const scenery::Ray& /*ray*/) const { return std::nullopt; }
    /// For a double click and Home.
    virtual void fit() { frame(subject_); }
    virtual void show_menu() {}

private:
    using Clock = std::chrono::steady_clock;
    struct Picture;

    void redraw();
    void paint_next(bool fine);
    void take(Picture picture);
    void on_paint();
    void draw(wxGraphicsContext& context, const wxGraphicsBitmap& bitmap, const scenery::Camera& camera);
    void on_size();
    void on_mouse(wxMouseEvent& event);
    void on_drag(const wxMouseEvent& event, Vec2 pixel);
    void on_key(wxKeyEvent& event);
    void glide_to(const scenery::Camera& goal);
    scenery::Camera camera_now() const;
    void turn(Vec2 by_px);
    void pan(Vec2 by_px);
    void zoom(double factor, Vec2 pixel);

    Projection projection_;
    bool flat_;
    Composer composer_;
    scenery::Camera camera_;  ///< Where it is, or is gliding to.
    scenery::Camera glide_from_;
    Clock::time_point glide_end_;
    std::vector<Vec3> subject_;
    bool framed_ = true;

    bool stale_ = false;
    bool refining_ = false;
    double fine_seconds_ = infinity;  ///< What the last fine picture took.
    double draft_scale_ = 1;
    scenery::Shot shown_;
    wxGraphicsBitmap bitmap_;
    int wanted_width_ = 0;
    std::function<void(const Image&)> take_picture_;

    Vec2 pressed_at_{0};
    Vec2 last_mouse_{0};
    bool dragging_ = false;
    wxTimer still_timer_;
    std::shared_ptr<GlPainter> painter_;
    Job job_;
};

}  // namespace stanok::gui

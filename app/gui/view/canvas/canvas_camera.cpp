// The canvas's camera, as the mouse, the keys and the program move it.
#include <algorithm>
#include <cmath>

#include "app/gui/view/canvas/canvas.hpp"

namespace stanok::gui {
namespace {

constexpr std::chrono::duration<double> glide_time(0.28);
constexpr double degrees_per_px = 0.4;
constexpr double drag_px = 4;
constexpr double key_px = 25;
constexpr double zoom_step = 1.25;

std::optional<Vec2> arrow_of(int key) {
    switch (key) {
        case WXK_LEFT:
            return Vec2(-1, 0);
        case WXK_RIGHT:
            return Vec2(1, 0);
        case WXK_UP:
            return Vec2(0, -1);
        case WXK_DOWN:
            return Vec2(0, 1);
        default:
            return std::nullopt;
    }
}

}  // namespace

void Canvas::frame(const Box3& box) {
    const auto corners = scenery::corners_of(box);
    frame(box.empty() ? std::vector<Vec3>() : std::vector(corners.begin(), corners.end()));
}

void Canvas::frame(std::vector<Vec3> points) {
    subject_ = std::move(points);
    framed_ = true;
    scenery::Camera goal = camera_;
    goal.frame(subject_);
    glide_to(goal);
}

void Canvas::look(scenery::StandardView view) {
    scenery::Camera goal = camera_;
    goal.look(flat_ ? scenery::StandardView::top : view);
    if (framed_) {
        goal.frame(subject_);
    }
    if (flat_) {
        camera_ = goal;
        glide_end_ = {};
    }
    glide_to(goal);
}

void Canvas::set_lying(bool lying) {
    if (camera_.lying != lying) {
        camera_.lying = glide_from_.lying = lying;
        redraw();
    }
}

void Canvas::shift(Vec3 offset) {
    camera_.target += offset;
    glide_from_.target += offset;
    for (Vec3& point : subject_) {
        point += offset;
    }
    redraw();
}

void Canvas::bring_into_view(Vec3 point) {
    const Vec3 pixel = camera_.project(point);
    if (pixel.z <= 0 || !Box2{Vec2(0), camera_.size_px}.grown(-12).contains(pixel)) {
        scenery::Camera goal = camera_;
        goal.target = point;
        framed_ = false;
        glide_to(goal);
    }
}

void Canvas::glide_to(const scenery::Camera& goal) {
    glide_from_ = camera_now();
    camera_ = goal;
    const bool watched = !bitmap_.IsNull() && IsShownOnScreen();
    glide_end_ = watched ? Clock::now() + std::chrono::duration_cast<Clock::duration>(glide_time)
                         : Clock::time_point();
    redraw();
}

scenery::Camera Canvas::camera_now() const {
    const double left = (glide_end_ - Clock::now()) / glide_time;
    if (left <= 0 || glide_from_ == camera_) {
        return camera_;
    }
    const double back = glm::smoothstep(0.0, 1.0, left);
    scenery::Camera now = camera_;
    now.target = glm::mix(camera_.target, glide_from_.target, back);
    now.height_mm = std::lerp(camera_.height_mm, glide_from_.height_mm, back);
    now.yaw_deg += back * std::remainder(glide_from_.yaw_deg - camera_.yaw_deg, 360);
    now.pitch_deg = std::lerp(camera_.pitch_deg, glide_from_.pitch_deg, back);
    return now;
}

void Canvas::turn(Vec2 by_px) {
    if (flat_) {
        pan(by_px);
        return;
    }
    glide_end_ = {};
    camera_.turn(-by_px.x * degrees_per_px, by_px.y * degrees_per_px);
    redraw();
}

void Canvas::pan(Vec2 by_px) {
    glide_end_ = {};
    framed_ = false;
    camera_.pan(by_px);
    redraw();
}

void Canvas::zoom(double factor, Vec2 pixel) {
    glide_end_ = {};
    framed_ = false;
    const scenery::Ray ray = camera_.ray(pixel);
    const Vec3 back = camera_.back();
    const Vec3 beside_target =
        ray.at(glm::dot(camera_.target - ray.origin, back) / glm::dot(ray.direction, back));
    camera_.zoom(factor, point_under(ray).value_or(beside_target));
    redraw();
}

void Canvas::on_mouse(wxMouseEvent& event) {
    const wxPoint position = ToDIP(event.GetPosition());
    const Vec2 pixel(position.x, position.y);
    if (event.GetWheelRotation() != 0) {
        zoom(std::pow(zoom_step, static_cast<double>(event.GetWheelRotation()) / event.GetWheelDelta()),
             pixel);
    } else if (event.LeftDClick()) {
        fit();
    } else if (event.ButtonDown() && !HasCapture()) {
        SetFocus();
        CaptureMouse();
        pressed_at_ = last_mouse_ = pixel;
        dragging_ = false;
    } else if (event.ButtonUp() && HasCapture()) {
        ReleaseMouse();
        // On a busy machine the moves of a quick drag may all be merged into its release.
        wxMouseEvent last_move(event);
        last_move.SetLeftDown(event.LeftUp());
        on_drag(last_move, pixel);
        if (dragging_ && event.LeftUp() && !event.ShiftDown()) {
            dragged(pressed_at_, pixel, true);
        } else if (!dragging_ && event.LeftUp()) {
            clicked(pixel);
        } else if (!dragging_ && event.RightUp()) {
            show_menu();
        }
    } else if (event.Dragging() && HasCapture()) {
        on_drag(event, pixel);
    } else if (event.Moving() || event.Leaving()) {
        hovered(event.Leaving() ? std::nullopt : std::optional(pixel));
    }
}

void Canvas::on_drag(const wxMouseEvent& event, Vec2 pixel) {
    dragging_ = dragging_ || glm::distance(pixel, pressed_at_) > drag_px;
    if (!dragging_) {
        return;
    }
    if (!event.LeftIsDown() || event.ShiftDown()) {
        pan(pixel - last_mouse_);
    } else if (!dragged(pressed_at_, pixel, false)) {
        turn(pixel - last_mouse_);
    }
    last_mouse_ = pixel;
}

void Canvas::on_key(wxKeyEvent& event) {
    const int key = event.GetKeyCode();
    const Vec2 middle = camera_.size_px / 2.0;
    if (const auto way = arrow_of(key)) {
        event.ShiftDown() ? pan(*way * key_px) : turn(*way * key_px);
    } else if (key == '+' || key == '=' || key == WXK_NUMPAD_ADD) {
        zoom(zoom_step, middle);
    } else if (key == '-' || key == WXK_NUMPAD_SUBTRACT) {
        zoom(1 / zoom_step, middle);
    } else if (key == WXK_HOME) {
        fit();
    } else if (key == WXK_RETURN && !event.HasAnyModifiers()) {
        clicked(middle);
    } else if (key == WXK_MENU || key == WXK_WINDOWS_MENU) {
        show_menu();
    } else if (!HandleAsNavigationKey(event)) {
        event.Skip();
    }
}

}  // namespace stanok::gui

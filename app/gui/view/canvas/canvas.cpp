// The canvas's pictures: when they are painted, how finely, and how they reach the screen.
#include "app/gui/view/canvas/canvas.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include <wx/dcclient.h>
#include <wx/image.h>

#include "app/gui/view/canvas/gl_painter.hpp"
#include "app/gui/view/canvas/overlay.hpp"
#include "app/gui/widgets/keyboard.hpp"
#include "app/gui/widgets/text.hpp"
#include "app/gui/widgets/theme.hpp"

namespace stanok::gui {
namespace {

constexpr double quick_s = 0.034;  // a fine picture that takes less serves for motion too
constexpr double slow_draft_s = 0.055;
constexpr double least_draft_px = 250'000;
constexpr int still_ms = 140;

std::pair<scenery::Rgba, scenery::Rgba> backdrop() {
    return is_dark() ? std::pair(scenery::rgb(0x39404a), scenery::rgb(0x20242a))
                     : std::pair(scenery::rgb(0xf7f9fb), scenery::rgb(0xd9dfe7));
}

wxGraphicsBitmap bitmap_of(Image& image) {
    return wxGraphicsRenderer::GetDefaultRenderer()->CreateBitmapFromImage(
        wxImage(image.width, image.height, image.rgb.data(), true));
}

}  // namespace

struct Canvas::Picture {
    scenery::Shot shot;
    std::optional<Image> image;  ///< None if OpenGL has failed.
    double seconds = 0;          ///< Of painting alone, since meshes once made are kept.
};

Canvas::Canvas(wxWindow* parent, Activity& activity, Projection projection)
    : projection_(projection),
      flat_(projection == Projection::plan),
      painter_(std::make_shared<GlPainter>()),
      job_(activity) {
    SetBackgroundStyle(wxBG_STYLE_PAINT);
    Create(parent, wxID_ANY, wxDefaultPosition, wxDefaultSize, wxFULL_REPAINT_ON_RESIZE | wxWANTS_CHARS);
    SetMinSize(FromDIP(wxSize(160, 100)));
    camera_.look(flat_ ? scenery::StandardView::top : scenery::StandardView::corner);
    Bind(wxEVT_PAINT, [this](wxPaintEvent&) { on_paint(); });
    Bind(wxEVT_SIZE, [this](wxSizeEvent&) { on_size(); });
    Bind(wxEVT_KEY_DOWN, &Canvas::on_key, this);
    for (const auto& type : {wxEVT_SET_FOCUS, wxEVT_KILL_FOCUS}) {
        Bind(type, [this](wxFocusEvent& event) {
            Refresh(false);
            event.Skip();
        });
    }
    Bind(wxEVT_MOUSE_CAPTURE_LOST, [this](wxMouseCaptureLostEvent&) { dragging_ = false; });
    for (const auto& type :
         {wxEVT_LEFT_DOWN, wxEVT_LEFT_UP, wxEVT_LEFT_DCLICK, wxEVT_MIDDLE_DOWN, wxEVT_MIDDLE_UP,
          wxEVT_RIGHT_DOWN, wxEVT_RIGHT_UP, wxEVT_MOTION, wxEVT_MOUSEWHEEL, wxEVT_LEAVE_WINDOW}) {
        Bind(type, &Canvas::on_mouse, this);
    }
    still_timer_.Bind(wxEVT_TIMER, [this](wxTimerEvent&) {
        if (!job_.running() && !stale_) {
            paint_next(true);
            refining_ = true;
        }
    });
}

void Canvas::show(scenery::Stage stage) {
    show([stage = std::move(stage)](const scenery::Shot&, Progress&) { return stage; });
}

void Canvas::show(Composer composer) {
    composer_ = std::move(composer);
    redraw();
}

void Canvas::take_picture(int width, std::function<void(const Image&)> take) {
    wanted_width_ = width;
    take_picture_ = std::move(take);
    redraw();
}

wxString Canvas::GetLabel() const {
    return flat_ && projection_ == Projection::space ? ui("This computer has no OpenGL 3.3, so the workshop "
                                                          "is shown from above. A newer graphics driver "
                                                          "should bring the 3D view.")
                                                     : wxString();
}

void Canvas::redraw() {
    stale_ = true;
    if (composer_ && IsShownOnScreen() && (!job_.running() || refining_)) {
        paint_next(fine_seconds_ < quick_s);
    }
}

void Canvas::paint_next(bool fine) {
    still_timer_.Stop();
    refining_ = false;
    const auto [sky, ground] = backdrop();
    scenery::Shot shot{.camera = camera_now(),
                       .scale = GetDPIScaleFactor(),
                       .fine = fine,
                       .flat = flat_,
                       .sky = sky,
                       .ground = ground};
    stale_ = shot.camera != camera_;
    const bool for_file = take_picture_ && !stale_;
    if (for_file) {
        shot.fine = true;
        shot.scale = wanted_width_ / std::max(camera_.size_px.x, camera_.size_px.y);
    } else if (!fine) {
        shot.scale *= draft_scale_;
    }
    job_.start(
        {},
        [painter = painter_, composer = composer_, shot](Progress& progress) {
            Picture picture{shot};
            if (shot.flat || painter->works()) {
                const scenery::Stage stage = composer(shot, progress);
                progress.report(0.5);
                const Clock::time_point start = Clock::now();
                picture.image = shot.flat ? scenery::paint_flat(stage, shot) : painter->paint(stage, shot);
                picture.seconds = std::chrono::duration<double>(Clock::now() - start).count();
            }
            return picture;
        },
        [this, for_file](Picture picture) {
            if (!for_file || !picture.image) {
                take(std::move(picture));
                return;
            }
            Image& image = *picture.image;
            wxImage sheet(image.width, image.height);
            {
                const std::unique_ptr<wxGraphicsContext> context(wxGraphicsContext::Create(sheet));
                context->Scale(picture.shot.scale, picture.shot.scale);
                draw(*context, bitmap_of(image), picture.shot.camera);
            }
            std::copy_n(sheet.GetData(), image.rgb.size(), image.rgb.begin());
            const auto hand_over = std::exchange(take_picture_, nullptr);
            redraw();
            hand_over(image);
        });
}

void Canvas::take(Picture picture) {
    refining_ = false;
    if (!picture.image) {
        flat_ = true;
        look(scenery::StandardView::top);
        return;
    }
    shown_ = picture.shot;
    if (shown_.fine) {
        fine_seconds_ = picture.seconds;
    } else if (picture.seconds > slow_draft_s || picture.seconds < slow_draft_s / 2) {
        // Only a large window is worth blurring for speed.
        const Vec2 full = camera_.size_px * GetDPIScaleFactor();
        const double least = std::min(std::sqrt(least_draft_px / (full.x * full.y)), 1.0);
        draft_scale_ = std::clamp(draft_scale_ * (picture.seconds > slow_draft_s ? 0.85 : 1.1),
                                  least > 0.8 ? 1 : least, 1.0);
    }
    if (stale_) {
        redraw();
    } else if (!shown_.fine) {
        still_timer_.StartOnce(still_ms);
    }
    bitmap_ = bitmap_of(*picture.image);
    Refresh(false);
    painted.emit();
}

void Canvas::on_paint() {
    const wxPaintDC dc(this);
    const std::unique_ptr<wxGraphicsContext> context(wxGraphicsContext::Create(dc));
    const double dip = FromDIP(100) / 100.0;
    context->Scale(dip, dip);
    if (bitmap_.IsNull() || shown_.camera.size_px != camera_.size_px) {
        const scenery::Rgba ground = scenery::mixed(backdrop().first, backdrop().second, 0.5);
        context->SetBrush(wxColour(ground[0], ground[1], ground[2]));
        context->DrawRectangle(0, 0, camera_.size_px.x, camera_.size_px.y);
    }
    if (!bitmap_.IsNull()) {
        draw(*context, bitmap_, shown_.camera);
    }
    if (HasFocus() && keyboard_leads()) {  // where Enter clicks
        const Vec2 middle = camera_.size_px / 2.0;
        context->SetPen(wxPen(colour(Ink::violet), 2));
        context->StrokeLine(middle.x - 10, middle.y, middle.x + 10, middle.y);
        context->StrokeLine(middle.x, middle.y - 10, middle.x, middle.y + 10);
    }
    if (stale_ && !job_.running()) {
        redraw();
    }
}

void Canvas::draw(wxGraphicsContext& context, const wxGraphicsBitmap& bitmap, const scenery::Camera& camera) {
    context.SetInterpolationQuality(wxINTERPOLATION_FAST);
    context.DrawBitmap(bitmap, 0, 0, camera.size_px.x, camera.size_px.y);
    Overlay overlay(context, camera);
    paint_over(overlay);
    if (const wxString notice = Canvas::GetLabel(); !notice.empty()) {
        overlay.card(Corner::top_left, {{notice}});
    }
}

void Canvas::on_size() {
    const wxSize size = ToDIP(GetClientSize());
    camera_.size_px = glm::max(Vec2(size.x, size.y), 1.0);
    glide_end_ = {};
    if (framed_) {
        camera_.frame(subject_);
    }
    redraw();
}

}  // namespace stanok::gui

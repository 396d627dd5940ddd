#include "app/gui/widgets/figure_view.hpp"

#include <cmath>
#include <memory>

#include <wx/dcclient.h>
#include <wx/dcmemory.h>
#include <wx/graphics.h>
#include <wx/image.h>
#include <wx/menu.h>
#include <wx/mstream.h>

#include "app/gui/widgets/dialogs.hpp"
#include "app/gui/widgets/keyboard.hpp"
#include "app/gui/widgets/text.hpp"
#include "app/gui/widgets/theme.hpp"
#include "base/files.hpp"

namespace stanok::gui {
namespace {

using Context = std::unique_ptr<wxGraphicsContext>;

constexpr double zoom_step = 1.25;

wxFont figure_font() {
    return text_font(0.9);
}

figure::Sheet lay_out_with(wxGraphicsContext& context, const figure::Figure& figure, Vec2 size) {
    context.SetFont(figure_font(), *wxBLACK);
    return figure::lay_out(figure, size, [&](const std::string& text) {
        Vec2 extent(0);
        context.GetTextExtent(to_wx(text), &extent.x, &extent.y);
        return extent;
    });
}

void paint_path(wxGraphicsContext& context, const figure::Path& path) {
    wxGraphicsPath shape = context.CreatePath();
    shape.MoveToPoint(path.points.front().x, path.points.front().y);
    for (const Vec2 point : path.points) {
        shape.AddLineToPoint(point.x, point.y);
    }
    if (path.closed) {
        shape.CloseSubpath();
    }
    if (path.fill) {
        context.SetBrush(colour(*path.fill));
        context.FillPath(shape);
    }
    if (path.width_px > 0) {
        std::vector<wxDash> dashes;
        for (const double length : figure::dash_pattern(path.dash)) {
            dashes.push_back(static_cast<wxDash>(std::ceil(length)));
        }
        wxGraphicsPenInfo pen(colour(path.ink), path.width_px);
        if (!dashes.empty()) {
            pen.Style(wxPENSTYLE_USER_DASH)
                .Dashes(static_cast<int>(dashes.size()), dashes.data())
                .Cap(wxCAP_BUTT);
        }
        context.SetPen(context.CreatePen(pen));
        context.StrokePath(shape);
    }
}

void paint_sheet(wxGraphicsContext& context, const figure::Sheet& sheet, Vec2 size) {
    context.SetPen(*wxTRANSPARENT_PEN);
    context.SetBrush(colour(Ink::paper));
    context.DrawRectangle(0, 0, size.x, size.y);
    for (std::size_t index = 0; index < sheet.paths.size(); ++index) {
        if (index == sheet.first_clipped && index != sheet.end_clipped) {
            context.PushState();
            context.Clip(sheet.clip.min.x, sheet.clip.min.y, sheet.clip.size().x, sheet.clip.size().y);
        }
        paint_path(context, sheet.paths[index]);
        if (index + 1 == sheet.end_clipped && index >= sheet.first_clipped) {
            context.PopState();
        }
    }
    for (const figure::Text& text : sheet.texts) {
        const wxString words = to_wx(text.text);
        Vec2 extent(0);
        context.SetFont(figure_font(), colour(text.ink));
        context.GetTextExtent(words, &extent.x, &extent.y);
        if (text.upright) {
            context.DrawText(words, text.centre.x - extent.x / 2, text.centre.y - extent.y / 2);
        } else {
            context.DrawText(words, text.centre.x - extent.y / 2, text.centre.y + extent.x / 2, pi / 2);
        }
    }
}

void paint_cross(wxGraphicsContext& context, Vec2 at, double arm, bool holding) {
    context.SetPen(wxPen(colour(holding ? Ink::bad : Ink::violet), 2));
    context.StrokeLine(at.x - arm, at.y, at.x + arm, at.y);
    context.StrokeLine(at.x, at.y - arm, at.x, at.y + arm);
}

Vec2 way_of(int key) {
    return {static_cast<int>(key == WXK_RIGHT) - static_cast<int>(key == WXK_LEFT),
            static_cast<int>(key == WXK_DOWN) - static_cast<int>(key == WXK_UP)};
}

}  // namespace

wxBitmap render_figure(const figure::Figure& figure, wxSize size, double scale) {
    wxBitmap bitmap;
    bitmap.CreateWithDIPSize(size, scale, 24);
    {
        wxMemoryDC dc(bitmap);
        const Context context(wxGraphicsContext::Create(dc));
        const Vec2 page(bitmap.GetLogicalWidth(), bitmap.GetLogicalHeight());
        paint_sheet(*context, lay_out_with(*context, figure, page), page);
    }
    return bitmap;
}

FigureView::FigureView(wxWindow* parent, figure::Figure figure) {
    SetBackgroundStyle(wxBG_STYLE_PAINT);
    Create(parent, wxID_ANY, wxDefaultPosition, wxDefaultSize, wxFULL_REPAINT_ON_RESIZE | wxWANTS_CHARS);
    SetMinSize(FromDIP(wxSize(120, 90)));

    set_figure(std::move(figure));
    Bind(wxEVT_PAINT, [this](wxPaintEvent&) {
        const wxPaintDC dc(this);
        const Context context(wxGraphicsContext::Create(dc));
        const Vec2 size(GetClientSize().x, GetClientSize().y);
        if (size != laid_out_for_) {
            sheet_ = lay_out_with(*context, figure_, size);
            laid_out_for_ = size;
        }
        paint_sheet(*context, sheet_, size);
        if (cross_px_) {
            paint_cross(*context, *cross_px_, FromDIP(12), handed_over_);
        }
    });
    Bind(wxEVT_KEY_DOWN, &FigureView::on_key, this);
    Bind(wxEVT_KILL_FOCUS, [this](wxFocusEvent& event) {
        cross_px_.reset();
        Refresh();
        event.Skip();
    });
    for (const auto& type :
         {wxEVT_LEFT_DOWN, wxEVT_LEFT_UP, wxEVT_LEFT_DCLICK, wxEVT_MOTION, wxEVT_MOUSEWHEEL}) {
        Bind(type, &FigureView::on_mouse, this);
    }
    Bind(wxEVT_CONTEXT_MENU, [this](wxContextMenuEvent&) { offer_saving(); });
}

void FigureView::set_figure(figure::Figure figure) {
    own_window_ = figure.window;
    const Box2 window = zoomed_ ? figure_.window : own_window_;
    figure_ = std::move(figure);
    show_window(window);
}

void FigureView::fit() {
    zoomed_ = false;
    show_window(own_window_);
}

void FigureView::show_window(const Box2& window) {
    figure_.window = window;
    laid_out_for_ = Vec2(0);
    Refresh();
}

Box2 FigureView::visible_window() const {
    return zoomed_ ? figure_.window : sheet_.extent;
}

void FigureView::zoom(Vec2 about_px, double factor) {
    const Vec2 about = sheet_.to_figure(about_px);
    const Box2 window = visible_window();
    const double new_size = glm::length(window.size()) / factor;
    if (new_size > 1e-5 && new_size < 1e9) {
        zoomed_ = true;
        show_window({about + (window.min - about) / factor, about + (window.max - about) / factor});
    }
}

void FigureView::pan(Vec2 by_px) {
    const Vec2 shift = by_px / sheet_.scale;
    const Box2 window = visible_window();
    zoomed_ = true;
    show_window({window.min + shift, window.max + shift});
}

void FigureView::move_cross(Vec2 by_px) {
    const Vec2 size(GetClientSize().x, GetClientSize().y);
    handed_over_ = handed_over_ && cross_px_;
    cross_px_ = glm::clamp(cross_px_.value_or(size / 2.0) + by_px, Vec2(0), size);
    if (handed_over_) {
        on_drag(sheet_.to_figure(*cross_px_));
    }
    Refresh();
}

void FigureView::on_key(wxKeyEvent& event) {
    const int key = event.GetKeyCode();
    const Vec2 at = cross_px_.value_or(Vec2(GetClientSize().x, GetClientSize().y) / 2.0);
    const Vec2 step = way_of(key) * static_cast<double>(FromDIP(event.ControlDown() ? 1 : 8));
    const bool plain = !event.HasModifiers();
    if (step != Vec2(0) && (on_click || on_press) && !event.ShiftDown()) {
        move_cross(step);
    } else if (step != Vec2(0)) {
        pan(step * 3.0);
    } else if (plain && (key == '+' || key == '=' || key == WXK_NUMPAD_ADD)) {
        zoom(at, zoom_step);
    } else if (plain && (key == '-' || key == WXK_NUMPAD_SUBTRACT)) {
        zoom(at, 1 / zoom_step);
    } else if (plain && key == WXK_HOME) {
        fit();
    } else if (plain && key == WXK_RETURN && on_click) {
        on_click(sheet_.to_figure(at));
    } else if (plain && key == WXK_SPACE && on_press) {
        move_cross(Vec2(0));
        handed_over_ = !handed_over_ && on_press(sheet_.to_figure(at));
    } else {
        event.Skip();
    }
}

void FigureView::on_mouse(wxMouseEvent& event) {
    const Vec2 mouse(event.GetX(), event.GetY());
    if (event.GetWheelRotation() != 0 && (wheel_zooms_ || event.ControlDown())) {
        zoom(mouse,
             std::pow(zoom_step, static_cast<double>(event.GetWheelRotation()) / event.GetWheelDelta()));
    } else if (event.LeftDClick() && !on_click) {
        fit();
    } else if (event.LeftDown() || event.LeftDClick()) {
        handed_over_ = on_press && on_press(sheet_.to_figure(mouse));
        dragged_ = false;
        last_mouse_ = mouse;
    } else if (event.Dragging() && event.LeftIsDown() &&
               (dragged_ || glm::distance(mouse, last_mouse_) > 3)) {
        dragged_ = true;
        if (handed_over_) {
            on_drag(sheet_.to_figure(mouse));
        } else {
            pan(last_mouse_ - mouse);
        }
        last_mouse_ = mouse;
    } else if (event.LeftUp() && !dragged_ && !handed_over_ && on_click) {
        on_click(sheet_.to_figure(mouse));
    } else {
        event.Skip();
    }
}

void FigureView::offer_saving() {
    wxMenu menu;
    const int fit_id = menu.Append(wxID_ANY, ui("Show All"))->GetId();
    const int svg_id = menu.Append(wxID_ANY, ui("Save as SVG…"))->GetId();
    const int png_id = menu.Append(wxID_ANY, ui("Save as PNG…"))->GetId();
    const int chosen = GetPopupMenuSelectionFromUser(menu, menu_place(this));
    if (chosen == fit_id) {
        fit();
    } else if (chosen == svg_id) {
        if (const auto path =
                ask_file_to_save(this, msg("Save the Picture"), {verbatim("SVG"), "*.svg"}, "figure.svg")) {
            write_file(*path, figure::to_svg(figure_, {900, 600}));
        }
    } else if (chosen == png_id) {
        if (const auto path =
                ask_file_to_save(this, msg("Save the Picture"), {verbatim("PNG"), "*.png"}, "figure.png")) {
            wxMemoryOutputStream stream;
            render_figure(figure_, {900, 600}, 2).ConvertToImage().SaveFile(stream, wxBITMAP_TYPE_PNG);
            std::string bytes(stream.GetSize(), '\0');
            stream.CopyTo(bytes.data(), bytes.size());
            write_file(*path, bytes);
        }
    }
}

}  // namespace stanok::gui

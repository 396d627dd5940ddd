// Shows a drawing or a plot. The wheel zooms, dragging pans, a double click fits it again, and the
// right-click menu saves it as SVG or PNG. The keys do the same; where the figure takes clicks or drags, the
// arrows move a cross, Enter clicks at it, and Space takes hold or lets go.
#pragma once

#include <functional>
#include <optional>

#include <wx/window.h>

#include "base/figure_sheet.hpp"

namespace stanok::gui {

class FigureView : public wxWindow {
public:
    explicit FigureView(wxWindow* parent, figure::Figure figure = {});

    void set_figure(figure::Figure figure);
    const figure::Figure& figure() const { return figure_; }
    /// Undoes the user's zoom.
    void fit();
    /// A figure in a scrolling page must leave the wheel to the page; Ctrl with the wheel still zooms.
    void leave_wheel_to_parent() { wheel_zooms_ = false; }
    /// As last painted: converts between the figure's units and pixels.
    const figure::Sheet& sheet() const { return sheet_; }

    /// A left click that was no drag, in the figure's units.
    std::function<void(Vec2 at)> on_click;
    /// Asked when the left button goes down. If it gives true, on_drag gets the drag, and nothing pans.
    std::function<bool(Vec2 at)> on_press;
    std::function<void(Vec2 at)> on_drag;

private:
    void on_mouse(wxMouseEvent& event);
    void on_key(wxKeyEvent& event);
    void move_cross(Vec2 by_px);
    void pan(Vec2 by_px);
    void zoom(Vec2 about_px, double factor);
    void show_window(const Box2& window);
    Box2 visible_window() const;
    void offer_saving();

    figure::Figure figure_;
    figure::Sheet sheet_;
    Vec2 laid_out_for_{0};
    Box2 own_window_;
    bool zoomed_ = false;
    bool wheel_zooms_ = true;
    bool handed_over_ = false;
    bool dragged_ = false;
    Vec2 last_mouse_{0};
    std::optional<Vec2> cross_px_;
};

/// For HTML pages and printing. `size` is in device-independent pixels.
wxBitmap render_figure(const figure::Figure& figure, wxSize size, double scale = 1);

}  // namespace stanok::gui

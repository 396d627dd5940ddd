// A column of things whose height depends on the width that they get, such as wrapped text. The toolkit's
// sizers cannot ask for that, and would settle only after several rounds of flicker.
#pragma once

#include <cstddef>

#include <wx/scrolwin.h>

namespace stanok::gui {

/// A window that a Column asks for its height. It paints on its parent's ground.
class Flowing : public wxWindow {
public:
    explicit Flowing(wxWindow* parent);

    virtual int height_for(int width) = 0;
};

/// On paper. Sizes are in device-independent pixels.
class Column : public wxScrolledWindow {
public:
    Column(wxWindow* parent, int margin, int greatest_width = 10'000);

    /// The window takes the column's whole width.
    template <class Window>
    Window* add(Window* window, int gap_above = 8) {
        add_window(window, gap_above, true);
        return window;
    }
    void add_narrow(wxWindow* window, int gap_above = 8) { add_window(window, gap_above, false); }
    void add_row(wxSizer* row, int gap_above = 8);

    std::size_t count() const;
    /// Destroys all but the first `kept` entries, so not from a handler of one of them.
    void cut_back(std::size_t kept = 0);
    /// Call after a change.
    void arrange();
    /// As little as brings the window, or its top, into sight.
    void scroll_to(wxWindow* window);

private:
    void add_window(wxWindow* window, int gap_above, bool whole_width);
    bool ShouldScrollToChildOnFocus(wxWindow* child) override;
};

}  // namespace stanok::gui

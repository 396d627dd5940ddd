// An icon beside wrapped text, on a rounded ground: a step, a choice, a remark, an entry of a list.
#pragma once

#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "app/gui/widgets/flowing/column.hpp"
#include "app/gui/widgets/theme.hpp"

namespace stanok::gui {

struct TileLook {
    std::string icon;
    Ink ink = Ink::soft;  ///< Of the icon and the ground.
    std::string text;
    std::string remark;  ///< Paler, under the text.
    bool filled = false;
    bool bold = false;
};

class Tile : public Flowing {
public:
    /// With `run` it is a button, for the mouse and the keyboard.
    Tile(wxWindow* parent, const std::string& name, TileLook look, std::function<void()> run = nullptr);

    void set_look(TileLook look);
    int height_for(int width) override;
    wxString GetLabel() const override;
    bool AcceptsFocus() const override { return run_ != nullptr; }

private:
    struct Line {
        wxString text;
        bool remark = false;
    };

    void listen();
    void paint();
    int padding() const;
    int text_left() const;

    TileLook look_;
    std::function<void()> run_;
    wxBitmapBundle icon_;
    std::vector<Line> lines_;
    int wrapped_for_ = 0;
    bool under_pointer_ = false;
};

}  // namespace stanok::gui

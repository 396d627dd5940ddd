// A key of the control's panel. Unlike the toolkit's button it is compact, can carry a lamp, and tells when
// it goes down and when it comes up.
#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <string>

#include <wx/window.h>

#include "app/gui/widgets/text.hpp"
#include "app/gui/widgets/theme.hpp"

namespace stanok::gui {

enum class KeyLook : std::uint8_t {
    plain,
    solid,    ///< Filled with its ink: chosen, or the thing to do.
    display,  ///< A framed figure, set to the right.
    figure,   ///< The same with no frame.
    label,    ///< Words with no frame, set to the left.
};

class Key : public wxWindow {
public:
    /// Without an action it only shows.
    Key(wxWindow* parent, const std::string& name, const wxString& label,
        std::function<void()> action = nullptr, KeyLook look = KeyLook::plain);

    void SetLabel(const wxString& label) override;
    wxString GetLabel() const override { return label_; }
    bool AcceptsFocus() const override { return action_ != nullptr && !release_; }

    /// Keeps room for this text, so that the layout holds still as the label changes.
    void reserve(const wxString& widest);
    /// Small print in the corner, such as the keyboard's key.
    void set_corner(const wxString& text) { corner_ = text; }
    void set_look(KeyLook look, Ink ink = Ink::accent);
    void set_text_ink(Ink ink);
    /// A filled lamp is on, and a hollow one is off.
    void set_lamp(bool on, Ink ink = Ink::good);
    /// The action then comes as the key goes down, and `release` as it comes up or the pointer is lost.
    void act_while_held(std::function<void()> release) { release_ = std::move(release); }
    /// As when its key on the keyboard is held.
    void show_down(bool down);

protected:
    wxSize DoGetBestClientSize() const override;

private:
    void paint();
    void on_mouse(wxMouseEvent& event);
    void let_go(bool inside);
    template <class Value>
    void change(Value& member, const Value& value);

    wxString label_;
    wxString widest_;
    wxString corner_;
    std::function<void()> action_;
    std::function<void()> release_;
    KeyLook look_;
    Ink ink_ = Ink::accent;
    Ink text_ink_ = Ink::strong;
    std::optional<bool> lamp_;
    Ink lamp_ink_ = Ink::good;
    bool down_ = false;
    bool hovered_ = false;
};

}  // namespace stanok::gui

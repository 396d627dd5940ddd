// The jog keys, laid out as the numeric keypad, and the keyboard's keys that press them.
//
// The keyboard jogs only while the pad is on the screen and no text box has the focus. A held jog ends with
// its key, with any other key, and when the pad loses the focus or is hidden.
#pragma once

#include <array>
#include <map>
#include <optional>
#include <vector>

#include <wx/eventfilter.h>
#include <wx/panel.h>

#include "app/gui/control/panes.hpp"

namespace stanok::gui {

/// What one key of the pad does.
struct JogDirection {
    int digit;
    control::Axis axis;
    int sign;
};

class JogPad : public wxPanel, public wxEventFilter {
public:
    /// 0 stands for moving while the key is held.
    static constexpr std::array steps_mm{0.0, 0.01, 0.05, 0.1, 0.5, 1.0, 5.0, 10.0};
    /// Of the machine's top feed.
    static constexpr std::array speeds{0.1, 0.4, 1.0};

    JogPad(wxWindow* parent, Shell& shell);
    ~JogPad() override;

    int FilterEvent(wxEvent& event) override;

private:
    const JogDirection* direction_of(int digit) const;
    wxSizer* make_keypad();
    wxSizer* make_choices();
    void choose(const char* setting, std::size_t index);
    std::size_t chosen_step() const;
    std::size_t chosen_speed() const;
    bool takes_keyboard() const;
    bool key_down(const wxKeyEvent& event);
    void press(int digit);
    void release();

    Settings& settings_;
    ControlModel& model_;
    wxWindow* listener_;  ///< Takes the focus while jogging, so that the release and its loss both come here.
    std::vector<JogDirection> directions_;
    std::map<int, Key*> keys_;  ///< By the keypad's digit.
    std::vector<Key*> step_keys_;
    std::vector<Key*> speed_keys_;
    std::optional<int> held_;
    bool jogging_ = false;
    std::optional<control::Jog> waiting_;  ///< Asked for while the last jog was still braking.
    std::optional<unsigned> key_down_;     ///< On the keyboard, to tell its auto-repeat from a new press.
};

}  // namespace stanok::gui

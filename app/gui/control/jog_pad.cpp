#include "app/gui/control/jog_pad.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include <wx/sizer.h>
#include <wx/stattext.h>
#include <wx/textentry.h>

#include "app/gui/widgets/controls.hpp"
#include "base/numbers.hpp"

namespace stanok::gui {
namespace {

using control::Axis;

constexpr const char* step_setting = "control.jog-step";
constexpr const char* speed_setting = "control.jog-speed";
constexpr double z_share = 1.0 / 3;  // Z has the least room to stop in

struct Direction {
    int digit;
    Axis axis;
    int sign;
    std::array<int, 4> keys;  ///< Besides the digit itself, in the top row and on the keypad.
    const char* corner;
};

constexpr std::array directions{
    Direction{4, Axis::x, -1, {WXK_LEFT, WXK_NUMPAD_LEFT}, "4  ←"},
    Direction{6, Axis::x, 1, {WXK_RIGHT, WXK_NUMPAD_RIGHT}, "6  →"},
    Direction{2, Axis::y, -1, {WXK_DOWN, WXK_NUMPAD_DOWN}, "2  ↓"},
    Direction{8, Axis::y, 1, {WXK_UP, WXK_NUMPAD_UP}, "8  ↑"},
    Direction{1, Axis::z, -1, {WXK_PAGEDOWN, WXK_NUMPAD_END, WXK_NUMPAD_PAGEDOWN}, "1  PgDn"},
    Direction{9, Axis::z, 1, {WXK_PAGEUP, WXK_NUMPAD_PAGEUP}, "9  PgUp"},
    Direction{3, Axis::a, -1, {WXK_END}, "3  End"},
    Direction{7, Axis::a, 1, {WXK_HOME, WXK_NUMPAD_HOME}, "7  Home"}};

const Direction* direction_of(int digit) {
    const auto* found = std::ranges::find(directions, digit, &Direction::digit);
    return found == directions.end() ? nullptr : found;
}

int digit_of(int key) {
    for (const Direction& each : directions) {
        if (key == '0' + each.digit || key == WXK_NUMPAD0 + each.digit ||
            (key != 0 && std::ranges::count(each.keys, key) > 0)) {
            return each.digit;
        }
    }
    return 0;
}

std::size_t index_setting(const Settings& settings, const char* key, std::size_t usual, std::size_t count) {
    return static_cast<std::size_t>(
        std::clamp(settings.number(key, static_cast<double>(usual)), 0.0, static_cast<double>(count - 1)));
}

}  // namespace

JogPad::JogPad(wxWindow* parent, Shell& shell)
    : wxPanel(parent),
      settings_(shell.workbench().settings),
      model_(control_of(shell)),
      listener_(new wxWindow(this, wxID_ANY, {0, 0}, {1, 1}, wxWANTS_CHARS)) {
    auto* row = new wxBoxSizer(wxHORIZONTAL);
    row->Add(make_keypad(), wxSizerFlags(1).Expand());
    row->Add(make_choices(), wxSizerFlags().Border(wxLEFT, FromDIP(10)));
    SetSizer(row);
    choose(step_setting, chosen_step());
    listener_->Bind(wxEVT_KILL_FOCUS, [this](wxFocusEvent& event) {
        key_down_.reset();
        release();
        event.Skip();
    });
    model_.changed.connect(this, [this] {
        if (held_ && !IsShownOnScreen()) {
            release();
        } else if (waiting_ && model_.now().mode != control::Mode::jogging) {
            jogging_ = model_.perform(*std::exchange(waiting_, std::nullopt));
        }
    });
    wxEvtHandler::AddFilter(this);
}

JogPad::~JogPad() {
    wxEvtHandler::RemoveFilter(this);
    held_.reset();
    if (jogging_) {
        model_.CallAfter([&model = model_] { model.perform(control::StopJog{}); });
    }
}

wxSizer* JogPad::make_keypad() {
    const std::vector<Axis> axes = control::axes_of(model_.control().profile());
    auto* grid = new wxGridSizer(3, FromDIP(wxSize(4, 4)));
    for (const int digit : {7, 8, 9, 4, 5, 6, 1, 2, 3}) {
        const Direction* way = direction_of(digit);
        if (way == nullptr || std::ranges::count(axes, way->axis) == 0) {
            grid->AddSpacer(0);
            continue;
        }
        auto* key = new Key(this, "control.jog." + axis_id(way->axis) + (way->sign > 0 ? "+" : "-"),
                            axis_label(way->axis) + to_wx(way->sign > 0 ? "+" : "−"),
                            [this, digit] { press(digit); });
        key->act_while_held([this] { release(); });
        key->SetFont(text_font(1.45, true));
        key->set_corner(to_wx(way->corner));
        key->SetMinSize(FromDIP(wxSize(60, 54)));
        grid->Add(key, wxSizerFlags().Expand());
        keys_[digit] = key;
    }
    return grid;
}

wxSizer* JogPad::make_choices() {
    auto* column = new wxBoxSizer(wxVERTICAL);
    const auto add_title = [&](const wxString& text) {
        wxStaticText* title = label(this, text, Ink::soft);
        title->SetFont(text_font(0.85));
        column->Add(title, wxSizerFlags().Border(wxBOTTOM, FromDIP(1)));
    };
    add_title(ui("Step, mm  (− +)"));
    auto* grid = new wxGridSizer(2, FromDIP(wxSize(2, 2)));
    for (std::size_t i = 0; i < steps_mm.size(); ++i) {
        const std::string size = format_number(steps_mm[i]);
        auto* key =
            new Key(this, "control.step." + (i == 0 ? "hold" : size),
                    i == 0 ? ui_in("jog", "Hold") : to_wx(size), [this, i] { choose(step_setting, i); });
        key->SetToolTip(i == 0 ? ui("Move for as long as the key is held")
                               : ui("Move {0} mm at each press", steps_mm[i]));
        grid->Add(step_keys_.emplace_back(key), wxSizerFlags().Expand());
    }
    column->Add(grid, wxSizerFlags().Expand().Border(wxBOTTOM, FromDIP(4)));
    add_title(ui("Jog speed, %"));
    auto* row = new wxBoxSizer(wxHORIZONTAL);
    for (std::size_t i = 0; i < speeds.size(); ++i) {
        const std::string percent = format_number(speeds[i] * 100);
        auto* key = new Key(this, "control.jog-speed." + percent, to_wx(percent),
                            [this, i] { choose(speed_setting, i); });
        row->Add(speed_keys_.emplace_back(key), wxSizerFlags(1).Border(wxLEFT, FromDIP(i == 0 ? 0 : 2)));
    }
    column->Add(row, wxSizerFlags().Expand());
    return column;
}

std::size_t JogPad::chosen_step() const {
    return index_setting(settings_, step_setting, 0, steps_mm.size());
}

std::size_t JogPad::chosen_speed() const {
    return index_setting(settings_, speed_setting, speeds.size() - 1, speeds.size());
}

void JogPad::choose(const char* setting, std::size_t index) {
    settings_.set_number(setting, static_cast<double>(index));
    for (const auto& [keys, chosen] :
         {std::pair(&step_keys_, chosen_step()), std::pair(&speed_keys_, chosen_speed())}) {
        for (std::size_t i = 0; i < keys->size(); ++i) {
            (*keys)[i]->set_look(i == chosen ? KeyLook::solid : KeyLook::plain);
        }
    }
}

void JogPad::press(int digit) {
    release();
    listener_->SetFocus();
    held_ = digit;
    keys_.at(digit)->show_down(true);
    const Direction& way = *direction_of(digit);
    const sim::Dynamics& dynamics = model_.control().profile().dynamics;
    const double feed_mm_min = std::round(std::min(dynamics.max_feed_mm_min, dynamics.rapid_mm_min.x) *
                                          speeds[chosen_speed()] * (way.axis == Axis::z ? z_share : 1));
    if (const double step_mm = steps_mm[chosen_step()]; step_mm > 0) {
        model_.perform(control::JogStep{way.axis, way.sign * step_mm, feed_mm_min});
    } else if (model_.now().mode == control::Mode::jogging) {
        waiting_ = control::Jog{way.axis, way.sign, feed_mm_min};
    } else {
        jogging_ = model_.perform(control::Jog{way.axis, way.sign, feed_mm_min});
    }
}

void JogPad::release() {
    waiting_.reset();
    if (const auto digit = std::exchange(held_, std::nullopt)) {
        keys_.at(*digit)->show_down(false);
    }
    if (std::exchange(jogging_, false)) {
        model_.perform(control::StopJog{});
    }
}

bool JogPad::takes_keyboard() const {
    wxWindow* focus = FindFocus();
    const bool typing = dynamic_cast<wxTextEntryBase*>(focus) != nullptr && focus->IsShownOnScreen();
    return IsShownOnScreen() && IsEnabled() && !typing &&
           (focus == nullptr || wxGetTopLevelParent(focus) == wxGetTopLevelParent(listener_));
}

bool JogPad::key_down(const wxKeyEvent& event) {
    if (key_down_ == event.GetRawKeyFlags()) {
        return true;
    }
    release();
    if (!takes_keyboard() || event.HasModifiers()) {
        return false;
    }
    const int code = event.GetKeyCode();
    const bool larger = code == '+' || code == '=' || code == WXK_NUMPAD_ADD;
    if (larger || code == '-' || code == WXK_NUMPAD_SUBTRACT) {
        // Holding comes after the largest step.
        const std::size_t count = steps_mm.size();
        const std::size_t place = (chosen_step() + count - 1) % count;
        choose(step_setting,
               ((larger ? std::min(place + 1, count - 1) : std::max<std::size_t>(place, 1) - 1) + 1) % count);
        return true;
    }
    const int digit = digit_of(code);
    if (!keys_.contains(digit)) {
        return false;
    }
    press(digit);
    key_down_ = event.GetRawKeyFlags();
    return true;
}

int JogPad::FilterEvent(wxEvent& event) {
    const wxEventType type = event.GetEventType();
    if (type == wxEVT_CHAR_HOOK) {
        return key_down(static_cast<wxKeyEvent&>(event)) ? Event_Processed : Event_Skip;
    }
    const bool key_up = type == wxEVT_KEY_UP && key_down_ == static_cast<wxKeyEvent&>(event).GetRawKeyFlags();
    const bool left = type == wxEVT_MENU_OPEN ||
                      (type == wxEVT_ACTIVATE && !static_cast<wxActivateEvent&>(event).GetActive());
    if (key_up || left) {
        key_down_.reset();
        release();
    }
    return Event_Skip;
}

}  // namespace stanok::gui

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
constexpr double short_share = 1.0 / 3;  // for an axis that has little room to stop in

struct PadKey {
    int digit;
    std::array<int, 4> keys;  ///< Besides the digit itself, in the top row and on the keypad.
    const char* corner;
};

constexpr std::array pad_keys{PadKey{7, {WXK_HOME, WXK_NUMPAD_HOME}, "7  Home"},
                              PadKey{8, {WXK_UP, WXK_NUMPAD_UP}, "8  ↑"},
                              PadKey{9, {WXK_PAGEUP, WXK_NUMPAD_PAGEUP}, "9  PgUp"},
                              PadKey{4, {WXK_LEFT, WXK_NUMPAD_LEFT}, "4  ←"},
                              PadKey{5, {}, ""},
                              PadKey{6, {WXK_RIGHT, WXK_NUMPAD_RIGHT}, "6  →"},
                              PadKey{1, {WXK_PAGEDOWN, WXK_NUMPAD_END, WXK_NUMPAD_PAGEDOWN}, "1  PgDn"},
                              PadKey{2, {WXK_DOWN, WXK_NUMPAD_DOWN}, "2  ↓"},
                              PadKey{3, {WXK_END}, "3  End"}};

/// The arrows point the way that the operator sees the tool go.
std::vector<JogDirection> directions_on(const sim::MachineProfile& machine) {
    if (machine.kind == sim::MachineKind::lathe) {
        return {{4, Axis::z, -1}, {6, Axis::z, 1}, {8, Axis::x, -1}, {2, Axis::x, 1}};
    }
    if (machine.kind == sim::MachineKind::vertical_lathe) {
        return {{4, Axis::x, -1}, {6, Axis::x, 1}, {2, Axis::z, -1}, {8, Axis::z, 1}};
    }
    std::vector<JogDirection> ways{{4, Axis::x, -1}, {6, Axis::x, 1}, {2, Axis::y, -1}, {8, Axis::y, 1},
                                   {1, Axis::z, -1}, {9, Axis::z, 1}, {3, Axis::a, -1}, {7, Axis::a, 1}};
    const std::vector<Axis> axes = control::axes_of(machine);
    std::erase_if(ways, [&](const JogDirection& way) { return std::ranges::count(axes, way.axis) == 0; });
    return ways;
}

/// In degrees for A.
double top_feed_mm_min(const sim::MachineProfile& machine, Axis axis) {
    const sim::Dynamics& dynamics = machine.dynamics;
    if (axis == Axis::a) {
        return dynamics.a_rapid_deg_min * short_share;
    }
    const bool cramped = axis == (machine.is_lathe() ? Axis::x : Axis::z);
    return std::min(dynamics.max_feed_mm_min, dynamics.rapid_mm_min.x) * (cramped ? short_share : 1);
}

int digit_of(int key) {
    for (const PadKey& each : pad_keys) {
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
      listener_(new wxWindow(this, wxID_ANY, {0, 0}, {1, 1}, wxWANTS_CHARS)),
      directions_(directions_on(model_.control().profile())) {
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

const JogDirection* JogPad::direction_of(int digit) const {
    const auto found = std::ranges::find(directions_, digit, &JogDirection::digit);
    return found == directions_.end() ? nullptr : &*found;
}

wxSizer* JogPad::make_keypad() {
    auto* grid = new wxGridSizer(3, FromDIP(wxSize(4, 4)));
    for (const PadKey& place : pad_keys) {
        const int digit = place.digit;
        const JogDirection* way = direction_of(digit);
        if (way == nullptr) {
            grid->AddSpacer(0);
            continue;
        }
        auto* key = new Key(this, "control.jog." + axis_id(way->axis) + (way->sign > 0 ? "+" : "-"),
                            axis_label(way->axis) + to_wx(way->sign > 0 ? "+" : "−"),
                            [this, digit] { press(digit); });
        key->act_while_held([this] { release(); });
        key->SetFont(text_font(1.45, true));
        key->set_corner(to_wx(place.corner));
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
    add_title(direction_of(7) != nullptr ? ui("Step, mm or °  (− +)") : ui("Step, mm  (− +)"));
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
    const JogDirection& way = *direction_of(digit);
    const double feed_mm_min =
        std::round(top_feed_mm_min(model_.control().profile(), way.axis) * speeds[chosen_speed()]);
    if (const double step_mm = steps_mm[chosen_step()] / model_.now().scale_of(way.axis); step_mm > 0) {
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

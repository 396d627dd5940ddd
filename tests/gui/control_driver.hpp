// What tests do again and again at the operator's control.
#pragma once

#include "app/gui/control/control_model.hpp"
#include "app/gui/program/player.hpp"
#include "tests/gui/driver.hpp"
#include "tests/support/catch.hpp"

namespace stanok::test {

inline gui::ControlModel& model(Driver& window) {
    return window.shared<gui::ControlModel>();
}

inline const control::Snapshot& now(Driver& window) {
    return model(window).now();
}

inline bool comes_to(Driver& window, control::Mode mode) {
    return window.wait_until([&] { return now(window).mode == mode; }, 30);
}

inline void fill_dialog(Driver& window, const std::string& opener,
                        const std::vector<std::pair<std::string, std::string>>& fields) {
    window.in_dialog([&] { window.click(opener); },
                     [&] {
                         for (const auto& [name, text] : fields) {
                             window.fill(name, text);
                         }
                         window.click("dialog.ok");
                     });
}

inline void step(Driver& window, const std::string& size, const std::string& key, int times) {
    window.click("control.step." + size);
    window.xdotool({"key", "--repeat", std::to_string(times), "--delay", "20", key});
    REQUIRE(comes_to(window, control::Mode::idle));
}

inline void home(Driver& window) {
    window.shared<gui::Player>().set_speed(100);
    window.click("control.home");
    REQUIRE(
        window.wait_until([&] { return now(window).all_homed && now(window).mode == control::Mode::idle; }));
}

}  // namespace stanok::test

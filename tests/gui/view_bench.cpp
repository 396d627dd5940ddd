// Measurements in the real window, which tests/bench/bench_view.py runs on the program in $STANOK_PROGRAM.
#include <algorithm>
#include <chrono>
#include <cstdlib>
#include <ctime>
#include <iostream>

#include "app/gui/program/program_model.hpp"
#include "app/gui/view/canvas/canvas.hpp"
#include "base/numbers.hpp"
#include "tests/gui/driver.hpp"
#include "tests/support/catch.hpp"

using namespace stanok;

namespace {

double now_s() {
    return std::chrono::duration<double>(std::chrono::steady_clock::now().time_since_epoch()).count();
}

/// Of all threads. Unlike the time on the clock, it does not depend on what else the computer is doing.
double processor_ms() {
    return 1000.0 * static_cast<double>(std::clock()) / CLOCKS_PER_SEC;
}

std::string program_file() {
    const char* file = std::getenv("STANOK_PROGRAM");
    REQUIRE(file != nullptr);
    return file;
}

gui::Canvas& still_canvas(test::Driver& window) {
    auto& canvas = dynamic_cast<gui::Canvas&>(window.widget("view.canvas"));
    window.settle();
    REQUIRE(window.wait_until([&] { return !canvas.is_busy(); }));
    return canvas;
}

void print(const std::string& name, double value) {
    std::cout << name << '=' << format_number(value) << '\n';
}

}  // namespace

TEST_CASE("Turning", "[.][bench-turning]") {
    test::Driver window({program_file()});
    gui::Canvas& canvas = still_canvas(window);
    window.shoot("bench-turning");
    bool fresh = false;
    int frames = 0;
    canvas.painted.connect(&canvas, [&] { fresh = true; });
    canvas.Bind(wxEVT_PAINT, [&](wxPaintEvent& event) {
        frames += std::exchange(fresh, false) ? 1 : 0;
        event.Skip();
    });
    const double start = now_s();
    const double processor_start = processor_ms();
    double last_tick = start;
    double longest_wait = 0;
    wxTimer hand;
    hand.Bind(wxEVT_TIMER, [&](wxTimerEvent&) {
        longest_wait = std::max(longest_wait, now_s() - last_tick);
        last_tick = now_s();
        wxKeyEvent key(wxEVT_KEY_DOWN);
        key.m_keyCode = WXK_LEFT;
        canvas.ProcessWindowEvent(key);
    });
    hand.Start(10);
    window.wait(4);
    hand.Stop();
    print("frames_per_s", frames / (now_s() - start));
    print("processor_ms", (processor_ms() - processor_start) / frames);
    print("longest_wait_ms", 1000 * longest_wait);
    print("width_px", canvas.camera().size_px.x);
    print("height_px", canvas.camera().size_px.y);
    still_canvas(window);
}

TEST_CASE("Editing", "[.][bench-editing]") {
    test::Driver window({program_file()});
    auto& program = window.shared<gui::ProgramModel>();
    gui::Canvas& canvas = still_canvas(window);
    const std::string text = program.text();
    const std::size_t depth = text.find("Z-") + 2;
    double shown_s = 0;
    double processor_sum = 0;
    canvas.painted.connect(&canvas, [&] {
        if (shown_s == 0 && program.preview_is_current()) {
            canvas.Update();
            shown_s = now_s();
            processor_sum += processor_ms();
        }
    });
    std::vector<double> waits;
    for (const char digit : std::string("1234567891234")) {
        still_canvas(window);
        shown_s = 0;
        processor_sum -= processor_ms();
        const double start = now_s();
        program.edit(std::string(text).replace(depth, 1, 1, digit));
        REQUIRE(window.wait_until([&] { return shown_s > 0; }));
        waits.push_back(shown_s - start);
    }
    std::ranges::sort(waits);
    print("processor_ms", processor_sum / static_cast<double>(waits.size()));
    print("median_ms", 1000 * waits[waits.size() / 2]);
    print("longest_ms", 1000 * waits.back());
}

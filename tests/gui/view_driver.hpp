// The window with a program open, for tests that read its 3D view.
#pragma once

#include "app/gui/view/canvas/canvas.hpp"
#include "tests/gui/driver.hpp"
#include "tests/support/catch.hpp"

namespace stanok::test {

inline bool is_wood(int red, int green, int blue) {
    return red > green + 8 && green > blue + 15 && red > 120;
}

class ViewDriver : public Driver {
public:
    ViewDriver(const ScratchFolder& folder, const std::string& text, const std::string& language = "en")
        : Driver({"--lang=" + language, folder.write("part.nc", text)}) {
        finish();
    }

    gui::Canvas& canvas() { return dynamic_cast<gui::Canvas&>(widget(canvas_name)); }
    void finish() {
        settle();
        REQUIRE(wait_until([&] { return !canvas().is_busy(); }));
        settle();
    }
    void press_and_finish(const std::string& keys) {
        press(keys);
        finish();
    }
    void click_on(Vec3 place, Vec2 aside_px = Vec2(0)) {
        const Vec2 share = (Vec2(canvas().camera().project(place)) + aside_px) / canvas().camera().size_px;
        click(canvas_name, share.x, share.y);
    }
    /// A few pixels round a place of the scene.
    wxImage patch(Vec3 place) {
        const wxImage whole = picture(canvas_name);
        const glm::ivec2 at =
            Vec2(canvas().camera().project(place)) * (whole.GetWidth() / canvas().camera().size_px.x);
        return whole.GetSubImage(wxRect(at.x - 3, at.y - 3, 7, 7));
    }
    bool shows_wood_at(Vec3 place) { return share_of(patch(place), is_wood) > 0.7; }

    std::string canvas_name = "view.canvas";
};

}  // namespace stanok::test

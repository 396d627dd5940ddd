// Every screen of the control fits the window in both languages. With STANOK_SHOTS set, it also saves them.
#include <wx/window.h>

#include "app/gui/control/control_model.hpp"
#include "app/gui/widgets/text.hpp"
#include "tests/gui/driver.hpp"
#include "tests/support/catch.hpp"

using namespace stanok;
using test::Driver;

namespace {

/// The names of the control's widgets that stick out of a parent or are too narrow for their text.
std::string clipped_below(const wxWindow& window) {
    std::string names;
    if (!window.IsShown()) {
        return names;
    }
    if (window.GetName().StartsWith("control.") && !window.IsTopLevel()) {
        bool fits = window.GetBestSize().x <= window.GetSize().x || window.GetLabel().empty();
        for (const wxWindow* outer = &window; !outer->IsTopLevel(); outer = outer->GetParent()) {
            fits = fits && outer->GetParent()->GetScreenRect().Contains(window.GetScreenRect());
        }
        names += fits ? "" : gui::to_utf8(window.GetName()) + " ";
    }
    for (const wxWindow* child : window.GetChildren()) {
        names += clipped_below(*child);
    }
    return names;
}

}  // namespace

TEST_CASE("No widget of the control is clipped", "[control][fit]") {
    const std::string language = GENERATE("en", "ru");
    const test::ScratchFolder folder;
    Driver window(
        {"--lang=" + language,
         folder.write(
             "two-tools.nc",
             "(STOCK 200x120x16)\n(TOOL T1 flat:8)\n(TOOL T2 vee:12:90)\nT1 M6\nM3 S9000\nG0 X40 Y60 Z5\n"
             "G1 Z-4 F900\nG2 I40\nG0 Z5\nT2 M6\nM3\nG0 X150\nZ-3\nM30\n")});
    auto& model = window.shared<gui::ControlModel>();
    const auto look = [&](const std::string& name) {
        window.settle();
        window.shoot("control-" + name + "-" + language);
        INFO(name);
        const std::string clipped = clipped_below(*window.shell().window());
        INFO(clipped);
        CHECK(clipped.empty());
    };
    const auto look_at_dialog = [&](const std::string& command) {
        window.in_dialog([&] { window.shell().run(command); },
                         [&] {
                             look(command);
                             window.press("Escape");
                         });
    };
    window.shell().run("machine.home");
    look("homing");
    window.click("control.homing.close");

    model.perform(control::QuickSetup{});
    model.perform(control::HoldBlank{control::corner_clamps(*model.control().workshop().rigging().blank)});
    model.perform(control::SetSwitch{control::Switch::automatic_tool_change, false});
    window.shell().reveal("setup");
    window.shell().reveal("manual");
    look("setup");
    for (const std::string command :
         {"machine.blank", "machine.cutter", "machine.offsets", "machine.tools", "control.start-from"}) {
        look_at_dialog(command);
    }
    model.perform(control::Start{});
    REQUIRE(window.wait_until([&] { return model.now().mode == control::Mode::tool_change; }));
    window.shell().reveal("workshop-view");
    model.perform(control::PlaceGauge{control::Gauge::plate});
    look("plate");
    model.perform(control::PlaceGauge{control::Gauge::none});
    window.shell().reveal("io");
    window.shell().reveal("mdi");
    look("tool-change");
    model.perform(control::ChangeTool{});
    model.perform(control::Resume{});
    REQUIRE(window.wait_until([&] { return model.now().can_rewind; }));
    window.shell().reveal("log");
    model.perform(control::Start{});
    look("crash");
}

// Calculators of speeds and feeds: the manual's table, a safe mode, the feed's formula, and drilling.
#include <algorithm>
#include <array>
#include <cmath>

#include "base/numbers.hpp"
#include "sim/cutting/calculators/inputs.hpp"
#include "sim/cutting/figures/calculator_figures.hpp"
#include "sim/cutting/mode.hpp"

namespace stanok::cutting {
namespace {

double feed_step(Worked& out, double per_tooth_mm, double teeth, double rpm) {
    return out.step("feed_mm_min", msg("Feed"), per_tooth_mm * teeth * rpm, mm_min, "F = Sz·Z·n",
                    "{0}·{1}·{2}", {per_tooth_mm, teeth, rpm});
}

double per_tooth_step(Worked& out, double feed, double teeth, double rpm) {
    return out.step("feed_per_tooth_mm", msg("Feed per tooth"), feed / (teeth * rpm), mm, "Sz = F/(Z·n)",
                    "{0}/({1}·{2})", {feed, teeth, rpm});
}

double rpm_by_speed_step(Worked& out, double speed_m_s, double diameter_mm) {
    return out.step("rpm", msg("Spindle speed"), speed_m_s / cutting_speed_m_s(diameter_mm, 1), per_minute,
                    "n = 60000·V/(π·d)", "60000·{0}/(π·{1})", {speed_m_s, diameter_mm});
}

void conclude(Worked& out, double feed, double rpm) {
    out.advise(feed, rpm);
    out.verdict = msg("A feed of {0} mm/min at {1} rpm.", out.feed_mm_min, out.rpm);
}

/// Where the manual gives a range, the mode takes its middle, and where it gives a ceiling, that.
double range_step(Worked& out, std::string key, Message title, const char* unit, double least, double most) {
    return out.step(std::move(key), std::move(title), (least + most) / 2, unit, "",
                    least < most ? "({0} + {1})/2" : "", {least, most});
}

void work_from_ranges(const Values& in, Worked& out) {
    struct Row {
        std::string_view work;
        Vec2 rpm;
        Vec2 feed;
        Vec2 plunge;
    };
    const std::array<Row, 4> rows{{{"sizing", {18'000, 22'000}, {600, 1020}, {120, 240}},
                                   {"mdf-edge", {15'000, 15'000}, {1000, 1000}, {0, 0}},
                                   {"ball", {15'000, 15'000}, {600, 600}, {60, 120}},
                                   {"cone", {24'000, 24'000}, {900, 1200}, {300, 360}}}};
    const Row& row = *std::ranges::find(rows, in.words.at("work"), &Row::work);
    const double rpm = range_step(out, "rpm", msg("Spindle speed"), per_minute, row.rpm.x, row.rpm.y);
    const double feed = range_step(out, "feed_mm_min", msg("Feed"), mm_min, row.feed.x, row.feed.y);
    if (row.plunge.x > 0) {
        range_step(out, "plunge_mm_min", msg("Feed along Z"), mm_min, row.plunge.x, row.plunge.y);
    }
    if (row.work == "sizing" || row.work == "ball") {
        out.step("pass_mm", msg("Deepest pass"), row.work == "sizing" && in["teeth"] > 1 ? 10 : 5, mm);
    }
    per_tooth_step(out, feed, in["teeth"], rpm);
    conclude(out, feed, rpm);
    constexpr std::array cutters{N_("For a spiral cutter of Ø3.175 or Ø6, with one tooth or two."),
                                 N_("For a cutter of Ø40."),
                                 N_("The speed and the feed are the most allowed."),
                                 N_("For a cone of Ø3 to Ø6. The speed is the most allowed.")};
    out.notes.push_back(msg(cutters.at(static_cast<std::size_t>(&row - rows.data()))));
}

void work_from_chip(const Values& in, Worked& out) {
    const bool plywood = in.is("work", "plywood-edge");
    const bool slot = in.is("work", "chipboard-slot");
    const double diameter = plywood ? 180 : in["diameter"];
    const double chip = out.step("chip_mm", msg("Chip thickness"), plywood ? 0.25 : 0.38, mm, "a");
    const double depth = out.step("depth_mm", msg("Depth of cut t"),
                                  plywood ? 1.5
                                  : slot  ? diameter
                                          : 2,
                                  mm, "t");
    const double rpm = plywood ? rpm_by_speed_step(out, 50, diameter)
                               : out.step("rpm", msg("Spindle speed"), slot ? 4000 : 13'110, per_minute, "n");
    const double arc =
        out.step("exit_angle_rad", msg("Exit angle"), exit_angle_rad(diameter, depth), N_("rad"),
                 "φ = π/2 − arcsin((R − t)/R)", "π/2 − arcsin(({0} − {1})/{0})", {diameter / 2, depth});
    const double per_tooth =
        out.step("feed_per_tooth_mm", msg("Feed per tooth"), chip / chip_per_feed(diameter, depth, arc), mm,
                 "Sz = a·φ/(1 − cos φ)", "{0}·{1}/(1 − cos {1})", {chip, arc});
    conclude(out, feed_step(out, per_tooth, in["teeth"], rpm), rpm);
    out.notes.push_back(plywood ? msg("For a cutter of Ø180 with a cutting angle of 70°.")
                                : msg("For cutters of Ø14, Ø21 and Ø25. Z oscillates over 29 mm, 96 times a "
                                      "minute, and strong extraction clears the chips."));
    out.notes.push_back(
        msg("This mode is for an industrial machine: compare the feed with what yours can do."));
}

void work_boards(const Values& in, Worked& out) {
    if (in.words.at("work").starts_with("chipboard") || in.is("work", "plywood-edge")) {
        work_from_chip(in, out);
    } else {
        work_from_ranges(in, out);
    }
    out.notes.push_back(
        msg("From section 8.5 of the manual. These are rough guides, which take no account of "
            "your cutter's strength."));
}

void work_mode(const Values& in, Worked& out) {
    const Mode mode = safe_mode(in.cutter.cutter, in.material, in.cutter.edge(), in.machine);
    out.step("rpm", msg("Spindle speed"), mode.rpm, per_minute);
    out.step("feed_mm_min", msg("Feed"), mode.feed_mm_min, mm_min);
    out.step("plunge_mm_min", msg("Feed along Z"), mode.plunge_mm_min, mm_min);
    out.step("pass_mm", msg("Deepest pass"), mode.pass_mm, mm);
    per_tooth_step(out, mode.feed_mm_min, in.cutter.cutter.teeth, mode.rpm);
    speed_step(out, in.cutter.cutter.diameter_mm, mode.rpm);
    out.step("load_percent", msg("Load in a full slot"), 100 * mode.load, "%");
    out.hopeless = mode.load > 1;
    if (out.hopeless) {
        out.verdict = msg("Even the thinnest pass is too much for this cutter or this spindle.");
    } else {
        out.advise(mode.feed_mm_min, mode.rpm);
        out.verdict =
            msg("F{0} at S{1}, in passes of at most {2} mm.", out.feed_mm_min, out.rpm, mode.pass_mm);
    }
    out.notes = {msg("The mode aims at a chip of 0.1 mm, and at 70 % of the limits in a full slot."),
                 msg("The factor of {0} is {1}. {2}", in.material.name.text(), in.material.factor.value,
                     in.material.factor.provenance()),
                 msg("The cutter bears {0} MPa. {1}", in.cutter.allowed_stress_mpa.value,
                     in.cutter.allowed_stress_mpa.provenance())};
}

void work_speeds(const Values& in, Worked& out) {
    const double teeth = in["teeth"];
    double rpm = 0;
    if (in.is("find", "rpm")) {
        rpm = out.step("rpm", msg("Spindle speed"), in["feed"] / (in["chip-load"] * teeth), per_minute,
                       "n = F/(Sz·Z)", "{0}/({1}·{2})", {in["feed"], in["chip-load"], teeth});
    } else {
        rpm = in.is("find", "rpm-and-feed") ? rpm_by_speed_step(out, in["speed"], in["diameter"]) : in["rpm"];
    }
    const double feed =
        in.numbers.contains("feed") ? in["feed"] : feed_step(out, in["chip-load"], teeth, rpm);
    conclude(out, feed, rpm);
    if (in.is("find", "chip-load")) {
        out.verdict = msg("Each tooth takes {0} mm.", format_result(per_tooth_step(out, feed, teeth, rpm)));
    }
    out.step("feed_per_turn_mm", msg("Feed per turn"), feed / rpm, mm, "So = F/n", "{0}/{1}", {feed, rpm});
    if (!in.is("find", "rpm-and-feed")) {
        speed_step(out, in["diameter"], rpm);
    }
    out.notes.push_back(msg("Wood takes the least energy at a cutting speed near 35 m/s."));
}

void work_drill(const Values& in, Worked& out) {
    const double d = in["diameter"];
    const double point = out.step("point_length_mm", msg("Length of the point"),
                                  in["angle"] < 180 ? d / 2 / std::tan(to_radians(in["angle"] / 2)) : 0, mm,
                                  "h = d/(2·tan(ε/2))", "{0}/(2·tan({1}°/2))", {d, in["angle"]});
    const double depth = out.step("tip_depth_mm", msg("Depth of the tip"), in["depth"] + point, mm,
                                  "H = L + h", "{0} + {1}", {in["depth"], point});
    const double pecks = out.step("pecks", msg("Pecks"), std::ceil(depth / (in["peck"] * d) - 1e-9), "",
                                  "N = ⌈H/(m·d)⌉", "⌈{0}/({1}·{2})⌉", {depth, in["peck"], d});
    const double peck =
        out.step("peck_mm", msg("Depth of a peck"), depth / pecks, mm, "Q = H/N", "{0}/{1}", {depth, pecks});
    speed_step(out, d, in["rpm"]);
    out.advise(feed_step(out, in["chip-load"], in["teeth"], in["rpm"]), in["rpm"]);
    // Counted from the R plane, and rounded up so that no sliver is left for one more peck.
    const std::string step = pecks > 1 ? " Q" + format_number(std::ceil((depth + 1) / pecks * 10) / 10) : "";
    out.block = (pecks > 1 ? "G83 Z" : "G81 Z") + format_number(-depth) + " R1" + step + " " + out.block;
    out.verdict = msg("The tip goes {0} mm deep, {1} mm at a time.", depth, peck);
    out.notes.push_back(
        msg("Three diameters to a peck is a rule of thumb. In the block, Q also covers the "
            "millimetre from the R plane to the wood."));
    out.figures = {drill_figure(d, in["depth"], point, static_cast<int>(std::min(pecks, 50.0)), peck)};
}

Input chip_load_input(const char* usual) {
    return {"chip-load", msg("Feed per tooth Sz"), mm, usual, 0.0001, 50};
}

}  // namespace

Calculator boards_calculator() {
    return {
        "boards",
        msg_in("calculator", "Boards"),
        msg("Gives the manual's modes for boards and for engraving."),
        "--work sizing --teeth 1",
        {choice_input("work", msg_in("calculator", "Work"),
                      {{"sizing", msg("cutting boards to size")},
                       {"chipboard-edge", msg("edge of laminated chipboard")},
                       {"chipboard-slot", msg("slot in laminated chipboard")},
                       {"mdf-edge", msg("edge of MDF")},
                       {"plywood-edge", msg("edge of plywood")},
                       {"ball", msg("engraving with a ball")},
                       {"cone", msg("engraving with a cone")}}),
         only_for({"chipboard-edge", "chipboard-slot"}, {"diameter", msg("Diameter d"), mm, "14", 14, 25}),
         teeth_input()},
        work_boards};
}

Calculator mode_calculator() {
    return {"mode",
            msg_in("calculator", "Safe mode"),
            msg("Gives a speed, feeds and a depth of pass that are safe even in a full slot."),
            "--cutter flat:6:stickout=40 --material oak",
            {{.key = "cutter", .label = msg("Cutter"), .usual = "flat-6", .kind = InputKind::cutter},
             material_input(),
             {.key = "machine",
              .label = msg_in("calculator", "Machine"),
              .usual = std::string(sim::default_machine_id),
              .kind = InputKind::machine}},
            work_mode};
}

Calculator speeds_calculator() {
    return {"speeds",
            msg_in("calculator", "F and S"),
            msg("Finds the feed, the speed or the feed per tooth from the other two."),
            "--feed 2400 --chip-load 0.15 --teeth 2",
            {choice_input("find", msg_in("calculator", "Find"),
                          {{"feed", msg_in("to find", "the feed")},
                           {"rpm", msg_in("to find", "the spindle speed")},
                           {"chip-load", msg_in("to find", "the feed per tooth")},
                           {"rpm-and-feed", msg_in("to find", "both, from a cutting speed")}}),
             only_for({"rpm", "chip-load"}, {"feed", msg("Feed F"), mm_min, "3000", 0.1, 1e6}),
             only_for({"feed", "chip-load"}, rpm_input("10000")),
             only_for({"rpm-and-feed"}, {"speed", msg("Cutting speed V"), m_s, "5", 0.01, 200}),
             only_for({"feed", "rpm", "rpm-and-feed"}, chip_load_input("0.15")), teeth_input(),
             diameter_input("6")},
            work_speeds};
}

Calculator drill_calculator() {
    return {"drill",
            msg_in("calculator", "Drilling"),
            msg("Finds the length of a drill's point, the depth of its pecks, and its feed."),
            "--diameter 8 --depth 40 --angle 118",
            {diameter_input("8"),
             {"angle", msg("Angle of the point ε"), "°", "118", 10, 180},
             {"depth", msg("Full-width depth L"), mm, "30", 0.01, 1000},
             {"peck", msg("Diameters to a peck m"), "", "3", 0.1, 100},
             rpm_input("6000"),
             chip_load_input("0.05"),
             teeth_input()},
            work_drill};
}

}  // namespace stanok::cutting

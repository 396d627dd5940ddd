// Calculators of geometry: roughness from a tolerance, a ball cutter's cusps, and an arc's two forms.
#include <algorithm>
#include <cmath>

#include "base/numbers.hpp"
#include "interpreter/path.hpp"
#include "sim/cutting/calculators/inputs.hpp"
#include "sim/cutting/figures/calculator_figures.hpp"

namespace stanok::cutting {
namespace {

constexpr const char* microns = N_("µm");

void work_roughness(const Values& in, Worked& out) {
    out.require(in["upper"] - in["lower"] >= 0.1, "upper", msg("It must be above the lower deviation."));
    const double tolerance =
        out.step("tolerance_um", msg("Width of the tolerance"), in["upper"] - in["lower"], microns,
                 "T = es − ei", "{0} − {1}", {in["upper"], in["lower"]});
    double roughness = out.step("roughness_by_tolerance_um", msg("Roughness allowed by the tolerance"),
                                tolerance * in["share"] / 100, microns, "y₁ = q·T/100", "{0}·{1}/100",
                                {in["share"], tolerance});
    const std::map<std::string, double> by_finish{
        {"none", 250}, {"varnish", 16}, {"paint", 63}, {"glue", 200}};
    const double finish = out.step("roughness_by_finish_um", msg("Roughness allowed by the finish"),
                                   by_finish.at(in.words.at("finish")), microns, "y₂");
    roughness = out.step("roughness_um", msg("Roughness y"), std::min(roughness, finish), microns,
                         "y = min(y₁; y₂)", "min({0}; {1})", {roughness, finish});
    const double radius = in["diameter"] / 2;
    out.require(in["runout"] < radius, "runout", msg("It must be less than the radius, {0} mm.", radius));
    out.require(roughness / 1000 < radius, "diameter", msg("The radius must be more than the roughness."));
    if (out.faults.empty()) {
        const double per_tooth = roughness_step(out, in["diameter"], static_cast<int>(in["teeth"]),
                                                in["runout"], roughness / 1000);
        out.verdict =
            msg("Keep the roughness to {0} µm, and so the feed to {1} mm per tooth.", roughness, per_tooth);
        out.notes.push_back(msg("The manual takes 15 to 25 % of the tolerance."));
    }
}

void work_cusp(const Values& in, Worked& out) {
    const double radius = in["diameter"] / 2;
    const bool finds_cusp = in.is("find", "cusp");
    if (finds_cusp) {
        out.require(in["stepover"] <= 2 * radius, "stepover",
                    msg("It cannot be more than the diameter, {0} mm.", 2 * radius));
    } else {
        out.require(in["cusp"] <= radius, "cusp", msg("It cannot be more than the radius, {0} mm.", radius));
    }
    if (!out.faults.empty()) {
        return;
    }
    const double cusp =
        !finds_cusp
            ? in["cusp"]
            : out.step("cusp_mm", msg("Height of the cusps"),
                       radius - std::sqrt(std::max(0.0, radius * radius - std::pow(in["stepover"] / 2, 2))),
                       mm, "h = R − √(R² − (s/2)²)", "{0} − √({0}² − ({1}/2)²)", {radius, in["stepover"]});
    const double stepover =
        finds_cusp ? in["stepover"]
                   : out.step("stepover_mm", msg("Stepover s"), 2 * std::sqrt(cusp * (2 * radius - cusp)), mm,
                              "s = 2·√(h·(d − h))", "2·√({0}·({1} − {0}))", {cusp, 2 * radius});
    out.step("stepover_percent", msg("As a share of the diameter"), 50 * stepover / radius, "%", "100·s/d",
             "100·{0}/{1}", {stepover, 2 * radius});
    out.verdict =
        msg("Passes {0} mm apart leave cusps {1} mm high.", format_result(stepover), format_result(cusp));
    out.notes.push_back(
        msg("This is for a level floor. On a slope the passes lie further apart, and the cusps grow."));
    out.figures = {cusp_figure(radius, stepover, cusp)};
}

/// Gives I and J.
Vec2 find_centre(const Values& in, Vec2 way, Worked& out) {
    const double radius = in["radius"];
    const double chord = out.step("chord_mm", msg("Chord"), glm::length(way), mm, "c = √(ΔX² + ΔY²)",
                                  "√({0}² + {1}²)", {way.x, way.y});
    out.require(chord >= 0.001, "to-x", msg("The ends are one point, and R cannot describe a full circle."));
    out.require(std::abs(radius) >= chord / 2 - 0.0005, "radius",
                msg("It must be at least half the chord, {0} mm.", chord / 2));
    if (!out.faults.empty()) {
        return Vec2(0);
    }
    const bool on_left = in.is("direction", "ccw") == (radius > 0);
    const double height =
        out.step("centre_offset_mm", msg("From the chord to the centre, leftwards"),
                 (on_left ? 1 : -1) * std::sqrt(std::max(0.0, radius * radius - chord * chord / 4)), mm,
                 on_left ? "h = √(R² − (c/2)²)" : "h = −√(R² − (c/2)²)",
                 on_left ? "√({0}² − ({1}/2)²)" : "−√({0}² − ({1}/2)²)", {radius, chord});
    const double i = out.step("i", msg("To the centre along X"), way.x / 2 - height * way.y / chord, mm,
                              "I = ΔX/2 − h·ΔY/c", "{0}/2 − {1}·{2}/{3}", {way.x, height, way.y, chord});
    const double j = out.step("j", msg("To the centre along Y"), way.y / 2 + height * way.x / chord, mm,
                              "J = ΔY/2 + h·ΔX/c", "{0}/2 + {1}·{2}/{3}", {way.y, height, way.x, chord});
    return {i, j};
}

void work_arc(const Values& in, Worked& out) {
    const Vec2 from(in["from-x"], in["from-y"]);
    const Vec2 to(in["to-x"], in["to-y"]);
    const bool finds_centre = in.is("find", "centre");
    const Vec2 offset = finds_centre ? find_centre(in, to - from, out) : Vec2(in["i"], in["j"]);
    const Vec2 centre = from + offset;
    const double radius = glm::length(offset);
    if (!finds_centre) {
        out.require(radius >= 0.001, "i", msg("The centre cannot be the start."));
        out.require(std::abs(glm::distance(to, centre) - radius) <= 0.01, "i",
                    msg("The centre is {0} mm from the start but {1} mm from the end.", radius,
                        glm::distance(to, centre)));
        out.require(glm::distance(from, to) >= 0.001, "to-x",
                    msg("The ends are one point, and R cannot describe a full circle."));
    }
    if (!out.faults.empty()) {
        return;
    }
    const bool clockwise = in.is("direction", "cw");
    const double sweep = gcode::sweep_between(from, to, centre, clockwise);
    const double turn = out.step("sweep_deg", msg("Angle of the arc"), to_degrees(std::abs(sweep)), "°", "θ");
    std::string words = "I" + format_number(offset.x) + " J" + format_number(offset.y);
    if (!finds_centre) {
        const bool long_way = turn > 180 + 1e-6;
        words = "R" + format_number(out.step(
                          "radius_mm", msg("Radius, negative beyond 180°"), long_way ? -radius : radius, mm,
                          long_way ? "R = −√(I² + J²)" : "R = √(I² + J²)",
                          long_way ? "−√({0}² + {1}²)" : "√({0}² + {1}²)", {offset.x, offset.y}));
    }
    out.step("length_mm", msg("Length of the arc"), radius * std::abs(sweep), mm, "L = π·|R|·θ/180",
             "π·{0}·{1}/180", {radius, turn});
    out.block =
        (clockwise ? "G02 X" : "G03 X") + format_number(to.x) + " Y" + format_number(to.y) + " " + words;
    out.verdict = msg("The centre is at X{0} Y{1}, and the arc takes {2}.", centre.x, centre.y, words);
    out.figures = {arc_figure(from, to, centre, sweep)};
}

}  // namespace

Calculator roughness_calculator() {
    return {"roughness",
            msg_in("calculator", "Roughness"),
            msg("Finds the roughness that a tolerance and a finish allow, and the feed per tooth for it."),
            "--upper -56 --lower -137 --finish paint",
            {{"upper", msg("Upper deviation es"), microns, "-56"},
             {"lower", msg("Lower deviation ei"), microns, "-137"},
             {"share", msg("Share of the tolerance q"), "%", "15", 1, 100},
             choice_input("finish", msg_in("calculator", "Finish"),
                          {{"none", msg_in("finish", "none")},
                           {"varnish", msg_in("finish", "clear varnish")},
                           {"paint", msg_in("finish", "paint")},
                           {"glue", msg_in("finish", "gluing")}}),
             under(msg("The cutter"), diameter_input("10")),
             teeth_input(),
             {"runout", msg("Runout Δ"), mm, "0.01", 0, 5}},
            work_roughness};
}

Calculator cusp_calculator() {
    return {"cusp",
            msg_in("calculator", "Cusps"),
            msg("Finds the height of a ball cutter's cusps from its stepover, or the other way."),
            "--diameter 6 --cusp 0.02",
            {choice_input("find", msg_in("calculator", "Find"),
                          {{"cusp", msg_in("to find", "the cusps' height")},
                           {"stepover", msg_in("to find", "the stepover")}}),
             diameter_input("6"), only_for({"cusp"}, {"stepover", msg("Stepover s"), mm, "2", 0.001, 500}),
             only_for({"stepover"}, {"cusp", msg("Cusp height h"), mm, "0.05", 0.00001, 250})},
            work_cusp};
}

Calculator arc_calculator() {
    return {"arc",
            msg_in("calculator", "Arc"),
            msg("Turns an arc's R into I and J, or back."),
            "--from-x 20 --from-y 40 --to-x 100 --to-y 40 --radius 50 --direction cw",
            {choice_input("find", msg_in("calculator", "Find"),
                          {{"centre", msg_in("to find", "I and J, from R")},
                           {"radius", msg_in("to find", "R, from I and J")}}),
             choice_input("direction", msg_in("calculator", "Direction"),
                          {{"cw", msg("G02, clockwise")}, {"ccw", msg("G03, counterclockwise")}}),
             {"from-x", msg("X of the start"), mm, "20"},
             {"from-y", msg("Y of the start"), mm, "40"},
             {"to-x", msg("X of the end"), mm, "100"},
             {"to-y", msg("Y of the end"), mm, "40"},
             only_for({"centre"}, {"radius", verbatim("R"), mm, "50"}),
             only_for({"radius"}, {"i", verbatim("I"), mm, "40"}),
             only_for({"radius"}, {"j", verbatim("J"), mm, "-30"})},
            work_arc};
}

}  // namespace stanok::cutting

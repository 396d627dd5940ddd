// The laboratory of the ship's shaft: cut, measure, correct, and cut again.
#include "lessons/laboratories/shaft.hpp"

#include <algorithm>
#include <cmath>

#include "base/error.hpp"
#include "base/numbers.hpp"
#include "base/strings.hpp"
#include "base/table.hpp"
#include "lessons/laboratories/laboratory.hpp"
#include "lessons/task/chance.hpp"

namespace stanok::lab {
namespace {

using worksheet::InputKind;
using worksheet::mm;
using worksheet::Values;
using State = std::shared_ptr<ShaftState>;

constexpr std::size_t most_places = 25;

/// Errors of height are large and hardly show; errors across are small and show in full.
sim::PortableLathe hidden_lathe(int variant, double length_mm, double radius_mm) {
    lessons::Chance chance(static_cast<std::uint32_t>(variant), "shaft");
    const double sag = 0.025 + static_cast<double>(chance.below(41)) / 1000;
    const Vec2 drift(static_cast<double>(chance.below(201)) / 1000 - 0.15,
                     std::sqrt(8 * radius_mm * std::min(sag, radius_mm / 2000)));
    const Vec2 set(drift.x - drift.y * drift.y / (2 * radius_mm) + 0.05, drift.y);
    return {length_mm, glm::length(set), to_degrees(std::atan2(set.y, set.x))};
}

std::size_t stage_of(const Values& values) {
    const auto* found = std::ranges::find(shaft_stages, values.words.at("stage"));
    return found == shaft_stages.end() ? 0 : static_cast<std::size_t>(found - shaft_stages.begin());
}

double spread_mm(const sim::TurnedProfile& journal) {
    const Vec2 range = sim::diameter_range_mm(journal);
    return range.y - range.x;
}

void add_plot(Outcome& outcome, const State& state, Plot plot, figure::Figure (*draw)(const ShaftState&)) {
    plot.draw = [state, draw](Progress*) { return draw(*state); };
    outcome.plots.push_back(std::move(plot));
}

void cut_and_measure(const Values& values, const cam::ShaftMode& mode, ShaftState& state) {
    const double radius = values["diameter"] / 2;
    state.lathe_known = values.is("setting", "known");
    cam::ShaftRepair& repair = state.repair.emplace(
        state.lathe_known ? sim::PortableLathe{state.length_mm, values["drift"], values["angle"]}
                          : hidden_lathe(values.whole("variant"), state.length_mm, radius),
        radius, mode);
    if (stage_of(values) > 0) {
        repair.cut_first_pass();
        for (const double place : shaft_places(values.words.at("places"))) {
            repair.measure(place * state.length_mm, values["division"]);
        }
        state.readings = repair.readings;
    }
}

void add_readings(const State& state, Outcome& outcome) {
    outcome.result("readings", msg("Readings taken"), static_cast<double>(state->readings.size()), "", 0);
    for (std::size_t index = 0; index < std::min(state->readings.size(), most_places); ++index) {
        const auto [z, radius] = state->readings[index];
        outcome.result("diameter_" + std::to_string(index + 1) + "_mm", msg("Diameter at z = {0} mm", z),
                       2 * radius, mm, 3);
    }
    add_plot(outcome, state, {"first-pass", "first", msg("The journal after the first pass")},
             first_pass_plot);
    outcome.exports.push_back({msg("Table of Readings"), "shaft-readings.csv", [state] {
                                   std::string csv = "z,diameter\n";
                                   for (const auto& [z, radius] : state->readings) {
                                       csv += csv_row(
                                           std::array{format_number(z), format_number(2 * radius, 6)});
                                   }
                                   return csv;
                               }});
}

void add_fit(const State& state, Outcome& outcome) {
    const cam::ShaftFit& fit = state->fit.emplace(cam::fit_shaft(state->readings, state->length_mm));
    outcome.findings = fit.findings;
    const auto step = [&](const char* key, Message title, double value, const char* unit, int decimals,
                          const char* formula) {
        outcome.result(key, std::move(title), value, unit, decimals);
        outcome.steps.back().formula = fit.is_hyperboloid() ? formula : "";
    };
    step("drift_mm", msg("Drift Δ"), fit.drift_mm(), mm, 2, "√(2·(R₁² + R₃² − 2·R₂²))");
    step("angle_deg", msg("Angle of the drift φ"), fit.angle_deg(), "°", 2,
         "arccos((4·R₂² − 3·R₁² − R₃²)/(2·R₁·Δ))");
    if (const std::optional<double> waist = fit.waist_z_mm()) {
        step("waist_z_mm", msg("Place of the waist"), *waist, mm, 0, "−L·R₁·cos φ/Δ");
    }
    outcome.result("largest_diameter_mm", msg("Largest diameter that cleans up"), 2 * fit.largest_target_mm(),
                   mm, 3);
    outcome.verdict =
        msg("The tool drifts by about {0:.2f} mm at {1:.1f}°. Diameters up to {2:.3f} mm will clean up.",
            fit.drift_mm(), fit.angle_deg(), 2 * fit.largest_target_mm());
    if (state->readings.size() > 3) {
        outcome.notes.push_back(
            msg("R₁, R₂ and R₃ are the radii of the curve fitted by least squares, at the "
                "start, the middle and the end."));
    }
    add_plot(outcome, state, {"drift", "drift", msg("The drift, as seen along the shaft")}, drift_plot);
}

void add_correction(const State& state, const cam::ShaftMode& mode, Outcome& outcome) {
    const cam::ShaftFit& fit = *state->fit;
    state->program = cam::write_corrected_pass(fit, state->target_radius_mm, mode);
    for (const auto& [key, share] :
         {std::pair("correction_start_mm", 0.0), {"correction_middle_mm", 0.5}, {"correction_end_mm", 1.0}}) {
        const double z = share * fit.length_mm;
        outcome.result(key, msg("Correction at z = {0} mm", z), fit.correction_at(z, state->target_radius_mm),
                       mm, 4);
    }
    outcome.steps.back().formula = "√(Rt² − Δ²·sin²φ) − R₁ − Δ·cos φ";
    outcome.result("roughness_ra_um", msg("Roughness Ra left by the feed"), mode.roughness_ra_um(), N_("µm"),
                   2);
    outcome.result(
        "time_min", msg("Time of the pass"),
        fit.length_mm * 2 * pi * state->target_radius_mm / (mode.feed_mm_rev * 1000 * mode.speed_m_min),
        N_("min"), 1);
    if (mode.roughness_ra_um() > cam::shaft_roughness_ra_um) {
        outcome.findings.push_back({.code = "too-rough",
                                    .severity = Severity::warning,
                                    .what = msg("This feed leaves Ra {0:.2f} µm, and a journal may have {1}.",
                                                mode.roughness_ra_um(), cam::shaft_roughness_ra_um)});
    }
    outcome.verdict =
        msg("The corrected pass is written: the cross slide moves by {0:.3f} mm at the start and "
            "{1:.3f} mm at the end.",
            fit.correction_at(0, state->target_radius_mm),
            fit.correction_at(fit.length_mm, state->target_radius_mm));
    add_plot(outcome, state, {"correction", "second", msg("The move of the cross slide")}, correction_plot);
    outcome.exports.push_back({msg("Corrected Pass"), "shaft.nc", [state] { return state->program; }});
}

void add_second_pass(const State& state, Outcome& outcome) {
    cam::ShaftRepair& repair = *state->repair;
    repair.cut_second_pass(*state->fit, state->program);
    state->lathe_known = true;
    const double before = outcome.result("first_spread_mm", msg("Spread of diameters after the first pass"),
                                         spread_mm(*repair.after_first), mm, 3);
    const double after = outcome.result("spread_mm", msg("Spread of diameters after the second"),
                                        spread_mm(*repair.after_second), mm, 3);
    const Vec2 range = sim::diameter_range_mm(*repair.after_second);
    outcome.result("diameter_mm", msg("Mean diameter after the second"), (range.x + range.y) / 2, mm, 3);
    outcome.result("true_drift_mm", msg("True drift"), repair.lathe.drift_mm, mm, 2);
    outcome.result("true_angle_deg", msg("True angle"), repair.lathe.angle_deg, "°", 2);
    outcome.missed = after > cam::shaft_tolerance_mm;
    outcome.verdict =
        outcome.missed
            ? msg("The diameters still spread by {0:.3f} mm, and {1} is allowed. Measure better.", after,
                  cam::shaft_tolerance_mm)
            : msg("The journal is a cylinder within {0:.3f} mm on the diameter. After the first pass "
                  "it was {1:.3f} mm.",
                  after, before);
    add_plot(outcome, state, {"second-pass", "second", msg("The journal after the second pass")},
             second_pass_plot);
}

void work(const Values& values, Outcome& outcome, Progress* /*progress*/) {
    const bool own = values.is("setting", "own");
    outcome.require(!values.is("setting", "known") || values["drift"] <= values["diameter"] / 8, "drift",
                    msg("It must be at most an eighth of the diameter."));
    if (!outcome.faults.empty()) {
        return;
    }
    const State state = std::make_shared<ShaftState>(ShaftState{values["length"], values["target"] / 2});
    const cam::ShaftMode mode{.feed_mm_rev = values["feed"]};
    outcome.detail = std::shared_ptr<const ShaftState>(state);
    if (own) {
        state->readings = cam::parse_shaft_readings(values.words.at("table"));
    } else {
        cut_and_measure(values, mode, *state);
    }
    if (!own && stage_of(values) == 0) {
        outcome.verdict = msg("The lathe is clamped beside the shaft, a little askew. Cut the first pass.");
        return;
    }
    add_readings(state, outcome);
    if (!own && state->readings.size() < 3) {
        outcome.verdict = msg("Measure the journal at three places or more.");
        return;
    }
    add_fit(state, outcome);
    if (own || stage_of(values) >= 2) {
        add_correction(state, mode, outcome);
    }
    if (!own && stage_of(values) == 3) {
        add_second_pass(state, outcome);
    }
}

Laboratory describe() {
    using worksheet::only_for;
    const std::vector<std::string> simulated{"hidden", "known"};
    return {
        .id = "shaft",
        .title = msg("Ship's Shaft"),
        .summary =
            msg("A portable lathe stands askew beside a shaft. Measure its first pass, and correct the "
                "second by program."),
        .lesson = "shaft",
        .inputs = {worksheet::choice_input("setting", msg("Misalignment"),
                                           {{"hidden", msg_in("misalignment", "Hidden")},
                                            {"known", msg_in("misalignment", "Set by me")},
                                            {"own", msg("My own readings")}}),
                   only_for({"hidden"}, {"variant", msg("Variant"), "", "1", 1, 1e6, InputKind::whole}),
                   only_for({"known"}, {"drift", msg("Drift Δ"), mm, "4", 0, 50}),
                   only_for({"known"}, {"angle", msg("Angle φ"), "°", "90.6", 0, 180}),
                   {"length", msg("Length L"), mm, "600", 20, 5000},
                   only_for(simulated, {"diameter", msg("First pass Ø"), mm, "300", 20, 2000}),
                   only_for(simulated, {"division", msg("Micrometer's division"), mm, "0.01", 0.000001, 1}),
                   {"target", msg("Second pass Ø"), mm, "299.6", 1, 2000},
                   {"feed", msg("Feed per turn"), mm, "0.1", 0.01, 2},
                   worksheet::text_input("stage", "set"),
                   worksheet::text_input("places"),
                   worksheet::text_input("table", "z;diameter\n0;300.00\n300;299.98\n600;300.02\n")},
        .views = {{"machine", msg_in("view", "Lathe")},
                  {"first", msg("First Pass")},
                  {"drift", msg("Drift")},
                  {"second", msg("Second Pass")}},
        .work = work};
}

const Registration registration(describe);

}  // namespace

std::vector<double> shaft_places(std::string_view text) {
    std::vector<double> places;
    for (const std::string_view word : split(text, ' ')) {
        const std::optional<double> place = parse_number(word);
        if (place && *place >= 0 && *place <= 1) {
            places.push_back(*place);
        }
    }
    if (places.size() > most_places) {
        throw UserError("bad-readings", msg("There are more than {0} readings.", most_places));
    }
    return places;
}

double next_shaft_place(std::vector<double> places) {
    for (const double usual : {0.0, 0.5, 1.0}) {
        if (std::ranges::count(places, usual) == 0) {
            return usual;
        }
    }
    std::ranges::sort(places);
    std::size_t widest = 1;
    for (std::size_t gap = 2; gap < places.size(); ++gap) {
        widest = places[gap] - places[gap - 1] > places[widest] - places[widest - 1] ? gap : widest;
    }
    return (places[widest - 1] + places[widest]) / 2;
}

}  // namespace stanok::lab

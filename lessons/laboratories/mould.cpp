// The mould's laboratory: the closed loop on the fairing's panel, or the correction of the user's own
// program.
#include "lessons/laboratories/mould.hpp"

#include <algorithm>

#include "base/error.hpp"
#include "base/numbers.hpp"
#include "base/strings.hpp"
#include "cam/mould/trial/figures.hpp"
#include "lessons/laboratories/laboratory.hpp"

namespace stanok::lab {
namespace {

namespace mould = cam::mould;
namespace panel = mould::panel;
using worksheet::InputKind;
using worksheet::mm;
using worksheet::Values;

constexpr int most_sections = 41;
constexpr double closest_sections_mm = 5;
constexpr int diagram_points = 61;

constexpr const char* usual_program = R"((STOCK 120x80x20)
(TOOL T1 ball:10)
G21 G90 G17
M03 S12000
G00 X10 Y10 Z5
G01 Z-2 F300
X110 F1500
G03 Y30 J10
G01 X10
G02 Y50 J10
G01 X110
G03 Y70 J10
G01 X10
G00 Z5
M30
)";

constexpr const char* usual_table = R"(section,x,y,z,deviation
1,10,10,-2,0.05
1,10,40,-2,-0.10
1,10,70,-2,0.05
2,60,70,-2,0.30
2,60,50,-2,0.22
2,60,30,-2,0.20
2,60,10,-2,0.26
3,110,10,-2,-0.15
3,110,70,-2,0.10
)";

TextFormat format_of(std::string_view word) {
    for (int encoding = 0; encoding <= static_cast<int>(Encoding::windows_1252); ++encoding) {
        for (const LineEnd line_end : {LineEnd::lf, LineEnd::cr_lf, LineEnd::cr}) {
            for (const bool mark : {false, true}) {
                if (const TextFormat format{static_cast<Encoding>(encoding), mark, line_end};
                    format_word(format) == word) {
                    return format;
                }
            }
        }
    }
    return {};
}

mould::CorrectionSettings settings_of(const Values& values) {
    return {.shift = {.along = values.is("along", "normal") ? mould::Along::normal : mould::Along::z,
                      .fade_mm = values["fade"],
                      .sink_mm = values.is("sinking", "auto") ? std::nullopt : std::optional(values["sink"])},
            .tolerance_mm = values["tolerance"]};
}

/// Those that the user has listed, or else even ones.
std::vector<double> sections_of(const Values& values) {
    const std::string listed = replace_all(replace_all(values.words.at("places"), ";", " "), ", ", " ");
    std::vector<double> places;
    for (const std::string_view word : split(listed, ' ')) {
        const std::optional<double> x = parse_number(word);
        if (!word.empty() && (!x || *x < panel::nose_mm || *x > panel::tail_mm)) {
            throw UserError("bad-input",
                            msg("A section stands at an X from {0} to {1}, and “{2}” is not one.",
                                panel::nose_mm, panel::tail_mm, word));
        }
        if (x) {
            places.push_back(*x);
        }
    }
    if (places.empty()) {
        return mould::even_sections(values.whole("sections"));
    }
    std::ranges::sort(places);
    const auto too_close = [](double a, double b) { return b - a < closest_sections_mm; };
    if (places.size() < 2 || places.size() > most_sections ||
        std::ranges::adjacent_find(places, too_close) != places.end()) {
        throw UserError("bad-input", msg("List from 2 to {0} sections, at least {1} mm apart.", most_sections,
                                         closest_sections_mm));
    }
    return places;
}

void add_measurements(const mould::Net& net, Outcome& outcome) {
    Range range{infinity, -infinity};
    for (const mould::Section& section : net.sections()) {
        for (const mould::MeasuredPoint& point : section.points) {
            range = {std::min(range.least, point.deviation_mm), std::max(range.most, point.deviation_mm)};
        }
    }
    outcome.result("sections", msg("Sections measured"), static_cast<double>(net.sections().size()), "", 0);
    outcome.result("points", msg("Points measured"), static_cast<double>(net.point_count()), "", 0);
    outcome.result("patches", msg("Coons patches"), static_cast<double>(net.patches().size()), "", 0);
    outcome.result("highest_mm", msg("Highest deviation measured"), range.most, mm, 3);
    outcome.result("lowest_mm", msg("Lowest deviation measured"), range.least, mm, 3);
}

void add_correction(const mould::Correction& correction, Outcome& outcome) {
    outcome.result("sink_mm", msg("The surface is sunk by"), correction.sink_mm, mm, 3);
    outcome.result("deepest_mm", msg("Deepest new cut"), correction.sink_mm - correction.shift_mm.least, mm,
                   3);
    outcome.result("lines_changed", msg("Lines changed"), static_cast<double>(correction.lines_changed), "",
                   0);
    outcome.result("lines_added", msg("Lines added"), static_cast<double>(correction.lines_added), "", 0);
    outcome.findings.insert(outcome.findings.end(), correction.findings.begin(), correction.findings.end());
}

/// The 3D view, and the pictures of it and of every plot.
void add_pictures(const MouldState& state, Outcome& outcome) {
    outcome.detail = std::make_shared<const MouldState>(state);
    outcome.exports.push_back({msg("Picture in 3D"), "mould.png",
                               [state] { return encode_png(mould::picture_of(state.scene())); }});
    for (const Plot& plot : outcome.plots) {
        if (plot.view != "along") {
            outcome.exports.push_back({plot.title, plot.key + ".svg", [draw = plot.draw] {
                                           return figure::to_svg(draw(nullptr), {900, 480});
                                       }});
        }
    }
}

void add_trial_plots(const std::shared_ptr<const mould::Trial>& trial, double x, Outcome& outcome) {
    const auto diagram = [trial, x](const mould::Moulding mould::Trial::* part) {
        return [trial, x, part](Progress*) {
            const double room_mm =
                std::max(mould::largest_deviation_mm(trial->first.section(x, diagram_points)),
                         mould::largest_deviation_mm(trial->second.section(x, diagram_points)));
            return mould::deviation_diagram(((*trial).*part).section(x, diagram_points), room_mm);
        };
    };
    outcome.plots = {
        {"map-before", "maps", msg("Map Before Correction"),
         [trial](Progress*) { return mould::deviation_map(trial->before, trial->net.sections()); }},
        {"map-after", "maps", msg("Map After Correction"),
         [trial](Progress*) { return mould::deviation_map(trial->after, trial->net.sections()); }},
        {"diagram-before", "diagrams", msg("Section at X{0} Before Correction", x),
         diagram(&mould::Trial::first)},
        {"diagram-after", "diagrams", msg("Section at X{0} After Correction", x),
         diagram(&mould::Trial::second)},
        {"lengthwise", "along", msg("Deviation Along the Middle"),
         [trial](Progress*) { return mould::lengthwise_plot(*trial); }},
        {"pass", "along", msg("Shift of the Middle Pass"),
         [trial](Progress*) { return mould::pass_plot(*trial); }}};
}

void work_on_panel(const Values& values, Outcome& outcome, Progress* progress) {
    const mould::TrialPlan plan{.seed = static_cast<std::uint32_t>(values.whole("variant")),
                                .warp_mm = values["warp"],
                                .sections_x_mm = sections_of(values),
                                .points = values.whole("points"),
                                .noise_mm = values["noise"],
                                .settings = settings_of(values)};
    const auto trial = std::make_shared<const mould::Trial>(mould::run_trial(plan, progress));
    outcome.result("before_mm", msg("Greatest deviation of the first part"), trial->before_mm, mm, 3);
    add_measurements(trial->net, outcome);
    add_correction(trial->correction, outcome);
    outcome.result("after_mm", msg("Greatest deviation of the second part"), trial->after_mm, mm, 3);
    outcome.result("whole_mm", msg("The same over the whole panel"),
                   mould::largest_deviation_mm(trial->after.points), mm, 3);
    outcome.notes.push_back(
        msg("The second part is judged between the outer sections, at points that were not measured."));
    outcome.missed = trial->after_mm > mould::panel_tolerance_mm;
    outcome.verdict = outcome.missed
                          ? msg("The deviation went from {0:.2f} to {1:.3f} mm, which is outside ±{2} mm.",
                                trial->before_mm, trial->after_mm, mould::panel_tolerance_mm)
                          : msg("The deviation went from {0:.2f} to {1:.3f} mm, which is within ±{2} mm.",
                                trial->before_mm, trial->after_mm, mould::panel_tolerance_mm);
    outcome.exports = {
        {msg("Corrected Program"), "corrected.nc", [trial] { return trial->corrected_program; }},
        {msg("Original Program"), "finishing.nc", panel::finishing_program},
        {msg("Measured Sections"), "sections.csv", [trial] { return trial->measurements; }}};
    add_trial_plots(trial, values["diagram-x"], outcome);
    add_pictures({[trial] { return mould::scene_of(*trial); }}, outcome);
}

std::shared_ptr<const mould::Net> own_net(const Values& values) {
    try {
        return std::make_shared<const mould::Net>(mould::parse_sections(values.words.at("table")));
    } catch (const UserError& error) {
        const Finding& finding = error.finding();
        throw UserError(finding.code, finding.line > 0 ? msg("In line {0} of the measurements: {1}",
                                                             finding.line, finding.what)
                                                       : finding.what);
    }
}

void add_own_plots(const std::shared_ptr<const mould::Net>& net, int section_number, Outcome& outcome) {
    const auto survey = [net] { return mould::survey_between(net->sections()); };
    const std::size_t index = std::min(static_cast<std::size_t>(section_number), net->sections().size()) - 1;
    outcome.plots = {{"map", "maps", msg("Map of the Measurements"),
                      [net, survey](Progress*) { return mould::deviation_map(survey(), net->sections()); }},
                     {"diagram", "diagrams", msg("Section “{0}”", net->sections()[index].name),
                      [net, index](Progress*) {
                          const std::vector<mould::MeasuredPoint>& points = net->sections()[index].points;
                          return mould::deviation_diagram(points, mould::largest_deviation_mm(points));
                      }},
                     {"lengthwise", "along", msg("Deviation Along the Middle"),
                      [survey](Progress*) { return mould::lengthwise_plot(survey()); }}};
    add_pictures({[net, survey] { return mould::scene_of(survey(), net->sections()); }}, outcome);
}

void work_on_own(const Values& values, Outcome& outcome, Progress* progress) {
    const std::shared_ptr<const mould::Net> net = own_net(values);
    outcome.findings = net->findings();
    add_measurements(*net, outcome);
    add_own_plots(net, values.whole("diagram-section"), outcome);
    const auto text = std::make_shared<const std::string>(values.words.at("program"));
    const auto correction = std::make_shared<const mould::Correction>(mould::correct_program(
        *text, *net, settings_of(values), {.limits = {.repeated_blocks = 1'000'000}, .progress = progress}));
    if (const auto error = std::ranges::find(correction->findings, Severity::error, &Finding::severity);
        error != correction->findings.end()) {
        throw UserError(*error);
    }
    add_correction(*correction, outcome);
    outcome.verdict =
        msg("The program is corrected: the shift runs from {0} to {1} mm, and the sink is {2} mm.",
            correction->shift_mm.least, correction->shift_mm.most, correction->sink_mm);
    outcome.exports.insert(outcome.exports.begin(),
                           {msg("Corrected Program"), "corrected.nc",
                            [text, correction, format = format_of(values.words.at("program-format"))] {
                                return encode_text(correction->edits.applied_to(*text), format);
                            }});
}

void work(const Values& values, Outcome& outcome, Progress* progress) {
    (values.is("source", "panel") ? work_on_panel : work_on_own)(values, outcome, progress);
}

std::vector<worksheet::Input> inputs() {
    using worksheet::choice_input;
    using worksheet::text_input;
    const auto on_panel = [](worksheet::Input input) {
        return worksheet::only_for({"panel"}, std::move(input));
    };
    const auto on_own = [](worksheet::Input input) { return worksheet::only_for({"own"}, std::move(input)); };
    const auto in_range = [](const char* key, Message label, double usual, Range range) {
        return worksheet::Input{key, std::move(label), mm, format_number(usual), range.least, range.most};
    };
    const mould::CorrectionSettings usual;
    return {choice_input("source", msg_in("mould", "Mould"),
                         {{"panel", msg("Fairing panel")}, {"own", msg("My own")}}),
            on_panel({"variant", msg("Variant"), "", "1", 1, 1e6, InputKind::whole}),
            on_panel({"warp", msg("Hidden warp"), mm, "0.4", 0, 2}),
            on_panel({"sections", msg("Sections"), "", "13", 2, most_sections, InputKind::whole}),
            on_panel({"points", msg("Points in the widest"), "", "15", 2, 61, InputKind::whole}),
            on_panel({"noise", msg("Probe's error ±"), mm, "0.01", 0, 0.5}),
            on_own(choice_input("along", msg("Deviations"),
                                {{"z", msg("Along Z")}, {"normal", msg("Along the normal")}})),
            choice_input("sinking", msg_in("mould", "Sink"),
                         {{"auto", msg("Just enough")}, {"set", msg("As set below")}}),
            in_range("sink", msg("Sink, if set"), 0, {0, 5}),
            in_range("fade", msg("Fade over"), usual.shift.fade_mm, mould::fade_range_mm),
            in_range("tolerance", msg("Path tolerance"), usual.tolerance_mm, mould::tolerance_range_mm),
            on_panel({"diagram-x", msg("Diagram at X"), mm, "220", panel::nose_mm, panel::tail_mm}),
            on_own({"diagram-section", msg("Diagram of section"), "", "1", 1, mould::max_sections,
                    InputKind::whole}),
            text_input("places"),
            text_input("program", usual_program),
            text_input("program-name"),
            text_input("program-format"),
            text_input("table", usual_table),
            text_input("table-name")};
}

Laboratory describe() {
    return {
        .id = "mould",
        .title = msg_in("mould", "Mould"),
        .summary = msg(
            "A composite part warps when it leaves its mould. Measure it, and mill the mould again so that "
            "the next part warps into shape."),
        .lesson = "mould",
        .inputs = inputs(),
        .views = {{"parts", msg_in("mould", "Parts")},
                  {"maps", msg("Maps")},
                  {"diagrams", msg("Diagrams")},
                  {"along", msg("Lengthwise")}},
        .work = work};
}

const Registration registration(describe);

}  // namespace

std::string format_word(const TextFormat& format) {
    constexpr std::array line_ends{" LF", " CRLF", " CR"};
    return std::string(encoding_name(format.encoding)) + (format.byte_order_mark ? " BOM" : "") +
           line_ends.at(static_cast<std::size_t>(format.line_end));
}

}  // namespace stanok::lab

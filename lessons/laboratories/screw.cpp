// The laboratory of the screw: choose the cutters, place the passes, cut the screw and measure it.
#include "lessons/laboratories/screw.hpp"

#include <algorithm>
#include <cmath>
#include <mutex>

#include "base/error.hpp"
#include "base/numbers.hpp"
#include "base/strings.hpp"
#include "cam/screw/figures.hpp"
#include "lessons/laboratories/laboratory.hpp"
#include "sim/cutting/library.hpp"

namespace stanok::lab {
namespace {

namespace screw = cam::screw;
using worksheet::InputKind;
using worksheet::mm;
using worksheet::Values;
using SharedPlan = std::shared_ptr<const screw::Plan>;

constexpr double gouge_allowed_mm = 0.02;

std::vector<cam::Contour> parse_contours(std::string_view text) {
    std::vector<cam::Contour> contours;
    for (const std::string_view line : split(text, '\n')) {
        std::vector<Vec2> points;
        std::vector<double> bulges;
        for (const std::string_view word : split(trim(line), ' ')) {
            std::vector<std::string_view> numbers = split(word, ',');
            numbers.resize(3);
            const std::optional<double> x = parse_number(numbers[0]);
            const std::optional<double> y = parse_number(numbers[1]);
            if (x && y && std::abs(*x) + std::abs(*y) < 1e6) {
                points.emplace_back(*x, *y);
                bulges.push_back(std::clamp(parse_number(numbers[2]).value_or(0), -10.0, 10.0));
            }
        }
        if (points.size() > 1) {
            cam::Contour& contour =
                contours.emplace_back(cam::Contour{.closed = points.front() == points.back()});
            for (std::size_t end = 1; end < points.size(); ++end) {
                contour.segments.push_back({points[end - 1], points[end], bulges[end - 1]});
            }
        }
    }
    return contours;
}

template <class Choice, std::size_t count>
Choice chosen(const Values& values, const std::string& key,
              const std::array<std::string_view, count>& names) {
    return static_cast<Choice>(std::ranges::find(names, values.words.at(key)) - names.begin());
}

std::vector<screw::Tool> tools_from(const std::string& text) {
    if (text == "standard") {
        static const std::vector<screw::Tool> bundled =
            screw::tools_of(cutting::load_library(cutting::Shelves::bundled));
        return bundled;
    }
    return text.empty() ? screw::tools_of(cutting::load_library())
                        : screw::tools_of(gcode::parse_tool_table(text));
}

screw::Job job_of(const Values& values) {
    screw::Job job{
        .starts = values.whole("starts"),
        .hand = chosen<screw::Hand>(values, "hand", screw::hand_names),
        .method = chosen<screw::Method>(values, "method", screw::method_names),
        .tools = tools_from(values.words.at("cutters")),
        .style = {.dialect = *gcode::dialect_named(values.words.at("dialect")),
                  .layout = chosen<screw::Layout>(values, "layout", screw::layout_names),
                  .feed_words = chosen<screw::FeedWords>(values, "feed-mode", screw::feed_words_names),
                  .one_way = values.is("direction", "one-way"),
                  .header = values.words.at("header"),
                  .footer = values.words.at("footer")}};
    for (const screw::Setting& setting : screw::job_settings()) {
        job.*setting.value = values[std::string(setting.key)];
    }
    if (values["rougher"] > 0) {
        job.rougher = screw::cutter_sized(job.tools, sim::CutterShape::flat, values["rougher"]);
    }
    if (values["finisher"] > 0) {
        job.finisher = screw::cutter_sized(job.tools, sim::CutterShape::ball, values["finisher"]);
    }
    job.groove =
        values.is("groove", "drawing")
            ? screw::groove_from(parse_contours(values.words.at("drawing")), job.diameter_mm, job.pitch_mm())
            : screw::groove_from({chosen<screw::GrooveShape>(values, "groove", screw::shape_names),
                                  values["width"], values["depth"], values["flank"], values["fillet"]},
                                 job.diameter_mm);
    return job;
}

/// The screws of both methods, of which the second is cut only when a plot asks for it.
class BothScrews {
public:
    BothScrews(SharedPlan plan, screw::Inspection own) : plan_(std::move(plan)) {
        screws_.push_back({plan_->job.method, std::move(own)});
    }

    const std::vector<screw::Measured>& get(Progress* progress) {
        const std::scoped_lock lock(mutex_);
        if (!complete_) {
            screw::Job job = plan_->job;
            job.method = job.method == screw::Method::paper ? screw::Method::corrected : screw::Method::paper;
            if (const screw::Plan other = screw::plan_screw(job, progress); !has_errors(other.findings)) {
                screws_.push_back({job.method, screw::cut_and_inspect(other, progress)});
            }
            complete_ = true;
        }
        return screws_;
    }

private:
    SharedPlan plan_;
    std::vector<screw::Measured> screws_;
    bool complete_ = false;
    std::mutex mutex_;
};

void add_cutters(const screw::Plan& plan, Outcome& outcome) {
    const screw::Job& job = plan.job;
    outcome.step("pitch_mm", msg("Pitch"), job.pitch_mm(), mm, "P/n", "{0}/{1}",
                 {job.lead_mm, 1.0 * job.starts});
    outcome.step("lead_angle_deg", msg("Lead angle at the root, λ"),
                 to_degrees(screw::Helix(job.lead_mm).lead_angle_rad(job.groove.root_mm())), "°",
                 "arctan(P/(2·π·r))", "arctan({0}/(2·π·{1}))", {job.lead_mm, job.groove.root_mm()});
    if (!plan.roughing.levels.empty()) {
        outcome.result("largest_rougher_mm", msg("Largest flat cutter that fits"),
                       plan.roughing.largest_cutter_mm, mm, 2);
    }
    if (plan.roughing.tool) {
        outcome.step("rougher_mm", msg("Diameter of the roughing cutter"),
                     plan.roughing.tool->cutter.diameter_mm, mm);
    }
    if (plan.finishing.tool) {
        outcome.step("finisher_mm", msg("Diameter of the finishing cutter"),
                     plan.finishing.tool->cutter.diameter_mm, mm);
    }
}

void add_program(const SharedPlan& plan, Outcome& outcome) {
    const auto starts = static_cast<std::size_t>(plan->job.starts);
    const screw::ProgramSize size = screw::size_of_program(*plan);
    outcome.result("rough_passes", msg("Roughing passes"),
                   static_cast<double>(plan->roughing.passes.size() * starts), "", 0);
    outcome.result("finish_passes", msg("Finishing passes"),
                   static_cast<double>(plan->finishing.passes.size() * starts), "", 0);
    outcome.result("lines", msg("Lines of the program"), static_cast<double>(size.lines), "", 0);
    outcome.result("idle_mm", msg("Idle travel"), size.idle_mm, mm, 0);
    outcome.result("time_min", msg("Time at feed"), size.feed_time_s / 60, N_("min"), 1);
    outcome.exports.push_back(
        {msg("Screw Program"), "screw.nc", [text = screw::write_screw_program(*plan)] { return text; }});
}

void add_measurements(const SharedPlan& plan, Outcome& outcome, Progress* progress) {
    screw::Inspection measured = screw::cut_and_inspect(*plan, progress);
    const double gouge =
        outcome.result("gouge_mm", msg("Deepest gouge, as measured"), measured.gouge_mm, mm, 3);
    const double cusp = outcome.result("cusp_mm", msg("Highest cusp, as measured"), measured.cusp_mm, mm, 3);
    outcome.result("corner_mm", msg("Left in hollows that the ball bridges"), measured.corner_mm, mm, 3);
    outcome.missed = gouge > gouge_allowed_mm;
    outcome.verdict =
        outcome.missed
            ? msg("The simulated screw is gouged by {0:.3f} mm, and {1} is allowed.", gouge, gouge_allowed_mm)
            : msg("The simulated screw is true: gouges of {0:.3f} mm at most, and cusps of {1:.3f} mm.",
                  gouge, cusp);
    const auto both = std::make_shared<BothScrews>(plan, std::move(measured));
    outcome.plots.push_back(
        {"section", "section", msg("The axial section of the simulated screw"),
         [plan, both](Progress* watcher) { return screw::section_figure(plan->job, both->get(watcher)); }});
    outcome.plots.push_back(
        {"deviation", "section", msg("Its height over the drawn groove"),
         [plan, both](Progress* watcher) { return screw::deviation_figure(plan->job, both->get(watcher)); }});
}

/// The page steps through these itself, so they are on no tab; the report gets the last step of each.
void add_constructions(const SharedPlan& plan, Outcome& outcome) {
    const auto last_step = [&](screw::Construction construction) {
        return [plan, construction](Progress*) {
            return screw::slide_of(*plan, construction, screw::slide_count(*plan, construction) - 1).figure;
        };
    };
    outcome.plots.push_back({"roughing", "", msg("Roughing"), last_step(screw::Construction::roughing)});
    outcome.plots.push_back({"finishing", "", msg("Finishing"), last_step(screw::Construction::finishing)});
}

std::vector<worksheet::Input> inputs_on_tabs() {
    std::vector<worksheet::Input> inputs = screw_cutter_inputs();
    inputs.insert(inputs.end(), screw_program_inputs().begin(), screw_program_inputs().end());
    return inputs;
}

Values with_inputs_on_tabs(Values values, Outcome& outcome) {
    for (const worksheet::Input& input : inputs_on_tabs()) {
        try {
            outcome.given.emplace_back(input.label,
                                       values.read(input, std::string(values.words.at(input.key))));
        } catch (const UserError& error) {
            throw UserError("bad-input", msg("Mend the field “{0}”. {1}", input.label, error.finding().what));
        }
    }
    return values;
}

void work(const Values& typed, Outcome& outcome, Progress* progress) {
    const Values values = with_inputs_on_tabs(typed, outcome);
    const auto plan = std::make_shared<const screw::Plan>(screw::plan_screw(job_of(values), progress));
    outcome.detail = plan;
    add_cutters(*plan, outcome);
    add_constructions(plan, outcome);
    for (const Finding& finding : plan->findings) {
        if (finding.severity == Severity::error) {
            throw UserError(finding);
        }
        outcome.findings.push_back(finding);
    }
    add_program(plan, outcome);
    add_measurements(plan, outcome, progress);
}

worksheet::Input number(std::string_view key) {
    const screw::Setting& setting = *std::ranges::find(screw::job_settings(), key, &screw::Setting::key);
    return {std::string(key), msg(setting.label), setting.unit, format_number(screw::Job().*setting.value),
            setting.least,    setting.most};
}

std::vector<worksheet::Input> main_inputs() {
    using worksheet::only_for;
    const std::vector<std::string> templates{"trapezoid", "round", "flight"};
    const std::vector<std::string> flanked{"trapezoid", "flight"};
    return {worksheet::choice_input("groove", msg_in("screw", "Groove"),
                                    {{"trapezoid", msg_in("groove", "Trapezoid")},
                                     {"round", msg_in("groove", "Round")},
                                     {"flight", msg_in("groove", "Extruder flight")},
                                     {"drawing", msg_in("groove", "From a drawing")}}),
            only_for(templates, {"width", msg("Width"), mm, "22", 0.1, 5000}),
            only_for(templates, {"depth", msg("Depth"), mm, "10", 0.1, 500}),
            only_for(flanked, {"flank", msg("Flank angle"), "°", "15", 0, 80}),
            only_for(flanked, {"fillet", msg("Fillet radius"), mm, "4", 0, 500}),
            worksheet::text_input("drawing", "0,30 2,24,0.4 8,20 14,21,0.15 24,30"),
            number("diameter"),
            number("length"),
            number("lead"),
            {"starts", msg("Starts"), "", "2", 1, screw::most_starts, InputKind::whole},
            worksheet::choice_input("hand", msg_in("screw", "Hand"),
                                    {{"right", msg_in("hand", "Right")}, {"left", msg_in("hand", "Left")}}),
            worksheet::choice_input("method", msg("Method"),
                                    {{"corrected", msg("Corrected")}, {"paper", msg("The paper's")}}),
            number("cusp"),
            worksheet::text_input("cutters"),
            worksheet::text_input("header", screw::Style().header),
            worksheet::text_input("footer", screw::Style().footer)};
}

Laboratory describe() {
    Laboratory screw{
        .id = "screw",
        .title = msg_in("screw", "Screw"),
        .summary = msg("A screw is milled on a four-axis machine with standard cutters, one block for "
                       "each helical pass."),
        .lesson = "screw",
        .inputs = main_inputs(),
        .views = {{"machine", msg_in("screw", "Mill")},
                  {"roughing", msg_in("tab", "Roughing")},
                  {"finishing", msg_in("tab", "Finishing")},
                  {"cutters", msg("Cutters")},
                  {"section", msg("Section")},
                  {"program", msg("Program")}},
        .work = work};
    for (const worksheet::Input& input : inputs_on_tabs()) {
        screw.inputs.push_back(worksheet::text_input(input.key, input.usual));
    }
    return screw;
}

const Registration registration(describe);

std::string row_html(const char* cell, const std::vector<std::string>& texts) {
    std::string html = "<tr>";
    for (const std::string& text : texts) {
        html += std::string("<") + cell + '>' + escape_markup(text) + "</" + cell + '>';
    }
    return html + "</tr>";
}

}  // namespace

const std::vector<worksheet::Input>& screw_cutter_inputs() {
    static const std::vector<worksheet::Input> inputs{
        number("rough-cusp"),
        number("allowance"),
        number("corner"),
        {"rougher", msg("Flat cutter's Ø, or 0 to choose"), mm, "0", 0, 200},
        {"finisher", msg("Ball's Ø, or 0 to choose"), mm, "0", 0, 200}};
    return inputs;
}

const std::vector<worksheet::Input>& screw_program_inputs() {
    using worksheet::choice_input;
    static const std::vector<worksheet::Input> inputs{
        choice_input("dialect", msg("Dialect"),
                     {{"iso", verbatim("ISO")},
                      {"fanuc", verbatim("Fanuc")},
                      {"linuxcnc", verbatim("LinuxCNC")},
                      {"grbl", verbatim("GRBL")}}),
        choice_input("layout", msg("Axes"),
                     {{"xa", verbatim("X, A")},
                      {"xa-reversed", verbatim("X, −A")},
                      {"yb", verbatim("Y, B")},
                      {"ya", verbatim("Y, A")}}),
        choice_input("direction", msg_in("screw", "Cutting"),
                     {{"both-ways", msg("Both ways")}, {"one-way", msg("One way")}}),
        choice_input("feed-mode", msg("Feed mode"), {{"g93", verbatim("G93")}, {"g94", verbatim("G94")}}),
        number("rough-feed"),
        number("feed"),
        number("rpm"),
        number("lead-in"),
        number("overrun"),
        number("clearance")};
    return inputs;
}

std::string format_contours(std::span<const cam::Contour> contours) {
    const auto place = [](Vec2 point) { return format_number(point.x, 6) + ',' + format_number(point.y, 6); };
    std::string text;
    for (const cam::Contour& contour : contours) {
        for (const cam::Segment& segment : contour.segments) {
            text +=
                place(segment.from) + (segment.is_arc() ? ',' + format_number(segment.bulge, 9) : "") + ' ';
        }
        text += place(contour.closed ? contour.start() : contour.end()) + '\n';
    }
    return text;
}

std::string cutters_html(const screw::Plan& plan) {
    std::string html;
    for (const auto& [stage, title] :
         {std::pair<const screw::Stage*, Message>(&plan.roughing, msg("Roughing")),
          {&plan.finishing, msg("Finishing")}}) {
        html += "<h3>" + escape_markup(title.text()) + "</h3><table>" +
                row_html("th", {"", tr("Cutter"), tr("Why")});
        std::string smaller;
        for (const screw::Trial& trial : stage->trials) {
            const std::string size = "Ø" + format_number(trial.tool.cutter.diameter_mm);
            if (trial.verdict == screw::Verdict::not_needed) {
                smaller += (smaller.empty() ? "" : ", ") + size;
            } else {
                html += row_html(
                    "td", {trial.verdict == screw::Verdict::chosen ? "✓" : "✗", size, trial.why.text()});
            }
        }
        html += "</table>";
        if (!smaller.empty()) {
            html += "<p>" + escape_markup(tr("Not needed, since a larger one fits: {0}.", smaller)) + "</p>";
        }
    }
    return html;
}

std::string comparison_html(const screw::Comparison& comparison) {
    std::string html =
        "<table>" + row_html("th", {tr("The same path"), tr("Lines"), tr("Size, KB"), tr("Idle travel, m")});
    for (const auto& [size, title] : screw::titled(comparison)) {
        html += row_html("td", {title.text(), std::to_string(size.lines),
                                format_fixed(static_cast<double>(size.bytes) / 1024, 1),
                                format_fixed(size.idle_mm / 1000, 1)});
    }
    return html + "</table>";
}

}  // namespace stanok::lab

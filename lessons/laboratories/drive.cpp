// The laboratory of the single-drive 1525 lathe.
#include "lessons/laboratories/drive.hpp"

#include <algorithm>
#include <mutex>

#include "base/error.hpp"
#include "base/files.hpp"
#include "base/folders.hpp"
#include "base/numbers.hpp"
#include "base/strings.hpp"
#include "base/text_file.hpp"
#include "cam/profile/contour_table.hpp"
#include "cam/profile/plots.hpp"
#include "cam/profile/profile_file.hpp"
#include "cam/profile/roughing_plot.hpp"

namespace stanok::lab {
namespace {

namespace drive = sim::drive;
using worksheet::mm;
using Experiment = std::shared_ptr<const DriveExperiment>;

constexpr Vec2 svg_size_px{900, 480};

/// A sweep is nine runs, so its two plots and its file share one.
class LazySweep {
public:
    LazySweep(Experiment experiment, cam::Swept swept) : experiment_(std::move(experiment)), swept_(swept) {}

    std::span<const cam::SweepPoint> points(Progress* progress) {
        const std::scoped_lock lock(mutex_);
        if (points_.empty()) {
            points_ = cam::sweep_tracking(experiment_->study, swept_, progress);
        }
        return points_;
    }

private:
    Experiment experiment_;
    cam::Swept swept_;
    std::mutex mutex_;
    std::vector<cam::SweepPoint> points_;
};

drive::Settings settings_of(const worksheet::Values& values) {
    drive::Settings settings{.single_pulses = values.is("pulses", "single")};
    for (const drive::Parameter& parameter : drive::parameters()) {
        settings.*parameter.value = values[parameter.key];
    }
    return settings;
}

std::optional<Vec2> touch_of(const worksheet::Values& values) {
    const std::vector<std::string_view> words = split(trim(values.words.at("touch")), ' ');
    const std::optional<double> x = parse_number(words.front());
    const std::optional<double> z = parse_number(words.back());
    return words.size() == 2 && x && z ? std::optional(Vec2(*x, *z)) : std::nullopt;
}

void add_results(const cam::TrackingStudy& study, Outcome& outcome) {
    const cam::SweepPoint summary = cam::summary_of(study);
    const drive::Settings& settings = study.settings;
    const double length_mm =
        outcome.result("length_mm", msg("Length of the contour"), cam::length_of(study.contour), mm, 2);
    outcome.result("segment_mm", msg("Mean length of a segment"), length_mm / study.segments(), mm, 3);
    outcome.step("step_mm", msg("Step of an axis in one τ"), settings.step_mm(), mm, "F·τ/60", "{0}·{1}/60",
                 {settings.feed_mm_min, settings.tau_s});
    outcome.step("bound_mm", msg("Bound of the tracking error with no delay"), summary.bound_mm, mm,
                 "s + 0.002", "{0} + 0.002", {settings.step_mm()});
    outcome.result("chord_error_mm", msg("Chord error"), summary.chord_error_mm, mm, 4);
    outcome.result("tracking_error_mm", msg("Tracking error"), summary.tracking_error_mm, mm, 4);
    outcome.result("max_deviation_mm", msg("Greatest deviation from the contour"), summary.max_deviation_mm,
                   mm, 4);
    outcome.result("switchings", msg("Switchings of the clutches"), summary.switchings, "", 0);
    outcome.result("time_s", msg("Time of a pass"), summary.time_s, "s", 1);
    outcome.result("two_drive_time_s", msg("Time of a pass with two drives"), summary.two_drive_time_s, "s",
                   1);
    outcome.verdict =
        msg("Deviation {0:.3f} mm (chords {1:.3f}, tracking {2:.3f}). Switchings: {3}. Time: {4:.0f} s.",
            summary.max_deviation_mm, summary.chord_error_mm, summary.tracking_error_mm, summary.switchings,
            summary.time_s);
    outcome.notes.push_back(
        msg("The paper gives no feed, τ or clutch delays, and no blank or tool: all are assumed."));
}

/// A touch point that is not on this contour's blank was made on another, and is passed over.
void add_roughing(DriveExperiment& experiment, Outcome& outcome) {
    const cam::TrackingStudy& study = experiment.study;
    drive::PatternLathe lathe(study.contour_points);
    if (!lathe.recall_touch(*experiment.touch)) {
        experiment.touch.reset();
        return;
    }
    try {
        experiment.roughing =
            drive::plan_roughing(study.profile, lathe.tooling().blank, *experiment.touch, experiment.infeed);
    } catch (const UserError& error) {
        outcome.findings.push_back(error.finding());
        outcome.findings.back().severity = Severity::warning;
        return;
    }
    const drive::Roughing& roughing = *experiment.roughing;
    outcome.result("stand_off_mm", msg("Stand-off of the first rough contour"), roughing.stand_offs_mm[0], mm,
                   3);
    outcome.result("first_cut_mm", msg("Deepest cut of the first pass"), roughing.first_cut_mm, mm, 2);
    outcome.result("passes", msg("Passes, with the finishing one"),
                   static_cast<double>(roughing.stand_offs_mm.size()), "", 0);
    outcome.findings.insert(outcome.findings.end(), roughing.findings.begin(), roughing.findings.end());
    outcome.plots.push_back({"roughing", "", msg("The blank and the rough contours"),
                             [lathe, profile = study.profile, roughing](Progress*) {
                                 return cam::section_figure(lathe, profile, roughing);
                             }});
}

void add_plots_and_files(const Experiment& experiment, cam::Swept swept, Outcome& outcome) {
    const auto plot = [&](const char* key, const char* view, Message title, auto draw) {
        outcome.plots.push_back(
            {key, view, std::move(title), [experiment, draw](Progress*) { return draw(experiment->study); }});
    };
    const auto file = [&](Message title, const char* name, auto make) {
        outcome.exports.push_back(
            {std::move(title), name, [experiment, make] { return make(experiment->study); }});
    };
    using Study = const cam::TrackingStudy&;
    const auto staircase = [](Study study) {
        return cam::staircase_figure(study, study.deviation.worst_time_s);
    };
    plot("contour", "contour", msg("The contour and its segments"),
         [](Study study) { return cam::contour_figure(study.contour, study.profile); });
    plot("staircase", "", msg("The tool's path where it strays most"), staircase);
    plot("clutches", "", msg("The clutches at that moment"),
         [](Study study) { return cam::clutch_figure(study, study.deviation.worst_time_s); });
    plot("deviation", "deviation", msg("Deviation from the contour: above zero, wood is left"),
         cam::deviation_figure);
    plot("errors", "deviation", msg("Its two parts"), cam::error_parts_figure);

    const auto sweep = std::make_shared<LazySweep>(experiment, swept);
    outcome.plots.push_back(
        {"sweep", "sweep", msg("Greatest deviation from the contour"), [sweep, swept](Progress* progress) {
             return cam::sweep_deviation_figure(sweep->points(progress), swept);
         }});
    outcome.plots.push_back({"sweep-time", "sweep", msg("Time of a pass, with the number of switchings"),
                             [sweep, swept](Progress* progress) {
                                 return cam::sweep_time_figure(sweep->points(progress), swept);
                             }});

    file(msg("Profile File"), "profile.prf", [](Study study) { return cam::format_profile(study.profile); });
    file(msg("Path and Clutch Signals (CSV)"), "path.csv", cam::path_csv);
    file(msg("Deviation (CSV)"), "deviation.csv", cam::deviation_csv);
    outcome.exports.push_back({msg("Sweep (CSV)"), "sweep.csv",
                               [sweep, swept] { return cam::sweep_csv(sweep->points(nullptr), swept); }});
    file(msg("Staircase (SVG)"), "staircase.svg",
         [staircase](Study study) { return figure::to_svg(staircase(study), svg_size_px); });
    file(msg("Deviation (SVG)"), "deviation.svg",
         [](Study study) { return figure::to_svg(cam::error_parts_figure(study), svg_size_px); });
}

void work(const worksheet::Values& values, Outcome& outcome, Progress* progress) {
    cam::AxialContour contour = cam::parse_contour_table(drive_contour_table(values.words));
    cam::Profile profile = values.is("contour", "points")
                               ? cam::corners_of(contour.chain)
                               : cam::divide_contour(contour.chain, values.whole("segments"));
    auto experiment = std::make_shared<DriveExperiment>(DriveExperiment{
        .study =
            cam::study_tracking(std::move(contour.chain), std::move(profile), settings_of(values), progress),
        .infeed = {values.is("along", "x") ? drive::Axis::x : drive::Axis::z, values["depth"],
                   values["allowance"]},
        .touch = touch_of(values)});
    outcome.findings = std::move(contour.findings);
    outcome.findings.insert(outcome.findings.end(), experiment->study.findings.begin(),
                            experiment->study.findings.end());
    add_results(experiment->study, outcome);
    const auto swept =
        std::ranges::find(cam::swept_names, values.words.at("sweep")) - cam::swept_names.begin();
    add_plots_and_files(experiment, static_cast<cam::Swept>(swept), outcome);
    if (experiment->touch) {
        add_roughing(*experiment, outcome);
    }
    outcome.detail = Experiment(std::move(experiment));
}

std::vector<worksheet::Input> inputs() {
    using worksheet::choice_input;
    const drive::Infeed infeed;
    std::vector<worksheet::Input> all{
        choice_input("contour", msg_in("lathe", "Contour"),
                     {{"hub-fairing", msg("hub fairing")},
                      {"sixteen-cases", msg("all 16 cases")},
                      {"own", msg("your contour")},
                      {"points", msg("your points")}}),
        worksheet::text_input("table", "X; Z; R\n0; 100\n100; 0; 100\n"), worksheet::text_input("touch"),
        worksheet::only_for({"hub-fairing", "sixteen-cases", "own"},
                            {"segments", msg("Segments n"), "", "64", 1, cam::most_profile_segments,
                             worksheet::InputKind::whole}),
        choice_input(
            "sweep", msg("Sweep of"),
            {{"segments", msg("segments n")}, {"feed", msg_in("sweep", "feed")}, {"tau", msg("pause τ")}})};
    for (const drive::Parameter& parameter : drive::parameters()) {
        all.push_back({parameter.key, msg(parameter.label), parameter.unit,
                       format_number(drive::Settings().*parameter.value), parameter.least, parameter.most});
        all.back().heading =
            &parameter == drive::parameters().data() ? msg("Drive (assumed figures)") : Message();
    }
    all.insert(all.end(),
               {choice_input("pulses", msg("Pulses"),
                             {{"held", msg("held if behind")}, {"single", msg("one τ each")}}),
                worksheet::under(
                    msg_in("lathe", "Roughing"),
                    choice_input("along", msg("Depth along"), {{"z", verbatim("Z")}, {"x", verbatim("X")}})),
                {"depth", msg_in("lathe", "Depth of cut"), mm, format_number(infeed.depth_mm), 0.05, 500},
                {"allowance", msg("Left for finishing"), mm, format_number(infeed.allowance_mm), 0, 50}});
    return all;
}

Laboratory describe() {
    return {
        .id = "drive",
        .title = msg("Single Drive"),
        .summary = msg(
            "The 1525 vertical lathe has one motor for two axes, and follows a contour by pulsing a clutch."),
        .lesson = "single-drive",
        .inputs = inputs(),
        .views = {{"tracking", msg("Tracking")},
                  {"contour", msg_in("lathe", "Contour")},
                  {"deviation", msg_in("lathe", "Deviation")},
                  {"sweep", msg("Sweep")},
                  {"lathe", msg_in("drive", "Lathe")}},
        .work = work};
}

const Registration registration(describe);

}  // namespace

std::string drive_contour_table(const Typed& typed) {
    for (const std::string name : {"hub-fairing", "sixteen-cases"}) {
        if (typed.at("contour") == name) {
            return read_text_file(content_folder() / "profiles" / (name + ".csv"), mebibyte).text;
        }
    }
    return typed.at("table");
}

Typed drive_inputs_for(std::string table, bool keep_points) {
    return {{"contour", keep_points ? "points" : "own"}, {"table", std::move(table)}, {"touch", ""}};
}

Typed drive_inputs_for(Vec2 touch) {
    return {{"touch", format_number(touch.x, 4) + ' ' + format_number(touch.y, 4)}};
}

}  // namespace stanok::lab

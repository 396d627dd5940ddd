// stanok-cli profile and track: the 1525 lathe's profile file, and the single drive following it.
#include <algorithm>

#include <nlohmann/json.hpp>

#include "app/cli/options/drawing_input.hpp"
#include "base/error.hpp"
#include "base/files.hpp"
#include "base/numbers.hpp"
#include "base/range.hpp"
#include "cam/profile/contour_table.hpp"
#include "cam/profile/plots.hpp"
#include "cam/profile/profile_file.hpp"

namespace stanok::cli {
namespace {

namespace drive = sim::drive;

constexpr Vec2 svg_size_px{900, 420};

cam::AxialContour read_contour(const Arguments& arguments, Report& report, const std::string& option) {
    report.set_subject(arguments.text(option));
    std::optional<cam::AxialContour> contour = cam::read_contour_text(path_from_utf8(arguments.text(option)));
    if (!contour) {
        contour = cam::axial_contour_of(read_drawing_input(arguments, report, option).contours);
    } else if (arguments.has("--units") || arguments.has("--layer")) {
        throw UsageError("bad-option",
                         msg("--units and --layer are for drawings. A table is in millimetres."));
    }
    report.add(contour->findings);
    return std::move(*contour);
}

void run_profile(const Arguments& arguments, Report& report) {
    const std::optional<int> segments = arguments.integer("--segments");
    if (segments) {
        Range{1, cam::most_profile_segments}.require(*segments, "--segments");
    }
    cam::AxialContour contour = read_contour(arguments, report, "DRAWING");
    if (!segments && !contour.from_points) {
        throw UsageError("bad-option",
                         msg("Say with --segments into how many segments to divide the contour."));
    }
    const cam::Chain chain = arguments.has("--reverse") ? cam::reversed(contour.chain) : contour.chain;
    const cam::Profile profile = segments ? cam::divide_contour(chain, *segments) : cam::corners_of(chain);
    report.json()["segments"] = profile.size() - 1;
    report.json()["length_mm"] = cam::length_of(chain);
    const std::string file = cam::format_profile(profile);
    if (arguments.has("-o")) {
        write_file(path_from_utf8(arguments.text("-o")), file);
    } else {
        report.print(file);
        report.json()["profile"] = file;
    }
}

drive::Settings chosen_settings(const Arguments& arguments) {
    drive::Settings settings{.single_pulses = arguments.has("--single-pulses")};
    for (const drive::Parameter& parameter : drive::parameters()) {
        settings.*parameter.value =
            arguments.number(std::string("--") + parameter.key).value_or(settings.*parameter.value);
    }
    if (const std::optional<double> step_mm = arguments.number("--step")) {
        if (arguments.has("--tau")) {
            throw UsageError("bad-option", msg("Give either --tau or --step."));
        }
        settings.tau_s = *step_mm / settings.feed_mm_s();
    }
    try {
        drive::validate(settings);
    } catch (const UserError& error) {
        throw UsageError("bad-option", error.finding().what);
    }
    return settings;
}

std::optional<cam::Swept> chosen_sweep(const Arguments& arguments) {
    if (!arguments.has("--sweep")) {
        return std::nullopt;
    }
    const auto* found = std::ranges::find(cam::swept_names, arguments.text("--sweep"));
    if (found == cam::swept_names.end()) {
        throw UsageError("bad-option", msg("{0} takes one of: {1}.", "--sweep", "segments, feed, tau"));
    }
    return static_cast<cam::Swept>(found - cam::swept_names.begin());
}

void put_figures(const cam::SweepPoint& point, nlohmann::ordered_json& json) {
    json["max_deviation_mm"] = point.max_deviation_mm;
    json["switchings"] = point.switchings;
    json["time_s"] = point.time_s;
    json["tracking_error_mm"] = point.tracking_error_mm;
    json["chord_error_mm"] = point.chord_error_mm;
    json["bound_mm"] = point.bound_mm;
    json["two_drive_time_s"] = point.two_drive_time_s;
}

void print_study(const cam::TrackingStudy& study, Report& report) {
    const cam::SweepPoint summary = cam::summary_of(study);
    const drive::Settings& settings = study.settings;
    report.print_line(tr("Feed {0} mm/min, τ {1} s; the clutches engage in {2} s and release in {3} s.",
                         settings.feed_mm_min, settings.tau_s, settings.engage_delay_s,
                         settings.release_delay_s));
    if (study.contour.empty()) {
        report.print_line(tr("Greatest deviation from the segments: {0:.4f} mm", summary.max_deviation_mm));
    } else {
        report.print_line(
            tr("Greatest deviation from the contour: {0:.4f} mm (chords {1:.4f}, tracking {2:.4f})",
               summary.max_deviation_mm, summary.chord_error_mm, summary.tracking_error_mm));
    }
    report.print_line(tr("Bound of the tracking error with no clutch delay: {0:.4f} mm", summary.bound_mm));
    report.print_line(tr("Switchings of the clutches: {0}", summary.switchings));
    report.print_line(
        tr("Time: {0:.1f} s; with two drives, {1:.1f} s", summary.time_s, summary.two_drive_time_s));
    if (study.run.stopped) {
        const drive::State& last = study.run.states.back();
        report.print_line(
            tr("Stopped in segment {0}, at X{1} Z{2}.", last.segment + 1, last.at.x, last.at.y));
    }
}

void run_track(const Arguments& arguments, Report& report) {
    const drive::Settings settings = chosen_settings(arguments);
    const std::optional<cam::Swept> swept = chosen_sweep(arguments);
    const double stop_at_s = arguments.number("--stop-at").value_or(infinity);
    if (stop_at_s < 0) {
        throw UsageError("bad-option", msg("--stop-at takes a time from the start, in seconds."));
    }
    cam::Chain contour =
        arguments.has("--drawing") ? read_contour(arguments, report, "--drawing").chain : cam::Chain();
    report.set_subject(arguments.text("PROFILE"));
    cam::ProfileFile file = cam::read_profile(path_from_utf8(arguments.text("PROFILE")));
    report.add(file.findings);
    const cam::TrackingStudy study =
        cam::study_tracking(std::move(contour), std::move(file.profile), settings, nullptr, stop_at_s);
    report.add(study.findings);

    nlohmann::ordered_json& json = report.json();
    put_figures(cam::summary_of(study), json);
    json["segments"] = study.segments();
    json["stopped"] = study.run.stopped;
    json["end"] = {study.run.states.back().at.x, study.run.states.back().at.y};
    const std::vector<cam::SweepPoint> sweep =
        swept ? cam::sweep_tracking(study, *swept) : std::vector<cam::SweepPoint>();
    for (const cam::SweepPoint& point : sweep) {
        put_figures(point, json["sweep"].emplace_back(nlohmann::ordered_json{{"value", point.value}}));
    }
    if (swept) {
        report.print(cam::sweep_csv(sweep, *swept));
    } else {
        print_study(study, report);
    }

    const auto save = [&](const std::string& option, const auto& make) {
        if (arguments.has(option)) {
            write_file(path_from_utf8(arguments.text(option)), make());
        }
    };
    save("--path-csv", [&] { return cam::path_csv(study); });
    save("--deviation-csv", [&] { return cam::deviation_csv(study); });
    save("--svg", [&] {
        return figure::to_svg(
            swept ? cam::sweep_deviation_figure(sweep, *swept) : cam::error_parts_figure(study), svg_size_px);
    });
}

Command describe_profile() {
    std::vector<Option> options = drawing_options(
        {{"--segments", "N",
          msg("How many equal segments, up to 9999. Without it, bare points stay as they are.")},
         {"--reverse", "", msg("Travel from the contour's other end.")},
         {"-o", "FILE", msg("Write the profile to this file instead of printing it.")}});
    options.front().help = msg("DXF, IGES, or a table of X and Z. A drawing's Y is the lathe's Z.");
    return {"profile",
            msg("Divides a contour into equal segments, and writes the 1525 lathe's profile file."),
            "profile hub-fairing.dxf --segments 60 -o fairing.prf", std::move(options), run_profile};
}

Command describe_track() {
    std::vector<Option> options{{"PROFILE", "", msg("The profile file."), Need::required}};
    for (const drive::Parameter& parameter : drive::parameters()) {
        options.push_back({std::string("--") + parameter.key,
                           std::string_view(parameter.unit) == "s" ? "SECONDS" : "N",
                           msg("{0}, {1} ({2} by default, an assumed figure).", msg(parameter.label),
                               msg(parameter.unit), drive::Settings().*parameter.value)});
    }
    options.insert(
        options.end(),
        {{"--step", "MM", msg("Set τ from the feed, so that an axis goes this far in one τ.")},
         {"--single-pulses", "", msg("Never hold a pulse for longer than one τ.")},
         {"--stop-at", "SECONDS", msg("Press Stop at this moment.")},
         {"--sweep", "NAME", msg("Vary segments, feed or tau from a quarter to four times, and print CSV.")},
         {"--path-csv", "FILE", msg("Save the tool's path and the clutches' signals.")},
         {"--deviation-csv", "FILE", msg("Save the deviation along the profile.")},
         {"--svg", "FILE", msg("Save a plot of the errors, or of the sweep.")}});
    std::vector<Option> of_drawing = drawing_options();
    of_drawing.front() = {"--drawing", "FILE",
                          msg("The contour that was divided, to count the chord error too.")};
    options.insert(options.end(), of_drawing.begin(), of_drawing.end());
    return {"track",
            msg("Follows a profile file with the 1525 lathe's single drive, and measures the deviation."),
            "track fairing.prf --feed 90 --tau 0.08 --drawing hub-fairing.dxf", std::move(options),
            run_track};
}

const Registration profile(describe_profile);
const Registration track(describe_track);

}  // namespace
}  // namespace stanok::cli

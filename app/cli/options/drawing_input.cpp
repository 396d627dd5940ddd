#include "app/cli/options/drawing_input.hpp"

#include <algorithm>

#include "base/error.hpp"
#include "base/files.hpp"
#include "base/range.hpp"
#include "base/strings.hpp"
#include "base/words.hpp"
#include "cam/drawing/joining.hpp"

namespace stanok::cli {
namespace {

std::optional<double> chosen_unit(const Arguments& arguments) {
    if (!arguments.has("--units")) {
        return std::nullopt;
    }
    const std::map<std::string, double> units{
        {"mm", 1}, {"cm", 10}, {"m", 1000}, {"inch", 25.4}, {"in", 25.4}};
    const auto unit = units.find(lower_case(arguments.text("--units")));
    if (unit == units.end()) {
        throw UsageError("bad-option", msg("{0} takes one of: {1}.", "--units", "mm, cm, m, inch"));
    }
    return unit->second;
}

std::vector<cam::Contour> curves_on(const cam::Drawing& drawing, const std::vector<std::string>& layers) {
    std::vector<cam::Contour> curves;
    std::set<std::string> present;
    std::set<std::string> found;
    for (const cam::Contour& curve : drawing.curves) {
        present.insert(curve.layer);
        for (const std::string& layer : layers) {
            if (lower_case(layer) == lower_case(curve.layer)) {
                curves.push_back(curve);
                found.insert(layer);
            }
        }
    }
    for (const std::string& layer : layers) {
        if (!found.contains(layer)) {
            throw UsageError("unknown-layer", msg("Nothing is drawn on a layer “{0}”. There are: {1}.", layer,
                                                  join(present, ", ")));
        }
    }
    return curves;
}

}  // namespace

std::vector<Option> drawing_options(std::vector<Option> more, const std::string& drawing) {
    more.insert(more.begin(), {drawing, "", msg("The DXF or IGES file."), Need::required});
    more.push_back({"--layer", "NAME", msg("Take only this layer. Can be repeated."), Need::repeatable});
    more.push_back({"--units", "UNIT", msg("mm, cm, m or inch, whatever the file says.")});
    more.push_back({"--join", "MM", msg("Join ends that are this close (0.05 by default).")});
    return more;
}

DrawingInput read_drawing_input(const Arguments& arguments, Report& report, const std::string& drawing) {
    const double join_mm =
        Range{0, 10}.require(arguments.number("--join").value_or(cam::default_join_mm), "--join");
    const cam::DrawingOptions options{chosen_unit(arguments)};
    report.set_subject(arguments.text(drawing));
    DrawingInput input{cam::read_drawing(path_from_utf8(arguments.text(drawing)), options)};
    report.add(input.drawing.findings);
    input.contours =
        cam::join_contours(arguments.has("--layer") ? curves_on(input.drawing, arguments.all("--layer"))
                                                    : input.drawing.shown_curves(),
                           join_mm);
    return input;
}

}  // namespace stanok::cli

// stanok-cli drawing: what a DXF or IGES file holds, and what is wrong with its contours.
#include <nlohmann/json.hpp>

#include "app/cli/options/drawing_input.hpp"
#include "cam/drawing/defects.hpp"

namespace stanok::cli {
namespace {

void run(const Arguments& arguments, Report& report) {
    const auto [drawing, contours] = read_drawing_input(arguments, report, "FILE");
    report.add(cam::abridged(cam::findings_of(cam::find_defects(contours))));
    int closed = 0;
    int points = 0;
    for (const cam::Contour& contour : contours) {
        closed += contour.closed ? 1 : 0;
        points += contour.is_point() ? 1 : 0;
    }
    const auto open = std::ssize(contours) - closed - points;
    std::map<std::string, int> layers;
    for (const cam::Contour& curve : drawing.curves) {
        ++layers[curve.layer];
    }
    const Box3& box = drawing.extents;
    const auto coordinates = [spatial = drawing.format == "iges"](Vec3 point) {
        return spatial ? std::vector{point.x, point.y, point.z} : std::vector{point.x, point.y};
    };
    nlohmann::ordered_json& json = report.json();
    json["format"] = drawing.format;
    json["unit_mm"] = drawing.unit_mm;
    json["length_mm"] = drawing.length_mm;
    json["min"] = coordinates(box.min);
    json["max"] = coordinates(box.max);
    json["closed_contours"] = closed;
    json["open_contours"] = open;
    json["points"] = points;
    json["layers"] = layers;
    json["passed_over"] = drawing.passed_over;

    report.print_line(tr("Size: {0} × {1} mm, from X{2} Y{3} to X{4} Y{5}", box.size().x, box.size().y,
                         box.min.x, box.min.y, box.max.x, box.max.y));
    report.print_line(drawing.unit_stated || arguments.has("--units")
                          ? tr("One unit of the file: {0} mm", drawing.unit_mm)
                          : tr("The file states no unit, so millimetres are assumed."));
    report.print_line(tr("Length of the curves: {0} mm", drawing.length_mm));
    report.print_line(tr("Closed contours: {0}. Open: {1}. Points: {2}.", closed, open, points));
    for (const auto& [layer, curves] : layers) {
        report.print_line(tr_n("Layer “{1}”: {0} curve", "Layer “{1}”: {0} curves", curves, layer));
    }
}

Command describe() {
    return {"drawing", msg("Reads a DXF or IGES drawing: its size, its contours and their faults."),
            "drawing stand.dxf", drawing_options({}, "FILE"), run};
}

const Registration registration(describe);

}  // namespace
}  // namespace stanok::cli

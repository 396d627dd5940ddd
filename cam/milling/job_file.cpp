#include "cam/milling/job_file.hpp"

#include <algorithm>

#include <nlohmann/json.hpp>

#include "base/error.hpp"
#include "base/files.hpp"
#include "base/text_file.hpp"
#include "sim/shop/turning_tool.hpp"

namespace stanok::cam {
namespace {

using Json = nlohmann::json;

constexpr int job_version = 1;
constexpr std::string_view job_format = "stanok-cam-job";
constexpr int deepest_json = 8;

[[noreturn]] void refuse(std::string_view part) {
    throw UserError("bad-job", msg("This is not a CAM job, or it is damaged (at “{0}”).", part));
}

template <class Enum, std::size_t count>
Enum named(const Json& object, const char* key, const std::array<std::string_view, count>& names) {
    const auto found = std::ranges::find(names, object.value(key, std::string(names[0])));
    if (found == names.end()) {
        refuse(key);
    }
    return static_cast<Enum>(found - names.begin());
}

Vec2 point_from(const Json& list, std::size_t first = 0) {
    const Vec2 point(list.at(first).get<double>(), list.at(first + 1).get<double>());
    if (!(glm::length(point) < 1e11)) {
        refuse(list.dump());
    }
    return point;
}

/// Each point is [x, y] or [x, y, bulge of the segment that ends there].
Json contour_to_json(const Contour& contour) {
    Json points = Json::array({Json::array({contour.start().x, contour.start().y})});
    for (const Segment& segment : contour.segments) {
        points.push_back(Json::array({segment.to.x, segment.to.y}));
        if (segment.is_arc()) {
            points.back().push_back(segment.bulge);
        }
    }
    return {{"layer", contour.layer}, {"points", std::move(points)}};
}

Contour contour_from_json(const Json& object) {
    Contour contour{.layer = object.value("layer", "")};
    const Json& points = object.at("points");
    for (std::size_t index = 1; index < points.size(); ++index) {
        const Json& point = points.at(index);
        const double bulge = point.size() > 2 ? point.at(2).get<double>() : 0;
        if (std::abs(bulge) > 10) {
            refuse(point.dump());
        }
        contour.segments.push_back(
            {point_from(points.at(index - 1)), point_from(point), std::abs(bulge) < 1e-9 ? 0 : bulge});
    }
    if (contour.segments.empty()) {
        refuse("points");
    }
    contour.closed = contour.segments.size() > 1 && contour.start() == contour.end();
    return contour;
}

Json operation_to_json(const Operation& operation) {
    Json object{{"strategy", strategy_names.at(static_cast<std::size_t>(operation.strategy))},
                {"name", operation.name},
                {"enabled", operation.enabled},
                {"contours", operation.contours},
                {"tool", sim::format_cutter(operation.cutter)},
                {"climb", operation.climb},
                {"pattern", pattern_names.at(static_cast<std::size_t>(operation.pattern))},
                {"side", side_names.at(static_cast<std::size_t>(operation.side))},
                {"add_point", operation.add_point}};
    for (const Setting& setting : operation_settings()) {
        if (setting.serves(operation.strategy)) {
            object[std::string(setting.key)] = operation.*setting.value;
        }
    }
    return object;
}

Operation operation_from_json(const Json& object, std::size_t contours) {
    Operation operation{.strategy = named<Strategy>(object, "strategy", strategy_names),
                        .name = object.value("name", ""),
                        .enabled = object.value("enabled", true),
                        .contours = object.at("contours").get<std::vector<std::size_t>>(),
                        .cutter = sim::parse_milling_cutter(object.at("tool").get<std::string>()),
                        .climb = object.value("climb", false),
                        .pattern = named<PocketPattern>(object, "pattern", pattern_names),
                        .side = named<OutlineSide>(object, "side", side_names),
                        .add_point = object.value("add_point", false)};
    for (const Setting& setting : operation_settings()) {
        if (setting.serves(operation.strategy)) {
            operation.*setting.value = object.value(std::string(setting.key), operation.*setting.value);
        }
    }
    if (std::ranges::adjacent_find(operation.contours, std::greater_equal()) != operation.contours.end() ||
        (!operation.contours.empty() && operation.contours.back() >= contours)) {
        refuse("contours");
    }
    validate(operation);
    return operation;
}

MillingJob job_from_json(const Json& object) {
    if (object.value("format", "") != job_format) {
        refuse("format");
    }
    if (object.at("version").get<double>() > job_version) {
        throw UserError("newer-format",
                        msg("This job was saved by a newer Stanok. Update Stanok to open it."));
    }
    const std::optional<gcode::Dialect> dialect = gcode::dialect_named(object.value("dialect", "iso"));
    if (!dialect) {
        refuse("dialect");
    }
    MillingJob job{.title = object.value("title", ""),
                   .thickness_mm = object.at("thickness_mm").get<double>(),
                   .conditions = {object.at("safe_z_mm").get<double>(), object.value("material", ""),
                                  object.value("grain_deg", 0.0)},
                   .dialect = *dialect};
    if (object.contains("blank")) {
        job.blank = Box2{point_from(object.at("blank")), point_from(object.at("blank"), 2)};
        if (job.blank->size().x <= 0 || job.blank->size().y <= 0) {
            refuse("blank");
        }
    }
    if (object.contains("home")) {
        job.home = point_from(object.at("home"));
    }
    for (const Json& tool : object.value("magazine", Json::array())) {
        job.magazine[std::clamp(tool.at(0).get<int>(), 1, 9999)] =
            sim::parse_milling_cutter(tool.at(1).get<std::string>());
    }
    for (const Json& contour : object.at("contours")) {
        job.contours.push_back(contour_from_json(contour));
    }
    for (const Json& operation : object.at("operations")) {
        job.operations.push_back(operation_from_json(operation, job.contours.size()));
    }
    return job;
}

}  // namespace

std::string format_job(const MillingJob& job) {
    Json object{{"format", job_format},
                {"version", job_version},
                {"title", job.title},
                {"dialect", gcode::dialect_name(job.dialect)},
                {"thickness_mm", job.thickness_mm},
                {"safe_z_mm", job.conditions.safe_z_mm},
                {"material", job.conditions.material},
                {"grain_deg", job.conditions.grain_deg},
                {"contours", Json::array()},
                {"operations", Json::array()}};
    if (job.blank) {
        object["blank"] = {job.blank->min.x, job.blank->min.y, job.blank->max.x, job.blank->max.y};
    }
    if (job.home) {
        object["home"] = {job.home->x, job.home->y};
    }
    for (const auto& [number, cutter] : job.magazine) {
        object["magazine"].push_back(Json::array({number, sim::format_cutter(cutter)}));
    }
    for (const Contour& contour : job.contours) {
        object["contours"].push_back(contour_to_json(contour));
    }
    for (const Operation& operation : job.operations) {
        object["operations"].push_back(operation_to_json(operation));
    }
    return object.dump(-1, ' ', false, Json::error_handler_t::replace) + '\n';
}

MillingJob parse_job(std::string_view text) {
    try {
        return job_from_json(Json::parse(text, [](int depth, Json::parse_event_t /*event*/, Json& /*value*/) {
            if (depth > deepest_json) {
                refuse("[[[");
            }
            return true;
        }));
    } catch (const Json::exception& error) {
        const std::string_view cause = error.what();
        refuse(cause.substr(cause.find(' ') + 1, 80));
    } catch (const UsageError& error) {
        throw UserError("bad-job", error.finding().what);
    }
}

MillingJob read_milling_job(const std::filesystem::path& path) {
    return parse_job(read_text_file(path, 256 * mebibyte).text);
}

}  // namespace stanok::cam

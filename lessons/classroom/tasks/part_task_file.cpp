// The stored form of a teacher's task. Files come from anywhere, so every number is checked.
#include <algorithm>
#include <cmath>

#include <nlohmann/json.hpp>

#include "base/error.hpp"
#include "base/rounding.hpp"
#include "lessons/classroom/stored.hpp"
#include "lessons/classroom/tasks/part_task.hpp"
#include "lessons/classroom/tasks/walls.hpp"

namespace stanok::lessons::classroom {
namespace {

using nlohmann::json;

constexpr double farthest_mm = 1e5;
constexpr std::size_t most_pieces = 300'000;

double number_in(const json& stored, double least = -farthest_mm, double most = farthest_mm) {
    const double value = stored.get<double>();
    if (!(value >= least && value <= most)) {
        refuse_as_damaged();
    }
    return value;
}

/// Rounding drops the last digits, in which two ways of cutting the same wall differ.
json to_json(const Recess& recess) {
    json walls = json::array();
    for (const Edges& wall : recess.walls) {
        json& corners = walls.emplace_back(json::array());
        for (const Edge& edge : wall) {
            corners.push_back({rounded(edge.from.x), rounded(edge.from.y), rounded(to_degrees(edge.sweep))});
        }
    }
    return {{"floor_z", rounded(recess.floor_z)}, {"walls", std::move(walls)}};
}

Vec2 point_in(const json& stored) {
    return {number_in(stored.at(0)), number_in(stored.at(1))};
}

Recess read_recess(const json& stored, const sim::Blank& blank) {
    Recess recess{.floor_z = number_in(stored.at("floor_z"), blank.bottom() - joint_mm, blank.top())};
    recess.floor_z = recess.floor_z < blank.bottom() + joint_mm ? blank.bottom() : recess.floor_z;
    for (const json& corners : list_in(stored.at("walls"), 1, 4000)) {
        Edges& wall = recess.walls.emplace_back();
        for (std::size_t index = 0; index < list_in(corners, 2, 4000).size(); ++index) {
            wall.push_back(edge_between(point_in(corners[index]),
                                        point_in(corners[(index + 1) % corners.size()]),
                                        to_radians(number_in(corners[index].at(2), -91, 91))));
            if (wall.back().from == wall.back().to) {
                refuse_as_damaged();
            }
        }
    }
    return recess;
}

json to_json(const sim::Sweep& hollow) {
    const auto point = [](Vec3 at) { return json{rounded(at.x), rounded(at.y), rounded(at.z)}; };
    json stored{{"ends", {point(hollow.from), point(hollow.to)}},
                {"section", {hollow.tip.radius_mm, hollow.tip.corner_mm, hollow.tip.slope}}};
    if (hollow.turn != 0) {
        stored["arc"] = {rounded(hollow.centre.x), rounded(hollow.centre.y), hollow.turn};
    }
    return stored;
}

sim::Sweep read_hollow(const json& stored) {
    const auto point = [](const json& at) { return Vec3(point_in(at), number_in(at.at(2))); };
    const json& section = stored.at("section");
    const double radius = number_in(section.at(0), 0.001, 1000);
    const double corner = number_in(section.at(1), 0, radius);
    sim::Sweep hollow{.from = point(stored.at("ends").at(0)),
                      .to = point(stored.at("ends").at(1)),
                      .tip = {radius, corner, number_in(section.at(2), 0, corner > 0 ? 0 : 1000)}};
    if (stored.contains("arc")) {
        hollow.centre = point_in(stored["arc"]);
        hollow.turn = number_in(stored["arc"].at(2)) < 0 ? -1 : 1;
    }
    return hollow;
}

json to_json(const PartVariant& variant) {
    json part{{"corner_radius_mm", variant.part.corner_radius_mm},
              {"recesses", json::array()},
              {"hollows", json::array()}};
    for (const Recess& recess : variant.part.recesses) {
        part["recesses"].push_back(to_json(recess));
    }
    for (const sim::Sweep& hollow : variant.part.hollows) {
        part["hollows"].push_back(to_json(hollow));
    }
    json stored{{"setup", sim::setup_to_json(variant.setup)}, {"part", std::move(part)}};
    if (variant.dialect) {
        stored["dialect"] = gcode::dialect_name(*variant.dialect);
    }
    return stored;
}

PartVariant read_variant(const json& stored) {
    PartVariant variant{.setup = sim::setup_from_json(stored.at("setup")),
                        .dialect = gcode::dialect_named(stored.value("dialect", ""))};
    if (variant.setup.blank.is_round()) {
        throw UserError("round-stock", msg("This works only on a block, not on round stock."));
    }
    const json& part = stored.at("part");
    for (const json& recess : list_in(part.at("recesses"), 0, 2000)) {
        variant.part.recesses.push_back(read_recess(recess, variant.setup.blank));
    }
    for (const json& hollow : list_in(part.at("hollows"), 0, most_pieces)) {
        variant.part.hollows.push_back(read_hollow(hollow));
    }
    variant.part.corner_radius_mm =
        number_in(part.at("corner_radius_mm"), variant.part.recesses.empty() ? 0 : 0.005, 1000);
    return variant;
}

json to_json(const Rules& rules) {
    json stored{{"no_crashes", rules.no_crashes}, {"uses", rules.uses}, {"avoids", rules.avoids}};
    if (rules.max_minutes) {
        stored["max_minutes"] = *rules.max_minutes;
    }
    if (rules.max_blocks) {
        stored["max_blocks"] = *rules.max_blocks;
    }
    if (rules.feed_mm_min) {
        stored["feed_mm_min"] = {rules.feed_mm_min->x, rules.feed_mm_min->y};
    }
    if (rules.speed_rpm) {
        stored["speed_rpm"] = {rules.speed_rpm->x, rules.speed_rpm->y};
    }
    return stored;
}

std::vector<std::string> read_codes(const json& stored) {
    std::string text;
    for (const json& code : stored) {
        text += code.get<std::string>() + ' ';
    }
    return parse_codes(text);
}

Rules read_rules(const json& stored) {
    const auto range = [&](const char* key) -> std::optional<Vec2> {
        if (!stored.contains(key)) {
            return {};
        }
        return Vec2(stored[key].at(0).get<double>(), stored[key].at(1).get<double>());
    };
    Rules rules{.no_crashes = stored.at("no_crashes").get<bool>(),
                .feed_mm_min = range("feed_mm_min"),
                .speed_rpm = range("speed_rpm"),
                .uses = read_codes(stored.at("uses")),
                .avoids = read_codes(stored.at("avoids"))};
    if (stored.contains("max_minutes")) {
        rules.max_minutes = stored["max_minutes"].get<double>();
    }
    if (stored.contains("max_blocks")) {
        rules.max_blocks = static_cast<int>(number_in(stored["max_blocks"], 1, 1e6));
    }
    return rules;
}

}  // namespace

std::string format_part_task(const PartTask& task) {
    json body{{"title", task.wording.title},
              {"text", task.wording.text},
              {"within_mm", task.wording.within_mm},
              {"rules", to_json(task.wording.rules)}};
    for (const PartVariant& variant : task.variants) {
        body["variants"].push_back(to_json(variant));
    }
    return write_stored(task_format, body);
}

PartTask parse_part_task(std::string_view text) {
    PartTask task;
    try {
        read_stored(text, task_format, [&](const json& stored) {
            task.wording = {stored.at("title").get<std::string>(), stored.at("text").get<std::string>(),
                            stored.at("within_mm").get<double>(), read_rules(stored.at("rules"))};
            validate(task.wording);
            for (const json& variant : list_in(stored.at("variants"), 1, most_variants)) {
                task.variants.push_back(read_variant(variant));
            }
        });
    } catch (const UsageError& error) {  // in a file, a bad rule is no fault of the command line
        throw UserError(error.finding());
    }
    return task;
}

}  // namespace stanok::lessons::classroom

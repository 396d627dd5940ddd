// The stored form of a Setup; docs/simulator.md lists its keys.
#include <nlohmann/json.hpp>

#include "base/error.hpp"
#include "base/strings.hpp"
#include "sim/shop/setup.hpp"

namespace stanok::sim {
namespace {

using nlohmann::json;

constexpr int block_format = 1;
constexpr int round_format = 2;  // so that an older Stanok does not take a bar for a block
constexpr std::size_t most_clamps = 1000;

[[noreturn]] void refuse() {
    throw UserError("bad-setup", msg("The saved set-up is damaged."));
}

json point_json(Vec3 point) {
    return json::array({point.x, point.y, point.z});
}

json box_json(const Box3& box) {
    return {{"min", point_json(box.min)}, {"max", point_json(box.max)}};
}

Vec3 read_point(const json& point) {
    const Vec3 read(point.at(0).get<double>(), point.at(1).get<double>(), point.at(2).get<double>());
    if (glm::length(read) > 1e6) {
        refuse();
    }
    return read;
}

Box3 read_box(const json& box) {
    const Box3 read{read_point(box.at("min")), read_point(box.at("max"))};
    if (read.size().x <= 0 || read.size().y <= 0 || read.size().z <= 0) {
        refuse();
    }
    return read;
}

void read_round_work(const json& stored, Setup& setup) {
    Blank& blank = setup.blank;
    const auto shape = stored.at("blank").at("shape").get<std::string>();
    blank.shape = shape == "bar" ? BlankShape::bar : BlankShape::turned;
    blank.bore_mm = stored.at("blank").at("bore_mm").get<double>();
    setup.grip_mm = stored.at("grip_mm").get<double>();
    setup.tailstock = stored.at("tailstock").get<bool>();
    const Vec3 size = blank.box.size();
    const bool round = std::abs(size.y - (shape == "bar" ? size.z : size.x)) < 1e-6;
    if ((shape != "bar" && shape != "turned") || !round || blank.bore_mm < 0 || blank.bore_mm >= size.y ||
        setup.grip_mm < 0 || setup.grip_mm > (shape == "bar" ? size.x : size.z)) {
        refuse();
    }
}

Setup read_setup(const json& stored) {
    if (stored.at("format").get<int>() > round_format) {
        throw UserError("newer-format", msg("The set-up was saved by a newer Stanok."));
    }
    const json& blank = stored.at("blank");
    Setup setup{.blank = {read_box(blank), blank.at("material").get<std::string>(),
                          blank.at("grain_deg").get<double>()},
                .spoilboard_mm = stored.at("spoilboard_mm").get<double>(),
                .held_from_below = stored.at("held_from_below").get<bool>(),
                .default_cutter = parse_cutter(stored.at("default_cutter").get<std::string>()),
                .first_tool = stored.at("first_tool").get<int>(),
                .placed = stored.at("placed").get<bool>(),
                .work_origin = read_point(stored.at("work_origin"))};
    if (setup.spoilboard_mm < 0 || stored.at("clamps").size() > most_clamps) {
        refuse();
    }
    if (blank.contains("shape")) {
        read_round_work(stored, setup);
    }
    for (const json& clamp : stored.at("clamps")) {
        setup.clamps.push_back({read_box(clamp)});
    }
    for (const json& entry : stored.at("cutters")) {
        setup.cutters[entry.at("tool").get<int>()] = parse_cutter(entry.at("cutter").get<std::string>());
    }
    if (stored.contains("machine")) {
        const auto id = stored["machine"].get<std::string>();
        if (lower_case(id).ends_with(".json")) {  // a set-up that is passed around must not name files
            refuse();
        }
        setup.machine = load_machine(id);
    }
    return setup;
}

}  // namespace

json setup_to_json(const Setup& setup) {
    json stored{{"format", setup.blank.is_round() ? round_format : block_format},
                {"blank", box_json(setup.blank.box)},
                {"spoilboard_mm", setup.spoilboard_mm},
                {"clamps", json::array()},
                {"held_from_below", setup.held_from_below},
                {"cutters", json::array()},
                {"default_cutter", format_cutter(setup.default_cutter)},
                {"first_tool", setup.first_tool},
                {"placed", setup.placed},
                {"work_origin", point_json(setup.work_origin)}};
    stored["blank"]["material"] = setup.blank.material;
    stored["blank"]["grain_deg"] = setup.blank.grain_deg;
    if (setup.blank.is_round()) {
        stored["blank"]["shape"] = setup.blank.shape == BlankShape::bar ? "bar" : "turned";
        stored["blank"]["bore_mm"] = setup.blank.bore_mm;
        stored["grip_mm"] = setup.grip_mm;
        stored["tailstock"] = setup.tailstock;
    }
    for (const Clamp& clamp : setup.clamps) {
        stored["clamps"].push_back(box_json(clamp.box));
    }
    for (const auto& [tool, cutter] : setup.cutters) {
        stored["cutters"].push_back({{"tool", tool}, {"cutter", format_cutter(cutter)}});
    }
    if (setup.machine) {
        stored["machine"] = setup.machine->id;
    }
    return stored;
}

Setup setup_from_json(const json& json) {
    try {
        return read_setup(json);
    } catch (const json::exception&) {
        refuse();
    } catch (const UsageError& error) {
        throw UserError("bad-setup", error.finding().what);
    }
}

}  // namespace stanok::sim

#include "sim/shop/machine.hpp"

#include <algorithm>
#include <map>

#include <nlohmann/json.hpp>

#include "base/error.hpp"
#include "base/files.hpp"
#include "base/folders.hpp"
#include "base/strings.hpp"
#include "base/text_file.hpp"
#include "base/user_files.hpp"

namespace stanok::sim {
namespace {

constexpr int machine_format = 1;

/// Reads keys, and names the one at fault.
class Keys {
public:
    Keys(const nlohmann::json& object, const std::string& id) : object_(object), id_(id) {}

    template <class Value>
    Value required(const char* key) const {
        try {
            return object_.at(key).get<Value>();
        } catch (const nlohmann::json::exception&) {
            refuse(key);
        }
    }
    template <class Value>
    void optional(const char* key, Value& value) const {
        if (object_.contains(key)) {
            value = required<Value>(key);
        }
    }
    /// A number that is above 0, or keeps its default.
    void amount(const char* key, double& value) const {
        const double fallback = value;
        optional(key, value);
        if (value <= 0 && value != fallback) {
            refuse(key);
        }
    }
    /// X, Y and Z. A lathe gives X and Z, and its X stands in for the Y that it lacks.
    Vec3 per_axis(const char* key, bool lathe) const {
        const auto values = required<std::vector<double>>(key);
        if (values.size() < (lathe ? 2U : 3U) || std::ranges::min(values) <= 0) {
            refuse(key);
        }
        return lathe ? Vec3(values[0], values[0], values.back()) : Vec3(values[0], values[1], values[2]);
    }

    [[noreturn]] void refuse(const char* key) const {
        throw UserError("bad-machine",
                        msg("In the machine “{0}”, “{1}” is missing or has a wrong value.", id_, key));
    }

private:
    const nlohmann::json& object_;
    const std::string& id_;
};

Dynamics read_dynamics(const Keys& keys, bool lathe) {
    Dynamics dynamics{.rapid_mm_min = keys.per_axis("rapid_mm_min", lathe),
                      .acceleration_mm_s2 = keys.per_axis("acceleration_mm_s2", lathe)};
    dynamics.max_feed_mm_min = glm::length(dynamics.rapid_mm_min);
    keys.amount("max_feed_mm_min", dynamics.max_feed_mm_min);
    keys.amount("a_rapid_deg_min", dynamics.a_rapid_deg_min);
    keys.amount("a_acceleration_deg_s2", dynamics.a_acceleration_deg_s2);
    keys.amount("junction_deviation_mm", dynamics.junction_deviation_mm);
    keys.amount("tool_change_s", dynamics.tool_change_s);
    return dynamics;
}

MachineLook read_look(const Keys& keys) {
    MachineLook look;
    keys.optional("moving_table", look.moving_table);
    keys.amount("gantry_clearance_mm", look.gantry_clearance_mm);
    keys.amount("beam_mm", look.beam_mm);
    keys.amount("spindle_diameter_mm", look.spindle_diameter_mm);
    keys.amount("spindle_length_mm", look.spindle_length_mm);
    keys.optional("frame", look.frame);
    keys.optional("table", look.table);
    return look;
}

Box3 read_table(const Keys& keys, Vec3 travel) {
    std::array size{travel.x, travel.y};
    std::array corner{0.0, 0.0};
    double top = -travel.z;
    keys.optional("table_mm", size);
    keys.optional("table_corner_mm", corner);
    keys.optional("table_z_mm", top);
    constexpr double thickness_mm = 20;
    return {{corner[0], corner[1], top - thickness_mm}, {corner[0] + size[0], corner[1] + size[1], top}};
}

MachineKind read_kind(const Keys& keys) {
    constexpr std::array<std::string_view, 3> names{"mill", "lathe", "vertical-lathe"};
    std::string name = "mill";
    keys.optional("kind", name);
    const auto* found = std::ranges::find(names, name);
    if (found == names.end()) {
        keys.refuse("kind");
    }
    return static_cast<MachineKind>(found - names.begin());
}

/// A lathe must have a chuck, and a mill has one if its diameter is given.
void read_chuck(const Keys& keys, MachineProfile& machine) {
    keys.amount("chuck_diameter_mm", machine.chuck_diameter_mm);
    if (machine.chuck_diameter_mm == 0) {
        if (machine.is_lathe()) {
            keys.refuse("chuck_diameter_mm");
        }
        return;
    }
    const auto place = keys.required<std::array<double, 3>>("chuck_mm");
    machine.chuck = {place[0], place[1], place[2]};
    if (machine.is_lathe() && machine.chuck.y != 0) {
        keys.refuse("chuck_mm");
    }
    machine.swing_mm = machine.chuck_diameter_mm;
    keys.amount("swing_mm", machine.swing_mm);
}

/// Its zero is where the tool is farthest from the chuck. The table stands for the room round the spindle.
void lay_out_lathe(MachineProfile& machine, Vec3 travel) {
    const Vec3 half(machine.swing_mm / 2, machine.swing_mm / 2, 0);
    machine.travel = {{-travel.x, 0, -travel.z}, Vec3(0)};
    machine.table = {machine.chuck - half, machine.chuck + half};
    machine.axes = "XZ";
}

nlohmann::json parse_object(std::string_view text, const std::string& id) {
    constexpr std::ptrdiff_t most_brackets = 200;  // bounds the nesting
    nlohmann::json json;
    try {
        if (std::ranges::count(text, '[') + std::ranges::count(text, '{') <= most_brackets) {
            json = nlohmann::json::parse(text, nullptr, true, true);
        }
    } catch (const nlohmann::json::parse_error& error) {
        const auto line = 1 + std::ranges::count(text.substr(0, error.byte), '\n');
        throw UserError(
            "bad-machine",
            msg("The file of the machine “{0}” breaks the rules of JSON near line {1}.", id, line));
    } catch (const nlohmann::json::out_of_range&) {
        json = nullptr;  // a number too large to hold
    }
    if (!json.is_object()) {
        throw UserError("bad-machine", msg("The file of the machine “{0}” is not a JSON object.", id));
    }
    return json;
}

MachineProfile read_machine(const std::filesystem::path& path) {
    return parse_machine(read_text_file(path, mebibyte).text, path_to_utf8(path.stem()));
}

/// The user's file wins over a bundled one of the same id.
std::map<std::string, std::filesystem::path> machine_files() {
    std::map<std::string, std::filesystem::path> files;
    for (const auto& listing : {list_folder(content_folder() / "machines"), user_files("machines")}) {
        for (const std::filesystem::path& file : listing) {
            if (lower_case(path_to_utf8(file.extension())) == ".json") {
                files[path_to_utf8(file.stem())] = file;
            }
        }
    }
    return files;
}

std::string squeezed(std::string_view name) {
    std::string letters = lower_case(name);
    std::erase_if(letters, [](char letter) { return letter == ' ' || letter == '-' || letter == '_'; });
    return letters;
}

}  // namespace

MachineProfile parse_machine(std::string_view json_text, std::string id) {
    const nlohmann::json json = parse_object(json_text, id);
    MachineProfile machine{.id = std::move(id)};
    const Keys keys(json, machine.id);
    if (keys.required<int>("format") > machine_format) {
        throw UserError("newer-format", msg("The machine “{0}” was saved by a newer Stanok.", machine.id));
    }
    machine.name = keys.required<std::string>("name");
    machine.kind = read_kind(keys);
    const Vec3 travel = keys.per_axis("travel_mm", machine.is_lathe());
    machine.travel = {{0, 0, -travel.z}, {travel.x, travel.y, 0}};
    machine.table = read_table(keys, travel);
    machine.dynamics = read_dynamics(keys, machine.is_lathe());
    keys.amount("min_rpm", machine.min_rpm);
    keys.amount("max_rpm", machine.max_rpm);
    keys.amount("spindle_power_w", machine.spindle_power_w);
    keys.amount("touch_plate_mm", machine.touch_plate_mm);
    keys.amount("pulse_mm", machine.pulse_mm);
    keys.optional("axes", machine.axes);
    read_chuck(keys, machine);
    if (machine.is_lathe()) {
        lay_out_lathe(machine, travel);
    }
    keys.optional("assumed", machine.assumed);
    if (json.contains("look")) {
        machine.look = read_look(Keys(json["look"], machine.id));
    }
    return machine;
}

std::vector<MachineProfile> available_machines() {
    std::vector<MachineProfile> machines;
    for (const auto& [id, path] : machine_files()) {
        try {
            machines.push_back(read_machine(path));
        } catch (const UserError&) {
            continue;  // one broken file must not hide the rest; asking for it by its id says what is wrong
        }
    }
    return machines;
}

MachineProfile load_machine(std::string_view name) {
    if (lower_case(name).ends_with(".json")) {
        return read_machine(path_from_utf8(name));
    }
    const auto files = machine_files();
    if (const auto file = files.find(std::string(name)); file != files.end()) {
        return read_machine(file->second);
    }
    const std::string wanted = squeezed(name);
    std::vector<MachineProfile> matches;
    std::string known;
    for (const MachineProfile& machine : available_machines()) {
        if (squeezed(machine.id) == wanted || squeezed(machine.name) == wanted) {
            return machine;
        }
        if (squeezed(machine.id + "/" + machine.name).find(wanted) != std::string::npos) {
            matches.push_back(machine);
        }
        known += (known.empty() ? "" : ", ") + machine.id;
    }
    if (matches.size() != 1) {
        throw UsageError("unknown-machine",
                         msg("There is no machine “{0}”. The machines are: {1}.", name, known));
    }
    return matches.front();
}

}  // namespace stanok::sim

// The JSON of commands, of the stored workshop and of recordings. One list of a value's fields serves both
// to write it and to read it.
#include <algorithm>
#include <array>
#include <cmath>
#include <set>
#include <type_traits>
#include <utility>

#include <nlohmann/json.hpp>

#include "base/error.hpp"
#include "base/numbers.hpp"
#include "sim/control/memory.hpp"

namespace stanok::control {

namespace {

using Json = nlohmann::json;

constexpr int format_version = 1;
constexpr int max_depth = 16;
constexpr double max_number = 1e12;

constexpr std::array<std::string_view, std::variant_size_v<Command>> command_names{"choose-machine",
                                                                                   "power-cycle",
                                                                                   "emergency-stop",
                                                                                   "release-emergency-stop",
                                                                                   "reset",
                                                                                   "rewind",
                                                                                   "home",
                                                                                   "jog",
                                                                                   "stop-jog",
                                                                                   "jog-step",
                                                                                   "set-spindle",
                                                                                   "set-coolant",
                                                                                   "place-blank",
                                                                                   "remove-blank",
                                                                                   "hold-blank",
                                                                                   "fit-cutter",
                                                                                   "place-gauge",
                                                                                   "zero",
                                                                                   "touch-off",
                                                                                   "set-offset",
                                                                                   "select-work-system",
                                                                                   "set-tool",
                                                                                   "quick-setup",
                                                                                   "mdi",
                                                                                   "load",
                                                                                   "unload",
                                                                                   "simulate",
                                                                                   "start",
                                                                                   "step-block",
                                                                                   "pause",
                                                                                   "stop",
                                                                                   "resume",
                                                                                   "change-tool",
                                                                                   "set-switch",
                                                                                   "override-feed",
                                                                                   "override-spindle"};

using Names = std::vector<std::string_view>;
Names names_of(Axis) {
    return {"x", "y", "z", "a"};
}
Names names_of(gcode::Dialect) {
    return {"iso", "fanuc", "linuxcnc", "grbl"};
}
Names names_of(Gauge) {
    return {"none", "plate", "paper"};
}
Names names_of(Switch) {
    return {"single-block", "block-delete", "optional-stop", "automatic-tool-change"};
}
Names names_of(sim::BlankShape) {
    return {"block", "bar", "turned"};
}
Names names_of(gcode::ToolShape) {
    return {"flat", "ball", "bull", "vee", "drill", "turning"};
}

/// Thrown with the key at fault, which each level on the way up may fill in.
struct BadValue {
    std::string key;
};

void expect(bool holds) {
    if (!holds) {
        throw BadValue{};
    }
}

/// Writes to `json`, or reads from it.
class Fields {
public:
    Fields(Json& json, bool writing) : json_(json), writing_(writing) {}

    template <class Value>
    Fields& operator()(const char* key, Value& value);
    bool writing() const { return writing_; }
    /// Left out while it is 0 or empty, so that what has no use for it is stored as it always was.
    template <class Value>
    Fields& rare(const char* key, Value& value) {
        return writing_ && value == Value{} ? *this : (*this)(key, value);
    }
    /// A misspelt key would otherwise be passed over in silence.
    void refuse_others() const {
        for (const auto& item : json_.items()) {
            if (!known_.contains(item.key())) {
                throw BadValue{item.key()};
            }
        }
    }

private:
    Json& json_;
    bool writing_;
    std::set<std::string> known_{"do", "format"};
};

// clang-format off
void list(Fields& f, ChooseMachine& v) { f("id", v.id); }
void list(Fields& f, Home& v) { f("axis", v.axis); }
void list(Fields& f, Jog& v) { f("axis", v.axis)("direction", v.direction)("feed_mm_min", v.feed_mm_min); }
void list(Fields& f, JogStep& v) { f("axis", v.axis)("distance_mm", v.distance_mm)("feed_mm_min", v.feed_mm_min); }
void list(Fields& f, SetSpindle& v) { f("on", v.on)("rpm", v.rpm); }
void list(Fields& f, SetCoolant& v) { f("on", v.on); }
void list(Fields& f, PlaceBlank& v) { f("blank", v.blank)("spoilboard_mm", v.spoilboard_mm); }
void list(Fields& f, HoldBlank& v) { f("clamps", v.clamps)("tape", v.tape).rare("grip_mm", v.grip_mm).rare("tailstock", v.tailstock); }
void list(Fields& f, FitCutter& v) { f("cutter", v.cutter); }
void list(Fields& f, PlaceGauge& v) { f("gauge", v.gauge); }
void list(Fields& f, Zero& v) { f("axis", v.axis)("value", v.value); }
void list(Fields& f, SetOffset& v) { f("work_system", v.work_system)("origin", v.origin); }
void list(Fields& f, SelectWorkSystem& v) { f("work_system", v.work_system); }
void list(Fields& f, SetTool& v) { f("number", v.number)("tool", v.tool).rare("cutter", v.cutter); }
void list(Fields& f, QuickSetup& v) { f("setup", v.setup); }
void list(Fields& f, Mdi& v) { f("block", v.block); }
void list(Fields& f, Load& v) { f("name", v.name)("text", v.text)("folder", v.folder)("dialect", v.dialect); }
void list(Fields& f, Start& v) { f("line", v.line)("lift_mm", v.lift_mm)("regardless", v.regardless); }
void list(Fields& f, SetSwitch& v) { f("which", v.which)("on", v.on); }
void list(Fields& f, OverrideFeed& v) { f("percent", v.percent); }
void list(Fields& f, OverrideSpindle& v) { f("percent", v.percent); }
template <class Empty> requires std::is_empty_v<Empty>
void list(Fields& /*f*/, Empty& /*v*/) {}
void list(Fields& f, sim::Clamp& v) { f("min", v.box.min)("max", v.box.max); }
void list(Fields& f, TimedCommand& v) { f("time_ms", v.time_ms)("command", v.command); }
void list(Fields& f, Box3& v) { f("min", v.min)("max", v.max); }
// clang-format on

void list(Fields& f, RealSession& v) {
    f("name", v.name)("travel", v.travel)("table", v.table)("min_rpm", v.min_rpm)("max_rpm", v.max_rpm);
    f("touch_plate_mm", v.touch_plate_mm)("homing", v.homing)("zero_on_blank", v.zero_on_blank);
    f("reports", v.reports);
}

void list(Fields& f, Recording& v) {
    f("start", v.start)("commands", v.commands)("end_ms", v.end_ms);
    if (v.real || !f.writing()) {
        f("real", v.real);
    }
}

void list(Fields& f, sim::Blank& v) {
    f("min", v.box.min)("max", v.box.max)("material", v.material)("grain_deg", v.grain_deg);
    f.rare("shape", v.shape).rare("bore_mm", v.bore_mm);
}

void list(Fields& f, gcode::Tool& v) {
    f("diameter_mm", v.diameter_mm)("length_mm", v.length_mm)("diameter_wear_mm", v.diameter_wear_mm);
    f("length_wear_mm", v.length_wear_mm)("shape", v.shape)("angle_deg", v.angle_deg);
    f("corner_radius_mm", v.corner_radius_mm)("flute_length_mm", v.flute_length_mm)("stickout_mm",
                                                                                    v.stickout_mm);
    f.rare("orientation", v.orientation);
    expect(v.orientation >= 0 && v.orientation <= 9);
}

void list(Fields& f, Rigging& v) {
    f("blank", v.blank)("spoilboard_mm", v.spoilboard_mm)("clamps", v.clamps)("tape", v.tape);
    f("cutter", v.cutter)("rack", v.rack);
    f.rare("grip_mm", v.grip_mm).rare("tailstock", v.tailstock).rare("preset", v.preset);
}

void list(Fields& f, Switches& v) {
    f("single_block", v.single_block)("block_delete", v.block_delete)("optional_stop", v.optional_stop);
    f("automatic_tool_change", v.automatic_tool_change);
}

void list(Fields& f, Memory& v) {
    std::vector<gcode::Position> offsets(v.offsets.begin(), v.offsets.end());
    f("machine", v.machine_id)("rigging", v.rigging)("offsets", offsets)("tools", v.tools)("tool", v.tool);
    f("switches", v.switches)("mdi_history", v.mdi_history);
    expect(offsets.size() <= v.offsets.size());
    std::ranges::copy(offsets, v.offsets.begin());
}

template <class Value, template <class...> class Template>
constexpr bool is_a = false;
template <template <class...> class Template, class... Arguments>
constexpr bool is_a<Template<Arguments...>, Template> = true;

template <class Value>
Json write(Value& value) {
    if constexpr (std::is_enum_v<Value>) {
        return names_of(value)[static_cast<std::size_t>(value)];
    } else if constexpr (std::is_arithmetic_v<Value> || std::is_same_v<Value, std::string>) {
        return value;
    } else if constexpr (std::is_same_v<Value, Vec2>) {
        return {value.x, value.y};
    } else if constexpr (std::is_same_v<Value, Vec3>) {
        return {value.x, value.y, value.z};
    } else if constexpr (std::is_same_v<Value, gcode::Position>) {
        return {value.xyz.x, value.xyz.y, value.xyz.z, value.a_deg};
    } else if constexpr (std::is_same_v<Value, sim::Cutter>) {
        return sim::format_cutter(value);
    } else if constexpr (std::is_same_v<Value, sim::Setup>) {
        return sim::setup_to_json(value);
    } else if constexpr (std::is_same_v<Value, Command>) {
        Json json = std::visit([](auto& each) { return write(each); }, value);
        json["do"] = name_of(value);
        return json;
    } else if constexpr (is_a<Value, std::optional>) {
        return value ? write(*value) : Json();
    } else if constexpr (is_a<Value, std::vector>) {
        Json json = Json::array();
        for (auto& item : value) {
            json.push_back(write(item));
        }
        return json;
    } else if constexpr (is_a<Value, std::map>) {
        Json json = Json::object();
        for (auto& [number, item] : value) {
            json[std::to_string(number)] = write(item);
        }
        return json;
    } else {
        Json json = Json::object();
        Fields fields(json, true);
        list(fields, value);
        return json;
    }
}

double read_number(const Json& json) {
    expect(json.is_number() && std::abs(json.get<double>()) <= max_number);
    return json.get<double>();
}

std::string read_text(const Json& json) {
    expect(json.is_string());
    return json.get<std::string>();
}

/// Missing coordinates at the end are 0.
std::array<double, 4> read_point(const Json& json, std::size_t fewest, std::size_t most) {
    expect(json.is_array() && json.size() >= fewest && json.size() <= most);
    std::array<double, 4> point{};
    std::ranges::transform(json, point.begin(), read_number);
    return point;
}

template <std::size_t... index>
Command blank_command(std::size_t which, std::index_sequence<index...> /*all*/) {
    Command command;
    ((which == index ? void(command.emplace<index>()) : void()), ...);
    return command;
}

template <class Value>
void read(Json& json, Value& value);

template <class Value>
void read_fields(Json& json, Value& value) {
    if constexpr (std::is_same_v<Value, sim::Blank>) {
        if (json.is_string()) {
            value = sim::parse_blank(read_text(json));
            return;
        }
    } else if constexpr (std::is_same_v<Value, gcode::Tool>) {
        if (json.is_string()) {
            const auto tool = gcode::parse_tool(read_text(json));
            expect(tool.has_value());
            value = *tool;
            return;
        }
    }
    expect(json.is_object());
    Fields fields(json, false);
    list(fields, value);
    fields.refuse_others();
}

template <class Value>
void read(Json& json, Value& value) {
    if constexpr (std::is_enum_v<Value>) {
        const Names names = names_of(value);
        const auto found = std::ranges::find(names, read_text(json));
        expect(found != names.end());
        value = static_cast<Value>(found - names.begin());
    } else if constexpr (std::is_same_v<Value, bool>) {
        expect(json.is_boolean());
        value = json.get<bool>();
    } else if constexpr (std::is_arithmetic_v<Value>) {
        const double number = read_number(json);
        expect(std::abs(number) <= static_cast<double>(std::numeric_limits<Value>::max()));
        value = static_cast<Value>(number);
        expect(static_cast<double>(value) == number);
    } else if constexpr (std::is_same_v<Value, std::string>) {
        value = read_text(json);
    } else if constexpr (std::is_same_v<Value, Vec2>) {
        const auto point = read_point(json, 2, 2);
        value = {point[0], point[1]};
    } else if constexpr (std::is_same_v<Value, Vec3>) {
        const auto point = read_point(json, 3, 3);
        value = {point[0], point[1], point[2]};
    } else if constexpr (std::is_same_v<Value, gcode::Position>) {
        const auto point = read_point(json, 3, 4);
        value = {{point[0], point[1], point[2]}, point[3]};
    } else if constexpr (std::is_same_v<Value, sim::Cutter>) {
        value = sim::parse_cutter(read_text(json));
    } else if constexpr (std::is_same_v<Value, sim::Setup>) {
        value = sim::setup_from_json(json);
    } else if constexpr (std::is_same_v<Value, Command>) {
        const auto found = std::ranges::find(
            command_names, json.contains("do") && json["do"].is_string() ? read_text(json["do"]) : "");
        if (found == command_names.end()) {
            throw BadValue{"do"};
        }
        value = blank_command(static_cast<std::size_t>(found - command_names.begin()),
                              std::make_index_sequence<command_names.size()>());
        std::visit([&](auto& each) { read_fields(json, each); }, value);
    } else if constexpr (is_a<Value, std::optional>) {
        if (!json.is_null()) {
            read(json, value.emplace());
        }
    } else if constexpr (is_a<Value, std::vector>) {
        expect(json.is_array() || json.empty());  // Lua cannot tell an empty list from an empty table
        value.clear();
        for (Json& item : json) {
            read(item, value.emplace_back());
        }
    } else if constexpr (is_a<Value, std::map>) {
        expect(json.is_object());
        for (const auto& item : json.items()) {
            const auto number = parse_number(item.key());
            expect(number && *number >= 0 && *number <= 1e6);
            read(item.value(), value[static_cast<int>(*number)]);
        }
    } else {
        read_fields(json, value);
    }
}

template <class Value>
Fields& Fields::operator()(const char* key, Value& value) {
    known_.insert(key);
    if (writing_) {
        json_[key] = write(value);
    } else if (json_.contains(key)) {
        try {
            read(json_[key], value);
        } catch (const BadValue& bad) {
            throw BadValue{bad.key.empty() ? key : bad.key};
        }
    }
    return *this;
}

template <class Value>
std::string format_stored(Value value) {
    Json json = write(value);
    json["format"] = format_version;
    return json.dump(1, ' ', false, Json::error_handler_t::replace) + "\n";
}

template <class Value>
Value parse_stored(std::string_view text) {
    const auto shallow = [](int depth, Json::parse_event_t /*event*/, Json& /*parsed*/) {
        return depth <= max_depth;
    };
    Json json = Json::parse(text, shallow, false);
    if (!json.is_object() || !json["format"].is_number()) {
        throw UserError("bad-workshop", msg("This is not a stored state of the control."));
    }
    if (json["format"].get<double>() > format_version) {
        throw UserError("newer-format",
                        msg("The state of the control was stored by a newer version of Stanok."));
    }
    try {
        Value value;
        read(json, value);
        return value;
    } catch (const BadValue& bad) {
        throw UserError("bad-workshop", msg("The stored state of the control has a wrong \"{0}\".", bad.key));
    }
}

void check(const Memory& memory) {
    const auto& blank = memory.rigging.blank;
    const Vec3 size = blank ? blank->box.size() : Vec3(1);
    if (std::min({size.x, size.y, size.z}) <= 0 || std::max({size.x, size.y, size.z}) > 1e4) {
        throw UserError("bad-workshop", msg("The stored state of the control has a wrong \"{0}\".", "blank"));
    }
}

}  // namespace

std::string_view name_of(const Command& command) {
    return command_names[command.index()];
}

nlohmann::json command_to_json(const Command& command) {
    Command copy = command;
    return write(copy);
}

Command command_from_json(const nlohmann::json& json) {
    try {
        Json copy = json;
        Command command;
        read(copy, command);
        return command;
    } catch (const BadValue& bad) {
        throw UserError("bad-command", msg("A command of the control has a wrong \"{0}\".", bad.key));
    } catch (const UserError& error) {
        throw UserError("bad-command", error.finding().what);
    }
}

std::string format_memory(const Memory& memory) {
    return format_stored(memory);
}

Memory parse_memory(std::string_view text) {
    auto memory = parse_stored<Memory>(text);
    check(memory);
    return memory;
}

std::string format_recording(const Recording& recording) {
    return format_stored(recording);
}

Recording parse_recording(std::string_view text) {
    auto recording = parse_stored<Recording>(text);
    check(recording.start);
    return recording;
}

}  // namespace stanok::control

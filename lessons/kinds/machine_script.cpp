// Commands written in Lua, and the control's state as a Lua table.
#include "lessons/kinds/machine_script.hpp"

#include <array>
#include <cmath>

#include <nlohmann/json.hpp>

#include "base/error.hpp"
#include "base/strings.hpp"

namespace stanok::lessons {
namespace {

constexpr double longest_wait_s = 3600;
/// Where a blank is laid if the task does not say.
constexpr Vec2 usual_corner{100, 100};

nlohmann::json to_json(const Spec& spec) {
    const Value& value = spec.value();
    if (value.is(Value::Type::number)) {
        const double number = spec.number();
        return number == std::floor(number) ? nlohmann::json(static_cast<std::int64_t>(number))
                                            : nlohmann::json(number);
    }
    if (!value.is(Value::Type::table)) {
        return value.is(Value::Type::string) ? nlohmann::json(spec.fragment().original)
                                             : nlohmann::json(value.is_true());
    }
    nlohmann::json json = value.fields.empty() ? nlohmann::json::array() : nlohmann::json::object();
    for (const Value::Field& field : value.fields) {
        json[field.name] = to_json(spec[field.name]);
    }
    for (const Spec& item : value.fields.empty() ? spec.items() : std::vector<Spec>()) {
        json.push_back(to_json(item));
    }
    return json;
}

class ActionReader {
public:
    explicit ActionReader(const Exercise& exercise)
        : exercise_(exercise), blank_(exercise.workplace.setup.blank) {
        lay_blank(usual_corner);
    }

    Action read(const Spec& spec) {
        const std::string name = spec.value().is(Value::Type::string) ? spec.word() : spec.item(0).word();
        nlohmann::json json = nlohmann::json::object();
        for (const Value::Field& field : spec.value().fields) {
            if (field.name != "wait" && (field.name != "at" || name != "place-blank")) {
                json[field.name] = to_json(spec[field.name]);
            }
        }
        const std::optional<double> wait_s =
            spec["wait"] ? std::optional(spec["wait"].between(0, longest_wait_s)) : std::nullopt;
        if (const std::optional<control::Command> usual =
                json.empty() ? usual_command(name, spec) : std::nullopt) {
            return {*usual, wait_s};
        }
        json["do"] = name;
        try {
            return {without_files(control::command_from_json(json)), wait_s};
        } catch (const UserError& error) {
            spec.fail(error.finding().what);
        }
    }

private:
    void lay_blank(Vec2 corner) {
        const Vec3 shift(corner - Vec2(blank_.box.min), 0);
        blank_.box = {blank_.box.min + shift, blank_.box.max + shift};
    }

    std::optional<control::Command> usual_command(const std::string& name, const Spec& spec) {
        const sim::Setup& setup = exercise_.workplace.setup;
        if (name == "quick-setup" && exercise_.workplace.has_blank) {
            return control::QuickSetup{setup};
        }
        if (name == "place-blank") {
            lay_blank(spec["at"] ? spec["at"].point() : usual_corner);
            return control::PlaceBlank{blank_};
        }
        if (name == "hold-blank") {
            return control::HoldBlank{control::corner_clamps(blank_)};
        }
        if (name == "fit-cutter") {
            return control::FitCutter{setup.default_cutter};
        }
        if (name == "load") {
            return load_listing(exercise_);
        }
        return std::nullopt;
    }

    const Exercise& exercise_;
    sim::Blank blank_;  ///< Where the last command laid it.
};

Value flags_of(const control::PerAxis<bool>& flags) {
    using enum control::Axis;
    Value table = Value::table();
    table.set("x", Value::flag(flags[x]))
        .set("y", Value::flag(flags[y]))
        .set("z", Value::flag(flags[z]))
        .set("all", Value::flag(flags[x] && flags[y] && flags[z]));
    return table;
}

Value tools_of(const gcode::ToolTable& listed) {
    Value tools = Value::table();
    for (const auto& [number, tool] : listed.tools) {
        Value entry = Value::table();
        entry.set("diameter", Value::of(tool.diameter_mm))
            .set("length", Value::of(tool.length_mm))
            .set("diameter_wear", Value::of(tool.diameter_wear_mm))
            .set("length_wear", Value::of(tool.length_wear_mm));
        tools.set('T' + std::to_string(number), std::move(entry));
    }
    return tools;
}

void add_workshop(const control::Workshop& workshop, const control::Snapshot& now, Value& state) {
    constexpr std::array gauges{"none", "plate", "paper"};
    const control::Rigging& rigging = workshop.rigging();
    if (rigging.blank) {
        const Vec3 corner(Vec2(rigging.blank->box.min), rigging.blank->top());
        state.set("blank", Value::of(rigging.blank->box.size()))
            .set("tip", Value::of(now.tip.xyz - corner))
            .set("zero", Value::of(now.work_zero - corner));
    }
    if (rigging.cutter) {
        state.set("cutter", Value::of(sim::format_cutter(*rigging.cutter)));
    }
    state.set("held", Value::flag(rigging.held()))
        .set("cuts", Value::of(static_cast<double>(workshop.part().size())))
        .set("gauge", Value::of(gauges.at(static_cast<std::size_t>(now.gauge))))
        .set("paper", Value::of(std::string(name_of(now.paper))));
}

}  // namespace

std::vector<Action> read_actions(const Spec& list, const Exercise& exercise) {
    ActionReader reader(exercise);
    std::vector<Action> actions;
    for (const Spec& spec : list.list()) {
        actions.push_back(reader.read(spec));
    }
    return actions;
}

control::Command load_listing(const Exercise& exercise) {
    return control::Load{exercise.task_id + ".nc", exercise.listing.shown()};
}

void perform(std::span<const Action> actions, control::Control& control) {
    for (const Action& action : actions) {
        control.execute(action.command);
        if (action.wait_s) {
            control.advance(*action.wait_s);
        } else {
            control.settle(longest_wait_s);
        }
        if (control.snapshot().time_s > longest_wait_s) {
            throw UserError("bad-task", msg("The machine works for more than an hour."));
        }
    }
}

control::Command without_files(control::Command command) {
    if (auto* load = std::get_if<control::Load>(&command)) {
        load->folder.clear();
    } else if (auto* choice = std::get_if<control::ChooseMachine>(&command)) {
        std::erase_if(choice->id,
                      [](char letter) { return letter == '.' || letter == '/' || letter == '\\'; });
    }
    return command;
}

Value machine_state(const control::Control& control, const std::map<std::string, int>& did) {
    const control::Snapshot now = control.snapshot();
    Value counts = Value::table();
    for (const auto& [name, count] : did) {
        counts.set(name, Value::of(count));
    }
    Value modes = Value::table();
    for (const std::string_view code : split(now.active_modes, ' ')) {
        modes.set(code, Value::flag(true));
    }
    Value state = Value::table();
    state.set("did", std::move(counts))
        .set("mode", Value::of(std::string(name_of(now.mode))))
        .set("homed", flags_of(now.homed))
        .set("zeroed", flags_of(now.zeroed))
        .set("machine", Value::of(now.machine.xyz))
        .set("work", Value::of(now.work.xyz))
        .set("tool", Value::of(now.tool))
        .set("tools", tools_of(control.state().tools))
        .set("spindle", Value::flag(now.spindle_on))
        .set("rpm", Value::of(now.rpm))
        .set("coolant", Value::flag(now.coolant_on))
        .set("modes", std::move(modes))
        .set("loaded", Value::flag(now.loaded))
        .set("line", Value::of(now.line))
        .set("feed_override", Value::of(now.overrides.feed_percent))
        .set("spindle_override", Value::of(now.overrides.spindle_percent))
        .set("single_block", Value::flag(now.switches.single_block))
        .set("block_delete", Value::flag(now.switches.block_delete))
        .set("optional_stop", Value::flag(now.switches.optional_stop));
    add_workshop(control.workshop(), now, state);
    return state;
}

}  // namespace stanok::lessons

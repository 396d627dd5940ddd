// Reads a task's wood, cutters, clamps and control settings.
#include <algorithm>

#include "base/error.hpp"
#include "base/numbers.hpp"
#include "lessons/task/readers.hpp"
#include "sim/shop/round_blank.hpp"
#include "sim/shop/turning_tool.hpp"

namespace stanok::lessons {
namespace {

const ConstructorRegistration board_constructor("board");
const ConstructorRegistration bar_constructor("bar");
const ConstructorRegistration clamp_constructor("clamp");
const ConstructorRegistration flat_constructor("flat");
const ConstructorRegistration ball_constructor("ball");
const ConstructorRegistration bull_constructor("bull");
const ConstructorRegistration vee_constructor("vee");
const ConstructorRegistration drill_constructor("drill");

Vec3 read_place(const Spec& spec) {
    const Spec z = spec.item(2);
    return {spec.point(), z ? z.coordinate() : 0};
}

sim::Blank read_board(const Spec& board) {
    board.allow({"at", "material", "grain", "taped"}, 3);
    const Vec3 corner = board["at"] ? read_place(board["at"]) : Vec3(0);
    return {.box = {corner - Vec3(0, 0, board.item(2).positive()),
                    corner + Vec3(board.item(0).positive(), board.item(1).positive(), 0)},
            .material = board["material"].word_or(""),
            .grain_deg = board["grain"].number_or(0)};
}

sim::Blank read_bar(const Spec& bar) {
    bar.allow({"material"}, 2);
    sim::Blank blank =
        sim::round_blank(sim::BlankShape::bar, bar.item(0).positive(), bar.item(1).positive(), Vec3(0));
    blank.material = bar["material"].word_or("");
    return blank;
}

sim::Cutter read_cutter(const Spec& tool) {
    tool.allow({"number", "flute", "stickout", "teeth", "length", "listed"}, 2);
    std::string text = std::string(tool.made_by()) + ':' + format_number(tool.item(0).positive(), 6);
    if (tool.item(1) || tool.made_by() == "vee") {
        text += ':' + format_number(tool.item(1).positive_or(90), 6);
    }
    for (const std::string key : {"flute", "stickout", "teeth"}) {
        if (tool[key]) {
            text += ':' + key + '=' + format_number(tool[key].positive());
        }
    }
    try {
        return sim::parse_milling_cutter(text);
    } catch (const UserError& error) {
        tool.fail(error.finding().what);
    }
}

int number_of(const Spec& tool, std::size_t index) {
    return tool["number"] ? tool["number"].integer(1, 9999) : static_cast<int>(index) + 1;
}

sim::Setup read_setup(const Spec& task, const std::vector<Spec>& tools) {
    sim::Setup setup;
    const Spec stock = task["stock"];
    if (stock) {
        setup.blank = stock.made_by() == "bar" ? read_bar(stock) : read_board(stock);
    }
    for (const Spec& clamp : task["clamps"].list()) {
        clamp.allow({"from", "size", "height"});
        const Vec2 from = clamp["from"].point();
        const Vec2 size(clamp["size"].item(0).positive(), clamp["size"].item(1).positive());
        setup.clamps.push_back(
            {{{from, setup.table_z()}, {from + size, setup.blank.top() + clamp["height"].positive_or(15)}}});
    }
    setup.held_from_below = stock["taped"].flag_or(setup.clamps.empty());
    for (std::size_t index = 0; index < tools.size(); ++index) {
        setup.cutters[number_of(tools[index], index)] = read_cutter(tools[index]);
    }
    if (!tools.empty()) {
        setup.first_tool = number_of(tools.front(), 0);
        setup.default_cutter = setup.cutters[setup.first_tool];
    }
    if (const Spec machine = task["machine"]) {
        if (machine.word().find_first_of("./\\") != std::string::npos) {  // a lesson names no files
            machine.fail(msg("“{0}” must be a machine's id.", "machine"));
        }
        setup.machine = sim::load_machine(machine.word());
    }
    return setup;
}

}  // namespace

Workplace read_workplace(const Spec& task) {
    const std::vector<Spec> tools = task["tools"].list();
    Workplace workplace = workplace_for(read_setup(task, tools));
    workplace.has_blank = static_cast<bool>(task["stock"]);
    for (std::size_t index = 0; index < tools.size(); ++index) {
        gcode::Tool& listed = workplace.start.tools.tools[number_of(tools[index], index)];
        listed.length_mm = tools[index]["length"].number_or(0);
        listed.diameter_mm = tools[index]["listed"].number_or(listed.diameter_mm);
    }
    if (task["dialect"]) {
        workplace.dialect =
            gcode::all_dialects.at(task["dialect"].one_of({"iso", "fanuc", "linuxcnc", "grbl"}));
    }
    if (const Spec offsets = task["offsets"]) {
        const std::vector<std::string_view> systems{"G54", "G55", "G56", "G57", "G58", "G59"};
        offsets.allow(systems);
        for (std::size_t index = 0; index < systems.size(); ++index) {
            if (const Spec origin = offsets[systems[index]]) {
                workplace.start.work_systems.at(index).origin.xyz = read_place(origin);
            }
        }
        workplace.setup.work_origin = workplace.start.work_systems[0].origin.xyz;
    }
    workplace.start.position.xyz = task["start"] ? read_place(task["start"]) : workplace.setup.start();
    return workplace;
}

}  // namespace stanok::lessons

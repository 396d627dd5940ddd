#include "sim/run/job.hpp"

#include "base/error.hpp"
#include "sim/lathe/lathe_job.hpp"
#include "sim/shop/program_header.hpp"
#include "sim/shop/round_blank.hpp"
#include "sim/shop/turning_tool.hpp"

namespace stanok::sim {
namespace {

void start_over(const Setup& setup, gcode::Options& options) {
    options.start.position.xyz = setup.start();
    options.start.work_systems[0].origin.xyz = setup.work_origin;
    if (!setup.placed) {  // with no machine round the job, G28 and G53 must not lead into the wood
        options.machine_zero.xyz = setup.start();
    }
}

void choose_cutters(const JobChoices& choices, gcode::Options& options, Setup& setup) {
    gcode::ToolTable& table = options.start.tools;
    for (auto& [number, tool] : table.tools) {
        setup.cutters[number] = cutter_from(tool);
        tool.length_mm = 0;  // each tool is taken to be as long as the table says, so the tip is unaffected
    }
    if (choices.cutter) {
        setup.cutters.clear();
        setup.default_cutter = *choices.cutter;
        table.fallback = tool_from(*choices.cutter);
        options.use_described_tools = false;
    }
}

Job read_mill_job(std::string_view text, gcode::Options options, const JobChoices& choices,
                  const ProgramHeader& header) {
    Job job;
    Setup& setup = job.setup;
    apply_header(header, setup);
    choose_cutters(choices, options, setup);
    if (choices.machine && choices.machine->is_lathe()) {
        throw UsageError("bad-stock", msg("{0} is a lathe, so its stock is written as turned:60x100.",
                                          choices.machine->name));
    }
    require_milling(setup.default_cutter);
    for (const auto& [number, cutter] : setup.cutters) {
        require_milling(cutter);
    }
    setup.machine = choices.machine;
    setup.grip_mm = choices.grip_mm.value_or(0);  // the tool starts above the chuck
    start_over(setup, options);
    job.program = gcode::interpret(text, options);
    job.blank_fitted = !header.blank;
    if (job.blank_fitted) {
        setup.blank = fit_blank(job.program.moves, setup);
        if (setup.start() != options.start.position.xyz) {
            start_over(setup, options);
            job.program = {};  // frees the first reading before the second is made
            job.program = gcode::interpret(text, options);
        }
    }
    for (const std::string& clamp : choices.clamps) {
        setup.clamps.push_back(parse_clamp(clamp, setup.blank));
    }
    return job;
}

void choose_holding(const JobChoices& choices, Setup& setup) {
    if (!choices.grip_mm && !choices.tailstock) {
        return;
    }
    if (!setup.blank.is_round()) {
        throw UsageError("bad-stock", msg("Only round stock is held in a chuck or by a tailstock."));
    }
    const RoundAxis axis = axis_of(setup.blank);
    setup.grip_mm = choices.grip_mm.value_or(setup.grip_mm);
    setup.tailstock = setup.tailstock || choices.tailstock;
    if (setup.grip_mm < 0 || setup.grip_mm > axis.to_mm - axis.from_mm) {
        throw UsageError("bad-stock",
                         msg("The jaws can grip from 0 to {0} mm of this stock.", axis.to_mm - axis.from_mm));
    }
}

}  // namespace

gcode::Options options_for(const Setup& setup, gcode::Options options) {
    start_over(setup, options);
    options.start.tools.fallback = tool_from(setup.default_cutter);
    for (const auto& [number, cutter] : setup.cutters) {
        options.start.tools.tools.emplace(number, tool_from(cutter));
    }
    options.use_described_tools = false;
    if (setup.blank.shape == BlankShape::turned) {
        options.lathe = true;
    }
    return options;
}

Job read_job(std::string_view text, gcode::Options options, const JobChoices& choices) {
    ProgramHeader header = read_header(text);
    if (choices.blank) {
        header.blank = choices.blank;
    }
    const auto read = is_for_lathe(text, options, choices, header) ? read_lathe_job : read_mill_job;
    Job job = read(text, std::move(options), choices, header);
    choose_holding(choices, job.setup);
    return job;
}

}  // namespace stanok::sim

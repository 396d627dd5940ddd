#include "sim/run/job.hpp"

#include "sim/shop/program_header.hpp"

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

}  // namespace

gcode::Options options_for(const Setup& setup, gcode::Options options) {
    start_over(setup, options);
    options.start.tools.fallback = tool_from(setup.default_cutter);
    for (const auto& [number, cutter] : setup.cutters) {
        options.start.tools.tools.emplace(number, tool_from(cutter));
    }
    options.use_described_tools = false;
    return options;
}

Job read_job(std::string_view text, gcode::Options options, const JobChoices& choices) {
    Job job;
    Setup& setup = job.setup;
    ProgramHeader header = read_header(text);
    if (choices.blank) {
        header.blank = choices.blank;
    }
    apply_header(header, setup);
    choose_cutters(choices, options, setup);
    setup.machine = choices.machine;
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

}  // namespace stanok::sim

#include "cam/milling/program.hpp"

#include <algorithm>

#include "base/error.hpp"
#include "base/numbers.hpp"
#include "cam/milling/strategies/strategies.hpp"
#include "interpreter/writer.hpp"
#include "sim/shop/program_header.hpp"

namespace stanok::cam {
namespace {

/// The T number of a cutter, which is added to the header if it is new.
int tool_number(const sim::Cutter& cutter, sim::ProgramHeader& header) {
    const int next = header.cutters.empty() ? 1 : header.cutters.rbegin()->first + 1;
    const int number = find_cutter(header.cutters, cutter).value_or(next);
    header.cutters.try_emplace(number, cutter);
    return number;
}

void write_drilling_cycle(const Toolpath& toolpath, gcode::Dialect dialect, gcode::Writer& writer) {
    const auto word = [&](char letter, double value) {
        const std::string digits = format_number(value);
        const bool needs_point = dialect == gcode::Dialect::fanuc && digits.find('.') == std::string::npos;
        return letter + digits + (needs_point ? "." : "");
    };
    const auto place = [&](Vec2 hole) { return word('X', hole.x) + ' ' + word('Y', hole.y); };
    const Operation& operation = toolpath.operation;
    const double depth = drilling_depth_mm(operation);
    const bool pecks = operation.pass_mm < depth + approach_mm;
    writer.raw((pecks ? "G98 G83 " : "G98 G81 ") + place(toolpath.holes.front()) + ' ' + word('Z', -depth) +
               ' ' + word('R', approach_mm) + (pecks ? ' ' + word('Q', operation.pass_mm) : "") + ' ' +
               word('F', operation.plunge_mm_min));
    for (const Vec2 hole : std::span(toolpath.holes).subspan(1)) {
        writer.raw(place(hole));
    }
    writer.raw("G80");
    writer.assume_position(toolpath.motions.back().to);
}

}  // namespace

std::string write_milling_program(const MillingPlan& plan) {
    const MillingJob& job = plan.job;
    if (const auto error = std::ranges::find(plan.findings, Severity::error, &Finding::severity);
        error != plan.findings.end()) {
        throw UserError(*error);
    }
    sim::ProgramHeader header{plan.blank, job.magazine};
    for (const Operation& operation : job.operations) {
        if (operation.enabled) {
            tool_number(operation.cutter, header);
        }
    }
    if (std::ranges::none_of(job.operations, &Operation::enabled)) {
        throw UserError("nothing-to-cut", msg("The job has no operations yet."));
    }
    gcode::Writer writer({.dialect = job.dialect});
    writer.begin(job.title);
    for (const std::string& comment : sim::header_comments(header)) {
        writer.comment(comment);
    }
    const double safe_z = job.conditions.safe_z_mm;
    int fitted = 0;
    int number = 0;
    for (std::size_t index = 0; index < job.operations.size(); ++index) {
        const Toolpath& toolpath = *plan.toolpaths[index];
        if (!job.operations[index].enabled) {
            continue;
        }
        writer.comment(std::to_string(++number) + ". " + title_of(job.operations[index]).text());
        if (const int tool = tool_number(toolpath.operation.cutter, header); tool != fitted) {
            if (job.home && fitted != 0) {
                writer.rapid_to({{*job.home, safe_z}});
            }
            writer.write({.action = gcode::ToolChange{fitted = tool}});
        }
        writer.rapid_to_height(safe_z);
        writer.write({.action = gcode::Spindle{gcode::Rotation::clockwise, toolpath.operation.rpm}});
        if (job.home && number == 1) {
            writer.rapid_to({{*job.home, safe_z}});
        }
        writer.rapid_to(toolpath.motions.front().from);
        if (!toolpath.holes.empty() && job.dialect != gcode::Dialect::grbl) {
            write_drilling_cycle(toolpath, job.dialect, writer);
            continue;
        }
        for (const gcode::Motion& motion : toolpath.motions) {
            writer.write({.action = motion});
        }
    }
    if (job.home) {
        writer.rapid_to({{*job.home, safe_z}});
    }
    writer.end();
    return writer.take();
}

}  // namespace stanok::cam

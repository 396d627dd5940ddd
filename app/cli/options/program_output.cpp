#include "app/cli/options/program_output.hpp"

#include <nlohmann/json.hpp>

#include "base/error.hpp"
#include "base/files.hpp"
#include "base/strings.hpp"

namespace stanok::cli {

Option output_option() {
    return {"-o", "FILE", msg("Write the program to this file instead of printing it.")};
}

Option output_dialect_option() {
    return {"--dialect", "NAME", msg("iso (the default), fanuc, linuxcnc or grbl.")};
}

gcode::Dialect output_dialect(const Arguments& arguments) {
    const std::string name = lower_case(arguments.text("--dialect"));
    const std::optional<gcode::Dialect> dialect = gcode::dialect_named(name);
    if (!dialect && arguments.has("--dialect") && name != "auto") {
        throw UsageError("bad-option",
                         msg("{0} takes one of: {1}.", "--dialect", "iso, fanuc, linuxcnc, grbl, auto"));
    }
    return dialect.value_or(gcode::Dialect::iso);
}

void deliver_program(const std::string& program, const Arguments& arguments, Report& report) {
    if (arguments.has("-o")) {
        write_file(path_from_utf8(arguments.text("-o")), program);
    } else {
        report.print(program);
        report.json()["program"] = program;
    }
}

}  // namespace stanok::cli

// The editor's program in other forms: the lines that a GRBL machine is sent, and a table of its moves.
#include <algorithm>

#include "app/gui/program/program_files.hpp"
#include "app/gui/program/program_model.hpp"
#include "app/gui/shell/shell.hpp"
#include "app/gui/widgets/dialogs.hpp"
#include "app/serial/lowering.hpp"
#include "base/error.hpp"
#include "base/files.hpp"
#include "base/strings.hpp"
#include "interpreter/move_table.hpp"

namespace stanok::gui {
namespace {

namespace fs = std::filesystem;

struct Exporting {
    explicit Exporting(Workbench& workbench) : job(workbench.activity) {}

    Job job;
};

struct Export {
    std::string text;
    Findings findings;
    bool depends_on_machine = false;
};

using Convert = Export (*)(const std::string& program, const gcode::Options& options);

Export grbl_lines(const std::string& program, const gcode::Options& options) {
    serial::Post post;
    bool probes = false;
    const gcode::Summary summary = gcode::interpret(program, options, [&](const gcode::Move& move) {
        post.add(move);
        probes = probes || (move.motion() != nullptr && move.motion()->probe != gcode::Probe::none);
    });
    Findings findings = post.finish(summary);
    return {post.text(), std::move(findings), probes || serial::needs_machine_zero(summary)};
}

Export move_table(const std::string& program, const gcode::Options& options) {
    std::string table(gcode::move_table_header);
    gcode::Summary summary = gcode::interpret(program, options, [&](const gcode::Move& move) {
        if (const gcode::Motion* motion = move.motion()) {
            gcode::append_move_row(table, *motion);
        }
    });
    return {std::move(table), std::move(summary.findings)};
}

Notice write(const Export& made, const fs::path& file) {
    const auto error = std::ranges::find(made.findings, Severity::error, &Finding::severity);
    if (error != made.findings.end()) {
        return {Severity::error,
                msg("Nothing was written, because of line {0}. {1}", error->line, error->text())};
    }
    write_file(file, made.text);
    const Message saved = msg("Saved as {0}", path_to_utf8(file));
    if (!made.depends_on_machine) {
        return {Severity::note, saved};
    }
    return {Severity::warning,
            msg("{0}: {1}", saved,
                msg("The program probes or uses G28, G30 or G53, so its lines depend on the machine. "
                    "These are for a work zero at machine zero."))};
}

void export_as(Shell& shell, const FileKind& kind, const std::string& suffix, Convert convert) {
    Workbench& workbench = shell.workbench();
    ProgramModel& program = workbench.shared<ProgramModel>();
    const fs::path source = program.document().path();
    fs::path name = source.parent_path() / path_from_utf8(replace_all(program.title(), "/", "-")).stem();
    const auto file = ask_file_to_save(shell.window(), msg("Export the Program"), kind, name += suffix);
    if (!file) {
        return;
    }
    if (std::error_code ignored; fs::equivalent(*file, source, ignored)) {
        throw UsageError("usage", msg("The export would replace the program itself."));
    }
    workbench.shared<Exporting>().job.start(
        msg("Writing {0}", path_to_utf8(file->filename())),
        [text = program.document().text(), options = program.options(), file = *file,
         convert](Progress& progress) mutable {
            options.progress = &progress;
            return write(convert(*text, options), file);
        },
        [&workbench](const Notice& notice) { workbench.notify(notice); });
}

void install(Shell& shell) {
    shell.add_command({.id = "file.export-grbl",
                       .label = msg("Export the Lines for GRBL…"),
                       .menu = Menu::file,
                       .order = 620,
                       .run = [&shell] { export_as(shell, program_kind(), "-grbl.nc", grbl_lines); }});
    shell.add_command({.id = "file.export-moves",
                       .label = msg("Export the Moves as CSV…"),
                       .menu = Menu::file,
                       .order = 630,
                       .run = [&shell] { export_as(shell, {msg("Tables"), "*.csv"}, ".csv", move_table); }});
}

const Feature feature(install);

}  // namespace
}  // namespace stanok::gui

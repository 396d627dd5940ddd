// The Workshop and Trace tabs, and the commands that work them.
#include <wx/panel.h>
#include <wx/sizer.h>
#include <wx/weakref.h>

#include "app/gui/program/program_files.hpp"
#include "app/gui/program/program_model.hpp"
#include "app/gui/shell/shell.hpp"
#include "app/gui/view/comparison.hpp"
#include "app/gui/view/markers.hpp"
#include "app/gui/view/measuring.hpp"
#include "app/gui/view/scene_view.hpp"
#include "app/gui/widgets/dialogs.hpp"
#include "app/gui/widgets/figure_view.hpp"
#include "app/gui/widgets/text.hpp"
#include "base/error.hpp"
#include "base/files.hpp"
#include "sim/export/mesh.hpp"

namespace stanok::gui {
namespace {

using scenery::StandardView;

constexpr int picture_width_px = 1920;

struct Views {
    explicit Views(Workbench& workbench) : export_job(workbench.activity) {}

    wxWeakRef<SceneView> workshop;
    wxWeakRef<SceneView> trace;
    Job export_job;
};

/// The view on the screen; if there is none, the workshop comes forward.
SceneView& front_view(Shell& shell, bool trace_serves = true) {
    Views& views = shell.workbench().shared<Views>();
    if (trace_serves && views.trace && views.trace->IsShownOnScreen()) {
        return *views.trace;
    }
    shell.reveal("workshop-view");
    return *views.workshop;
}

wxWindow* make_pane(wxWindow* parent, Shell& shell, Projection projection) {
    const bool trace = projection == Projection::plan;
    auto* pane = new wxPanel(parent);
    auto* view = new SceneView(pane, shell, projection);
    view->SetName(trace ? L"trace.canvas" : L"view.canvas");
    Views& views = shell.workbench().shared<Views>();
    (trace ? views.trace : views.workshop) = view;

    auto* section = new FigureView(pane);
    section->SetName(L"view.section");
    auto& measuring = shell.workbench().shared<Measuring>();
    const auto show_section = [pane, section, &measuring] {
        const bool has_one = measuring.reading() && measuring.reading()->section;
        section->set_figure(has_one ? *measuring.reading()->section : figure::Figure());
        if (section->Show(has_one)) {
            pane->Layout();
        }
    };
    measuring.changed.connect(section, show_section);

    auto* pictures = new wxBoxSizer(wxVERTICAL);
    pictures->Add(view, wxSizerFlags(3).Expand());
    pictures->Add(section, wxSizerFlags(2).Expand());
    auto* tools = new wxBoxSizer(wxVERTICAL);
    for (const std::string id :
         {"view.fit", "view.whole-machine", "view.look", "view.show-path", "measure.depth", "measure.caliper",
          "measure.hole", "measure.section", "view.compare"}) {
        if (!trace || (id != "view.look" && id != "view.show-path")) {
            wxWindow* button = shell.make_button(pane, id, ButtonLook::icon);
            button->SetMinSize(pane->FromDIP(wxSize(34, 32)));
            tools->Add(button);
        }
    }
    auto* row = new wxBoxSizer(wxHORIZONTAL);
    row->Add(pictures, wxSizerFlags(1).Expand());
    row->Add(tools);
    pane->SetSizer(row);
    pane->SetMinSize(view->GetMinSize());
    show_section();
    return pane;
}

void add_camera_commands(Shell& shell) {
    shell.add_command({.id = "view.fit",
                       .label = msg("Fit the Part"),
                       .icon = "view-fit",
                       .key = "Ctrl+0",
                       .menu = Menu::view,
                       .order = 200,
                       .run = [&shell] { front_view(shell).frame_on(Framing::part); }});
    shell.add_command({.id = "view.whole-machine",
                       .label = msg("Whole Machine"),
                       .icon = "router",
                       .key = "Ctrl+9",
                       .menu = Menu::view,
                       .order = 210,
                       .run = [&shell] { front_view(shell).frame_on(Framing::machine); }});
    struct Side {
        std::string id;
        StandardView view;
        Message label;
    };
    const std::vector<Side> sides{{"corner", StandardView::corner, msg("From a Corner")},
                                  {"top", StandardView::top, msg("From Above")},
                                  {"front", StandardView::front, msg("From the Front")},
                                  {"left", StandardView::left, msg("From the Left")},
                                  {"right", StandardView::right, msg("From the Right")},
                                  {"back", StandardView::back, msg("From Behind")}};
    std::vector<Choice> choices;
    for (const Side& side : sides) {
        choices.push_back({side.label, [&shell, view = side.view] { front_view(shell, false).look(view); }});
        if (choices.size() <= 4) {
            shell.add_command({.id = "view.from-" + side.id,
                               .label = side.label,
                               .key = "Ctrl+" + std::to_string(choices.size()),
                               .menu = Menu::view,
                               .order = 220 + static_cast<int>(choices.size()),
                               .run = choices.back().run});
        }
    }
    shell.add_command(
        {.id = "view.look", .label = msg("Standard Views"), .icon = "view-cube", .choices = [choices] {
             return choices;
         }});
}

void add_switches(Shell& shell) {
    using enum ViewChoices::Switch;
    auto& choices = shell.workbench().shared<ViewChoices>();
    const auto add = [&](Command command, ViewChoices::Switch which) {
        command.menu = Menu::view;
        command.run = [&choices, which] { choices.flip(which); };
        command.checked = [&choices, which] { return choices.is_on(which); };
        shell.add_command(std::move(command));
    };
    add({.id = "view.show-machine", .label = msg("Draw the Machine"), .order = 300}, machine);
    add({.id = "view.show-path",
         .label = msg("Draw the Path"),
         .tip = msg("Draw the path: feeds are solid, rapids dashed, and what is still to do is pale"),
         .icon = "view-path",
         .order = 310},
        path);
    add({.id = "view.see-through", .label = msg("See Through the Wood"), .order = 320}, see_through);
    add({.id = "view.cut-open",
         .label = msg("Cut Round Stock Open"),
         .order = 325,
         .enabled =
             [&scenes = shell.workbench().shared<SceneModel>()] {
                 return scenes.scene().stock && scenes.scene().stock->round();
             }},
        cut_open);
    auto& model = shell.workbench().shared<ViewModel>();
    shell.add_command({.id = "view.name-parts",
                       .label = msg("Name the Machine's Parts"),
                       .menu = Menu::view,
                       .order = 330,
                       .run =
                           [&shell, &model] {
                               front_view(shell, false);
                               model.set_part_picking(model.part_picking() == PartPicking::off
                                                          ? PartPicking::named
                                                          : PartPicking::off);
                           },
                       .checked = [&model] { return model.part_picking() == PartPicking::named; },
                       .enabled = [&model] { return model.part_picking() != PartPicking::quiz; }});
}

void add_measuring(Shell& shell) {
    auto& measuring = shell.workbench().shared<Measuring>();
    const auto add = [&](const std::string& name, MeasuringTool tool, Message label) {
        const int place = static_cast<int>(tool);
        shell.add_command({.id = "measure." + name,
                           .label = std::move(label),
                           .icon = "measure-" + name,
                           .key = "Ctrl+" + std::to_string(4 + place),
                           .menu = Menu::tools,
                           .order = 500 + place,
                           .run =
                               [&shell, &measuring, tool] {
                                   measuring.take_tool(measuring.tool() == tool ? MeasuringTool::none : tool);
                                   front_view(shell).SetFocus();
                               },
                           .checked = [&measuring, tool] { return measuring.tool() == tool; }});
    };
    add("depth", MeasuringTool::depth, msg("Measure a Depth"));
    add("caliper", MeasuringTool::caliper, msg("Measure with Calipers"));
    add("hole", MeasuringTool::hole, msg("Measure a Hole"));
    add("section", MeasuringTool::section, msg("Draw a Section"));
}

std::vector<Choice> comparison_choices(Shell& shell) {
    auto& comparison = shell.workbench().shared<Comparison>();
    std::vector<Choice> choices;
    const auto add_look = [&](TargetLook look, Message label) {
        choices.push_back({std::move(label),
                           [&shell, &comparison, look] {
                               comparison.set_look(look);
                               front_view(shell);
                           },
                           comparison.look() == look});
    };
    if (comparison.has_target()) {
        add_look(TargetLook::hidden, msg("Only What Was Cut"));
        add_look(TargetLook::deviation, msg("Colour Gouges and Leftovers"));
        add_look(TargetLook::ghost, msg("The Target as a Ghost"));
        add_look(TargetLook::alone, msg("The Target Alone"));
    }
    choices.push_back({msg("Compare with Another Program…"), [&shell, &comparison] {
                           if (const auto file = ask_file_to_open(
                                   shell.window(), msg("The program that cuts the target"), program_kind())) {
                               comparison.compare_with_program(*file);
                               front_view(shell);
                           }
                       }});
    if (!comparison.program_name().empty()) {
        choices.push_back({msg("Stop Comparing with {0}", comparison.program_name()),
                           [&comparison] { comparison.forget_program(); }});
    }
    return choices;
}

std::optional<std::filesystem::path> ask_export(Shell& shell, const Message& title, const Message& kind,
                                                const std::string& ending) {
    std::filesystem::path name = shell.workbench().shared<ProgramModel>().document().path().filename();
    name = name.empty() ? path_from_utf8(tr_in("file name", "part")) : name;
    return ask_file_to_save(shell.window(), title, {kind, "*" + ending}, name.replace_extension(ending));
}

void export_file(Shell& shell, const std::filesystem::path& file,
                 std::function<std::string(Progress&)> encode) {
    Workbench& workbench = shell.workbench();
    const std::string name = path_to_utf8(file.filename());
    workbench.shared<Views>().export_job.start(
        msg("Writing {0}", name),
        [file, encode = std::move(encode)](Progress& progress) {
            write_file(file, encode(progress));
            return path_to_utf8(file);
        },
        [&workbench](const std::string& path) { workbench.notify({.text = msg("Saved as {0}", path)}); });
}

void export_picture(Shell& shell) {
    if (const auto file = ask_export(shell, msg("Save the picture"), msg("PNG pictures"), ".png")) {
        front_view(shell).take_picture(picture_width_px, [&shell, file](const Image& image) {
            export_file(shell, *file, [image](Progress&) { return encode_png(image); });
        });
    }
}

void export_part(Shell& shell) {
    const auto stock = shell.workbench().shared<SceneModel>().scene().stock;
    if (!stock) {
        throw UserError("no-blank", msg("There is no blank on the table, so there is no part to export."));
    }
    if (const auto file = ask_export(shell, msg("Save the part"), msg("STL models"), ".stl")) {
        export_file(shell, *file, [stock](Progress& progress) { return sim::encode_stl(*stock, &progress); });
    }
}

void install(Shell& shell) {
    shell.workbench().shared<Markers>();  // it must see which scene each finding arrives in
    add_camera_commands(shell);
    add_switches(shell);
    add_measuring(shell);
    shell.add_command({.id = "view.compare",
                       .label = msg("Compare with a Target"),
                       .icon = "view-compare",
                       .menu = Menu::tools,
                       .order = 510,
                       .choices = [&shell] { return comparison_choices(shell); }});
    shell.add_command({.id = "file.export-png",
                       .label = msg("Export the Picture as PNG…"),
                       .menu = Menu::file,
                       .order = 600,
                       .run = [&shell] { export_picture(shell); }});
    shell.add_command({.id = "file.export-stl",
                       .label = msg("Export the Part as STL…"),
                       .menu = Menu::file,
                       .order = 610,
                       .run = [&shell] { export_part(shell); }});
    shell.add_pane(
        {.id = "workshop-view",
         .area = Area::view_tabs,
         .order = 0,
         .title = msg_in("tab", "Workshop"),
         .create = [&shell](wxWindow* parent) { return make_pane(parent, shell, Projection::space); }});
    shell.add_pane(
        {.id = "trace",
         .area = Area::view_tabs,
         .order = 10,
         .title = msg_in("tab", "Trace"),
         .create = [&shell](wxWindow* parent) { return make_pane(parent, shell, Projection::plan); }});
}

const Feature feature(install);

}  // namespace
}  // namespace stanok::gui

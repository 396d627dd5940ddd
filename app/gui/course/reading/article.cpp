#include "app/gui/course/reading/article.hpp"

#include <map>

#include "app/gui/course/course_model.hpp"
#include "app/gui/course/navigation.hpp"
#include "app/gui/course/reading/definition.hpp"
#include "app/gui/course/reading/look_up.hpp"
#include "app/gui/shell/shell.hpp"
#include "app/gui/widgets/flowing/prose.hpp"
#include "app/gui/widgets/flowing/tile.hpp"

namespace stanok::gui {
namespace {

using lessons::LinkKind;

std::map<std::string, EmbeddedFigure::Make>& embedded_figures() {
    static std::map<std::string, EmbeddedFigure::Make> figures;
    return figures;
}

void open_link(Shell& shell, Prose& text, const lessons::Document& document, const lessons::Link& link) {
    if (link.kind == LinkKind::example) {
        run_example(shell, document.title, document.examples.at(std::stoul(link.target)));
    } else if (link.kind == LinkKind::term || link.kind == LinkKind::code) {
        auto& course = shell.workbench().shared<CourseModel>();
        const lessons::Document entry = link.kind == LinkKind::term
                                            ? term_entry(course.glossary(), link.target, "h3")
                                            : code_summary(link.target);
        show_definition(shell, text, link, entry);
    } else {
        follow(shell, link);
    }
}

wxWindow* make_figure(Column& column, Shell& shell, const std::string& name) {
    const auto found = embedded_figures().find(name);
    if (found != embedded_figures().end()) {
        return found->second(&column, shell);
    }
    return new Tile(&column, "figure.missing",
                    {"warning", Ink::warning, tr("This release has no figure named “{0}”.", name), {}, true});
}

}  // namespace

EmbeddedFigure::EmbeddedFigure(const char* name, Make make) noexcept {
    embedded_figures().emplace(name, make);
}

wxWindow* add_article(Column& column, Shell& shell, const lessons::Document& document,
                      const std::string& name, double text_scale, int gap_above) {
    constexpr std::string_view opening = "<interactive name=\"";
    constexpr std::string_view closing = "</interactive>";
    const auto kept = std::make_shared<const lessons::Document>(document);
    for (std::string_view rest = kept->html;; gap_above = 14) {
        const std::size_t figure = rest.find(opening);
        auto* text = new Prose(&column, std::string(rest.substr(0, figure)), kept->pictures, text_scale);
        column.add(text, gap_above)->SetName(wxString::FromUTF8(name));
        text->on_link = [&shell, text, kept](const std::string& href) {
            if (const auto link = lessons::parse_link(href)) {
                open_link(shell, *text, *kept, *link);
            }
        };
        if (figure == std::string_view::npos) {
            return text;
        }
        rest.remove_prefix(figure + opening.size());
        column.add(make_figure(column, shell, std::string(rest.substr(0, rest.find('"')))), 14);
        rest.remove_prefix(rest.find(closing) + closing.size());
    }
}

}  // namespace stanok::gui

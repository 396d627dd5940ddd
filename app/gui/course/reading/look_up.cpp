#include "app/gui/course/reading/look_up.hpp"

#include <algorithm>

#include "base/strings.hpp"
#include "interpreter/editing/reference.hpp"

namespace stanok::gui {
namespace {

std::string tagged(const std::string& tag, const std::string& text) {
    return "<" + tag + ">" + escape_markup(text) + "</" + tag + ">";
}

lessons::Document no_entry(std::string_view word) {
    return {.html = tagged("p", tr("There is no entry for “{0}”.", word))};
}

std::string label_of(const gcode::ReferenceEntry& entry) {
    return std::string(entry.name) + " — " + tr(entry.title);
}

lessons::Example example_of(const gcode::ReferenceEntry& entry) {
    lessons::Example example{std::string(entry.example), lessons::workplace_for({})};
    example.workplace.has_blank = false;
    example.workplace.start.position = {};
    example.workplace.dialect = entry.dialect;
    return example;
}

}  // namespace

lessons::Document term_entry(const lessons::Glossary& glossary, std::string_view id,
                             const std::string& heading) {
    const lessons::Term* term = glossary.find(id);
    if (term == nullptr) {
        return no_entry(id);
    }
    lessons::Document entry = term->definition;
    entry.title = term->name;
    entry.html = tagged(heading, term->name) + entry.html;
    for (const std::string& name : term->other_names) {
        entry.html += "<p>" + tagged("i", name) + "</p>";
    }
    return entry;
}

lessons::Document code_summary(std::string_view word) {
    const gcode::ReferenceEntry* entry = gcode::find_reference(word);
    if (entry == nullptr) {
        return no_entry(word);
    }
    return {.html = tagged("h3", label_of(*entry)) + tagged("p", tr(entry->description))};
}

lessons::Document code_entry(std::string_view word) {
    const gcode::ReferenceEntry* first = gcode::find_reference(word);
    if (first == nullptr) {
        return no_entry(word);
    }
    lessons::Document page{.title = label_of(*first)};
    for (const gcode::ReferenceEntry& entry : gcode::code_reference()) {
        if (entry.name != first->name) {
            continue;
        }
        page.html += tagged("h2", label_of(entry)) + "<p>" + tagged("i", tr(entry.topic)) + "</p>" +
                     tagged("p", tr(entry.description));
        if (!entry.words.empty()) {
            page.html += tagged("p", tr("Words that it takes: {0}", entry.words));
        }
        if (entry.dialect != gcode::Dialect::iso) {
            page.html +=
                tagged("p", tr("The example is in the {0} dialect.", gcode::dialect_name(entry.dialect)));
        }
        if (!entry.example.empty()) {
            page.html += tagged("pre", std::string(entry.example)) +
                         "<p><a href=\"example:" + std::to_string(page.examples.size()) + "\"></a></p>";
            page.examples.push_back(example_of(entry));
        }
    }
    return page;
}

std::vector<IndexLine> search_codes(std::string_view query) {
    std::vector<IndexLine> lines;
    const auto list = [&](const gcode::ReferenceEntry& entry) {
        if (std::ranges::find(lines, entry.name, &IndexLine::id) == lines.end()) {
            lines.push_back({std::string(entry.name), label_of(entry)});
        }
    };
    if (const gcode::ReferenceEntry* spelled = gcode::find_reference(trim(query))) {
        list(*spelled);
    }
    const std::string words = lower_case(query);
    for (const bool in_full : {false, true}) {
        for (const gcode::ReferenceEntry& entry : gcode::code_reference()) {
            const std::string text = lower_case(
                label_of(entry) + (in_full ? " " + tr(entry.topic) + " " + tr(entry.description) : ""));
            if (std::ranges::all_of(split(words, ' '), [&](std::string_view word) {
                    return text.find(word) != std::string::npos;
                })) {
                list(entry);
            }
        }
    }
    return lines;
}

}  // namespace stanok::gui

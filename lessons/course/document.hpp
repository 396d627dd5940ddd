// Markdown turned into the small HTML that a help window shows. Raw HTML in the source stays text, and
// nothing in the result points outside the product. docs/authoring.md has the conventions.
//
// Besides ordinary tags, the HTML holds:
//   <a href="term:ID">, "code:G01", "task:ID", "lesson:ID", "page:NAME"    links
//   <a href="example:N">    under the listing of examples[N]; a click runs it
//   <img src="picture:N" alt="...">    pictures[N]
//   <interactive name="arc-explorer"></interactive>    a figure to play with
#pragma once

#include <cstdint>
#include <filesystem>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "base/finding.hpp"
#include "base/geometry.hpp"
#include "lessons/task/workplace.hpp"

namespace stanok::lessons {

struct Lesson;
class Translations;

/// A program in the theory that runs at a click.
struct Example {
    std::string program;
    Workplace workplace;
    std::string finding;  ///< The code of the fault that it shows on purpose; usually empty.
    int line = 0;         ///< Of its first block, in the Markdown file.
};

/// An SVG file with its text taken out and translated, since the window's SVG painter draws no text.
struct Picture {
    enum class Anchor : std::uint8_t { start, middle, end };
    struct Label {
        std::string text;
        Vec2 at{0};  ///< On the baseline, in the units of `size`, with Y down.
        double font_size = 14;
        Anchor anchor = Anchor::start;
        bool bold = false;
        std::string colour;  ///< As the file has it, such as "#c00"; empty for the colour of text.
    };

    std::string svg;
    Vec2 size{0};  ///< Of the viewBox, in pixels.
    std::vector<Label> labels;
};

enum class LinkKind : std::uint8_t { term, code, task, lesson, page, example, interactive };

struct Link {
    LinkKind kind = LinkKind::term;
    std::string target;

    bool operator==(const Link&) const = default;
};

/// Reads an href of a document.
std::optional<Link> parse_link(std::string_view href);

struct Document {
    std::string title;  ///< The first heading.
    std::string html;
    std::string plain_text;
    std::vector<Example> examples;
    std::vector<Picture> pictures;
    std::vector<Link> links;  ///< Interactive figures included.
    Findings findings;        ///< What the author has to mend.
};

/// Where a text's pictures are, and how their labels are translated.
struct Surroundings {
    std::filesystem::path folder;  ///< Empty: no picture is read.
    const Translations* translations = nullptr;
    std::string language;
};

Document parse_markdown(std::string_view markdown, const Surroundings& surroundings = {});

/// In that language if the lesson has it, else in English, else in the one that it has.
Document read_theory(const Lesson& lesson, std::string_view language);

}  // namespace stanok::lessons

// Writes HTML from md4c's events. Every tag comes from this file and all text is escaped, so a lesson cannot
// put markup of its own into the window.
#include "lessons/course/document.hpp"

#include <algorithm>
#include <array>

#include <md4c.h>

#include "base/language.hpp"
#include "base/strings.hpp"
#include "lessons/course/course.hpp"
#include "lessons/course/files.hpp"
#include "lessons/course/picture.hpp"

namespace stanok::lessons {
namespace {

constexpr std::array<std::string_view, 7> link_schemes{"term", "code",    "task",       "lesson",
                                                       "page", "example", "interactive"};
constexpr int deepest_nesting = 40;
constexpr std::size_t most_pictures = 100;

std::string_view text_in(const MD_ATTRIBUTE& attribute) {
    return {attribute.text, attribute.size};
}

/// From what follows "gcode" on a fence; nothing if it names no stock.
std::optional<Example> example_for(std::string_view info) {
    sim::Setup setup{.held_from_below = true};
    std::map<std::string_view, std::string> settings;
    for (const std::string_view word : split(info.substr(info.find("gcode") + 5), ' ')) {
        const std::string_view key = word.substr(0, word.find('='));
        const std::string_view value = word.substr(std::min(key.size() + 1, word.size()));
        if (key == "tool") {
            setup.cutters[static_cast<int>(setup.cutters.size()) + 1] = sim::parse_cutter(value);
        } else if (key == "stock" || key == "material" || key == "finding" ||
                   (key == "dialect" && gcode::dialect_named(value))) {
            settings[key] = value;
        } else if (!word.empty()) {
            throw UserError("bad-example", msg("An example cannot take “{0}”.", word));
        }
    }
    if (!settings.contains("stock")) {
        return std::nullopt;
    }
    const bool has_blank = settings["stock"] != "none";
    setup.blank = has_blank ? sim::parse_blank(settings["stock"]) : setup.blank;
    setup.blank.material = settings["material"];
    setup.first_tool = 1;
    setup.default_cutter = setup.cutter(1);
    Example example{.workplace = workplace_for(std::move(setup)), .finding = settings["finding"]};
    example.workplace.has_blank = has_blank;
    example.workplace.dialect = gcode::dialect_named(settings["dialect"]);
    return example;
}

class Writer {
public:
    Writer(std::string_view markdown, const Surroundings& surroundings)
        : markdown_(markdown), surroundings_(surroundings) {}

    Document write() {
        const MD_PARSER parser{.flags = MD_FLAG_NOHTML | MD_FLAG_TABLES,
                               .enter_block = forward<MD_BLOCKTYPE, &Writer::enter_block>,
                               .leave_block = forward<MD_BLOCKTYPE, &Writer::leave_block>,
                               .enter_span = forward<MD_SPANTYPE, &Writer::enter_span>,
                               .leave_span = forward<MD_SPANTYPE, &Writer::leave_span>,
                               .text = [](MD_TEXTTYPE type, const MD_CHAR* text, MD_SIZE size, void* self) {
                                   static_cast<Writer*>(self)->add_text(type, {text, size});
                                   return 0;
                               }};
        md_parse(markdown_.data(), static_cast<MD_SIZE>(markdown_.size()), &parser, this);
        return std::move(document_);
    }

private:
    /// No exception may pass through md4c, which is C.
    template <class Type, void (Writer::*Handle)(Type, const void*)>
    static int forward(Type type, void* detail, void* self) {
        Writer& writer = *static_cast<Writer*>(self);
        try {
            (writer.*Handle)(type, detail);
        } catch (const UserError& error) {
            Finding& finding = writer.document_.findings.emplace_back(error.finding());
            finding.line = finding.file.empty() ? writer.line_ : finding.line;
        }
        return 0;
    }

    void open(const std::string& name, const std::string& attributes = {}) {
        const bool shown = !name.empty() && open_tags_.size() < deepest_nesting && picture_depth_ == 0;
        document_.html += shown ? '<' + name + attributes + '>' : "";
        open_tags_.push_back(shown ? name : "");
    }

    void close() {
        document_.html += open_tags_.back().empty() ? "" : "</" + open_tags_.back() + '>';
        open_tags_.pop_back();
    }

    static std::string tag_of(MD_BLOCKTYPE type) {
        static const std::map<MD_BLOCKTYPE, std::string> tags{
            {MD_BLOCK_QUOTE, "blockquote"}, {MD_BLOCK_UL, "ul"}, {MD_BLOCK_OL, "ol"}, {MD_BLOCK_LI, "li"},
            {MD_BLOCK_CODE, "pre"},         {MD_BLOCK_P, "p"},   {MD_BLOCK_TR, "tr"}};
        return tags.contains(type) ? tags.at(type) : "";
    }

    void enter_block(MD_BLOCKTYPE type, const void* detail) {
        if (type == MD_BLOCK_H) {
            open('h' + std::to_string(static_cast<const MD_BLOCK_H_DETAIL*>(detail)->level));
        } else if (type == MD_BLOCK_TABLE) {
            open("table", R"( border="1" cellspacing="0" cellpadding="4")");
        } else if (type == MD_BLOCK_TH || type == MD_BLOCK_TD) {
            constexpr std::array<const char*, 4> sides{"left", "left", "center", "right"};
            const MD_ALIGN side = static_cast<const MD_BLOCK_TD_DETAIL*>(detail)->align;
            open(type == MD_BLOCK_TH ? "th" : "td", std::string(" align=\"") + sides.at(side) + '"');
        } else {
            document_.html += type == MD_BLOCK_HR ? "<hr>" : "";
            open(tag_of(type));
        }
        block_start_ = document_.plain_text.size();
        block_line_ = 0;
    }

    void leave_block(MD_BLOCKTYPE type, const void* detail) {
        close();
        std::string content =
            type == MD_BLOCK_H || type == MD_BLOCK_CODE ? document_.plain_text.substr(block_start_) : "";
        if (!document_.plain_text.ends_with('\n')) {
            document_.plain_text += '\n';
        }
        if (type == MD_BLOCK_H && document_.title.empty()) {
            document_.title = std::move(content);
        } else if (type == MD_BLOCK_CODE) {
            add_example(*static_cast<const MD_BLOCK_CODE_DETAIL*>(detail), std::move(content));
        }
    }

    void add_example(const MD_BLOCK_CODE_DETAIL& fence, std::string program) {
        std::optional<Example> example =
            text_in(fence.lang) == "gcode" ? example_for(text_in(fence.info)) : std::nullopt;
        if (example) {
            example->program = std::move(program);
            example->line = block_line_;
            document_.html += "<p><a href=\"example:" + std::to_string(document_.examples.size()) + "\">" +
                              escape_markup(msg("▶ Run this example").text(language())) + "</a></p>";
            document_.examples.push_back(std::move(*example));
        }
    }

    std::string language() const {
        return surroundings_.language.empty() ? current_language() : surroundings_.language;
    }

    void enter_span(MD_SPANTYPE type, const void* detail) {
        if (type == MD_SPAN_A) {
            const std::string_view href = text_in(static_cast<const MD_SPAN_A_DETAIL*>(detail)->href);
            const std::optional<Link> link = parse_link(href);
            const bool leads = link && link->kind != LinkKind::example && link->kind != LinkKind::interactive;
            open(leads ? "a" : "", " href=\"" + escape_markup(href) + '"');
            if (!leads) {
                throw UserError(
                    "bad-link",
                    msg("A link must begin with term:, code:, task:, lesson: or page:, and “{0}” does not.",
                        href));
            }
            document_.links.push_back(*link);
        } else if (type == MD_SPAN_IMG) {
            caption_start_ = picture_depth_++ == 0 ? document_.plain_text.size() : caption_start_;
        } else {
            const char* emphasis = type == MD_SPAN_EM ? "i" : "b";
            open(type == MD_SPAN_CODE ? "code" : emphasis);
        }
    }

    void leave_span(MD_SPANTYPE type, const void* detail) {
        if (type != MD_SPAN_IMG) {
            close();
        } else if (--picture_depth_ == 0) {
            add_picture(text_in(static_cast<const MD_SPAN_IMG_DETAIL*>(detail)->src));
        }
    }

    void add_picture(std::string_view source) {
        if (const std::optional<Link> link = parse_link(source);
            link && link->kind == LinkKind::interactive) {
            document_.html += "<interactive name=\"" + escape_markup(link->target) + "\"></interactive>";
            document_.links.push_back(*link);
        } else if (document_.pictures.size() < most_pictures) {
            document_.pictures.push_back(read_picture(source, surroundings_));
            document_.html += "<img src=\"picture:" + std::to_string(document_.pictures.size() - 1) +
                              "\" alt=\"" + escape_markup(document_.plain_text.substr(caption_start_)) +
                              "\">";
        }
    }

    void add_text(MD_TEXTTYPE type, std::string_view text) {
        // md4c gives no line numbers, but most of its texts point into the source.
        if (std::greater_equal()(text.data(), markdown_.data() + counted_) &&
            std::less()(text.data(), markdown_.data() + markdown_.size())) {
            const auto offset = static_cast<std::size_t>(text.data() - markdown_.data());
            line_ +=
                static_cast<int>(std::ranges::count(markdown_.substr(counted_, offset - counted_), '\n'));
            counted_ = offset;
            block_line_ = block_line_ == 0 ? line_ : block_line_;
        }
        const std::string plain = type == MD_TEXT_ENTITY ? decode_entities(text)
                                                         : std::string(type == MD_TEXT_NULLCHAR ? "" : text);
        document_.plain_text += plain;
        if (picture_depth_ == 0) {
            document_.html += type == MD_TEXT_BR ? "<br>" : escape_markup(plain);
        }
    }

    std::string_view markdown_;
    const Surroundings& surroundings_;
    Document document_;
    std::vector<std::string> open_tags_;  ///< Empty for one that is not shown.
    int picture_depth_ = 0;
    std::size_t caption_start_ = 0;
    std::size_t block_start_ = 0;
    std::size_t counted_ = 0;
    int line_ = 1;
    int block_line_ = 0;
};

}  // namespace

std::optional<Link> parse_link(std::string_view href) {
    const std::size_t colon = href.find(':');
    const auto* scheme = std::ranges::find(link_schemes, href.substr(0, colon));
    if (colon == std::string_view::npos || scheme == link_schemes.end()) {
        return std::nullopt;
    }
    return Link{static_cast<LinkKind>(scheme - link_schemes.begin()), std::string(href.substr(colon + 1))};
}

Document parse_markdown(std::string_view markdown, const Surroundings& surroundings) {
    return Writer(markdown, surroundings).write();
}

Document read_theory(const Lesson& lesson, std::string_view language) {
    const std::filesystem::path file = markdown_file(lesson.folder, "theory", language);
    try {
        Document document = parse_markdown(file.empty() ? "" : read_lesson_file(file),
                                           {lesson.folder, lesson.translations.get(), std::string(language)});
        for (Finding& finding : document.findings) {
            finding = in_file(std::move(finding), file);
        }
        return document;
    } catch (const UserError& error) {
        return {.html = escape_markup(error.finding().text()), .findings = {error.finding()}};
    }
}

}  // namespace stanok::lessons

// Finding lessons, their Markdown and glossary, and verifying them.
#include "lessons/course/course.hpp"

#include "base/files.hpp"
#include "lessons/authoring/texts_to_translate.hpp"
#include "lessons/authoring/verify.hpp"
#include "lessons/course/glossary.hpp"
#include "lessons/course/translations.hpp"
#include "tests/lessons/support.hpp"
#include "tests/support/files.hpp"

using namespace stanok;
using namespace stanok::lessons;

namespace {

const std::string good_task =
    "return task { kind = 'choice', title = _'Title', hints = { _'Hint' }, choices = { right 'A', wrong 'B', "
    "wrong 'C' } }";

struct Shelf {
    test::ScratchFolder folder;

    Shelf& add(const std::string& name, const std::string& text) {
        std::filesystem::create_directories((folder.path() / name).parent_path());
        folder.write(name, text);
        return *this;
    }
    Course load() const { return load_course(std::vector{folder.path()}); }
    std::string faults() const {
        return test::errors_of({.findings = verify(load(), {.seeds = 3}).findings});
    }
};

}  // namespace

TEST_CASE("A broken file leaves the rest of the course working", "[course]") {
    Shelf shelf;
    shelf.add("10-late/tasks/1-same.lua", good_task)
        .add("2-early/theory.en.md", "# The *early* one\n\nText.")
        .add("2-early/theory.ru.md", "\xEF\xBB\xBF# Ранний\r\n")
        .add("2-early/ru.po", "msgid \"Title\"\nmsgstr \"Заголовок\"\n")
        .add("2-early/tasks/10-same.lua", good_task)
        .add("2-early/tasks/9-first.lua", good_task)
        .add("2-early/tasks/11-broken.lua", "local a\nreturn task { title = }")
        .add("2-early/tasks/12-endless.lua", "\n\nwhile true do end")
        .add("2-early/tasks/13-first.lua", good_task);
    const Course course = shelf.load();
    REQUIRE(course.lessons.size() == 2);
    CHECK(course.lessons[0].title.in("en") == "The early one");
    CHECK(course.lessons[0].title.in("ru") == "Ранний");
    CHECK(course.lessons[1].number == 10);
    REQUIRE(test::errors_of({.findings = course.findings}) == "script-error script-limit duplicate-id");
    CHECK(course.findings[0].file.ends_with("11-broken.lua"));
    CHECK(course.findings[0].line == 2);
    CHECK(course.findings[1].line == 3);

    REQUIRE(course.find_task("first") != nullptr);
    CHECK(course.find_task("first")->title.in("ru") == "Заголовок");
    CHECK(course.find_task("same") == nullptr);
    CHECK(course.lessons[0].tasks.at(0).id == "early.first");
    CHECK(course.lessons[0].tasks.at(1).id == "early.same");
}

TEST_CASE("Markdown becomes HTML that holds nothing of the lesson's own markup", "[course]") {
    for (const auto& [markdown, html] : std::vector<std::pair<std::string, std::string>>{
             {"**a** *b* `<c>`", "<p><b>a</b> <i>b</i> <code>&lt;c&gt;</code></p>"},
             {"<img src=x> &#60;b&gt; &deg;", "<p>&lt;img src=x&gt; &lt;b&gt; °</p>"},
             {"[a](term:x\"y) [b](file:///etc/passwd)", "<p><a href=\"term:x&quot;y\">a</a> b</p>"},
             {"![a](../x.svg)![b](http://example.org/x.svg)", "<p></p>"},
             {"![Arcs](interactive:arc-explorer)",
              "<p><interactive name=\"arc-explorer\"></interactive></p>"},
             {"```gcode\nG01 X1\n```", "<pre>G01 X1\n</pre>"}}) {
        CHECK(parse_markdown(markdown).html == html);
    }
    CHECK(parse_markdown(std::string(100'000, '>') + "deep").html.size() < 2000);

    const Document document = parse_markdown(
        "# T\n\n```gcode stock=60x40x10 tool=flat:4 tool=vee:6:90\nG00 X1\n```\n\n"
        "```gcode stock=big\nG00 X1\n```");
    REQUIRE(document.examples.size() == 1);
    CHECK(document.examples[0].program == "G00 X1\n");
    CHECK(document.examples[0].line == 4);
    CHECK(document.examples[0].workplace.setup.blank.box.size() == Vec3(60, 40, 10));
    CHECK(document.examples[0].workplace.setup.cutter(2).angle_deg == 90);
    CHECK(document.html.find("href=\"example:0\"") != std::string::npos);
    REQUIRE(document.findings.size() == 1);
    CHECK(document.findings[0].line == 8);
}

TEST_CASE("A picture's labels are taken out and translated", "[course]") {
    Shelf shelf;
    const std::string svg =
        "<svg viewBox='0 0 120 60'><path/><text dx='1' x='60' y=\"14\" text-anchor='end'>a &lt;\n"
        " <tspan>kerf</tspan></text></svg>";
    shelf.add("one/theory.en.md", "# T\n\n![A \"kerf\"](figures/k.svg) ![](../outside.svg)")
        .add("one/figures/k.svg", svg)
        .add("outside.svg", svg)
        .add("one/ru.po", "msgid \"a < kerf\"\nmsgstr \"пропил\"\n");
    const Document theory = read_theory(shelf.load().lessons.at(0), "ru");
    REQUIRE(theory.pictures.size() == 1);
    const Picture& picture = theory.pictures[0];
    CHECK(picture.svg == "<svg viewBox='0 0 120 60'><path/></svg>");
    CHECK(picture.size == Vec2(120, 60));
    CHECK(picture.labels.at(0).text == "пропил");
    CHECK(picture.labels.at(0).at == Vec2(60, 14));
    CHECK(picture.labels.at(0).anchor == Picture::Anchor::end);
    CHECK(theory.html.find("<img src=\"picture:0\" alt=\"A &quot;kerf&quot;\">") != std::string::npos);
    CHECK(test::errors_of({.findings = theory.findings}) == "bad-picture");
}

TEST_CASE("The glossary is searched by name first, in either language", "[course]") {
    Shelf shelf;
    shelf.add("glossary.en.md", "## Feed {#feed}\nSpeed.\n## Cutter {#cutter}\nA tool.")
        .add("glossary.ru.md",
             "# Словарь\n## Фреза {#cutter}\nИнструмент.\n## Подача {#feed}\nКак быстро идёт фреза.");
    const Glossary glossary = load_glossary(shelf.load(), "ru");
    const auto ids = [&](std::string_view query) {
        std::string found;
        for (const Term* term : glossary.search(query)) {
            found += term->id + ' ';
        }
        return found;
    };
    CHECK(ids("") == "feed cutter ");
    CHECK(ids("ФРЕЗ") == "cutter feed ");
    CHECK(ids("идет быстро") == "feed ");
    CHECK(ids("cutter") == "cutter ");
    CHECK(ids("шпиндель").empty());
}

TEST_CASE("The sample of each kind is proved", "[course]") {
    const Course course = load_course(std::vector{test::source_folder() / "tests/lessons/fixtures"});
    const Verification result = verify(course, {.seeds = 3});
    for (const Finding& finding : result.findings) {
        FAIL_CHECK(finding.file << ':' << finding.line << ": " << finding.text());
    }
    CHECK(result.tasks.size() == 10);
    CHECK(result.examples == 1);
    CHECK(result.variants < 30);  // equal variants are tried once
}

TEST_CASE("Verifying finds each sort of fault", "[course]") {
    const auto program_task = [](const std::string& more) {
        return "return task { title = 'T', hints = { 'H' }, vary = { x = pick(5, 6) }, check = { ends_at { x "
               "= 5 } }, "
               "mistakes = { mistake { answer = 'G00 X1', finding = 'wrong-end' }, mistake { answer = 'G00 "
               "X2', "
               "finding = 'wrong-end' } }, solution = 'G00 X5', " +
               more + " }";
    };
    struct Case {
        std::string file;
        std::string text;
        std::string faults;
    };
    for (const Case& one : std::vector<Case>{
             {"b.lua", program_task(""), ""},
             {"b.lua", program_task("vary = { x = range(5, 500) }, solution = 'G00 X{x}'"), "solution-fails"},
             {"b.lua", program_task("starter = 'G00 X5'"), "starter-not-caught"},
             {"b.lua",
              program_task("hints = {}, mistakes = { mistake { answer = 'G00 X1', finding = 'gouge' } }"),
              "no-hints too-few-mistakes mistake-not-caught"},
             {"b.lua", program_task("text = '[a](term:none)'"), "bad-link"},
             {"ru.po", "msgid \"Title\"\nmsgstr \"{1}\"\n", "untranslated bad-translation"},
             {"theory.en.md", "# T\n\n```gcode stock=9x9x9\nG00 X4 Y4 Z-1\n```", "example-fails"},
             {"theory.en.md", "# T\n\n```gcode stock=none finding=gouge\nG00 X1\n```", "example-fails"},
             {"theory.en.md", "# T\n\n[a](task:a) [b](code:G01) [c](lesson:two)", "bad-link"}}) {
        CAPTURE(one.text);
        Shelf shelf;
        CHECK(shelf.add("one/a.lua", good_task)
                  .add("one/" + one.file, one.text)
                  .faults()
                  .starts_with(one.faults));
        CHECK(shelf.faults().empty() == one.faults.empty());
    }
}

TEST_CASE("New texts are added to a catalogue once", "[course]") {
    Shelf shelf;
    shelf.add("one/a.lua", good_task).add("one/ru.po", "# kept\nmsgid \"Title\"\nmsgstr \"Заголовок\"\n");
    CHECK(add_untranslated_texts(shelf.load().lessons.at(0), "ru") == 1);
    CHECK(add_untranslated_texts(shelf.load().lessons.at(0), "ru") == 0);
    CHECK(read_file(shelf.folder.path() / "one/ru.po", mebibyte) ==
          "# kept\nmsgid \"Title\"\nmsgstr \"Заголовок\"\n\nmsgid \"Hint\"\nmsgstr \"\"\n");
}

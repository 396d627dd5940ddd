// The sandbox: what a script cannot reach, the caps, and patterns.
#include "lessons/script/sandbox.hpp"

#include <clocale>

#include "tests/lessons/support.hpp"

using namespace stanok;
using namespace stanok::lessons;

namespace {

std::string result_of(const std::string& source) {
    return Sandbox("test.lua").run(source).describe();
}

Finding failure_of(const std::string& source) {
    return test::thrown_by([&] { result_of(source); });
}

}  // namespace

TEST_CASE("A script has no way out", "[sandbox]") {
    for (const std::string name : {"io", "os", "package", "require", "debug", "load", "loadfile", "dofile",
                                   "coroutine", "collectgarbage", "print"}) {
        CAPTURE(name);
        CHECK(result_of("return rawget(_G, '" + name + "')") == "nil");
    }
    CHECK(result_of("return { string.dump or 1, ('').dump or 2, math.random or 3 }") == "{1 2 3}");
    CHECK(failure_of("\x1bLua\x54").text().find("binary chunk") != std::string::npos);
    CHECK(failure_of("setmetatable({}, { __gc = function() while true do end end })").code == "script-error");
    // A finaliser added afterwards is never run, so closing the sandbox returns.
    CHECK(result_of("local m = {} setmetatable({}, m) m.__gc = function() while true do end end return 1") ==
          "1");
}

TEST_CASE("The caps hold wherever the work is done", "[sandbox]") {
    const std::string source = GENERATE(
        "while true do end", "while true do pcall(function() while true do end end) end",
        "xpcall(function() while true do end end, function() while true do end end)",
        "xpcall(error, function() while true do end end)",
        "local function f() local x <close> = setmetatable({}, { __close = f }) while true do end end "
        "pcall(f)",
        "pcall(string.find, ('a'):rep(200), ('a*'):rep(40) .. 'b')",
        "local s = ('a'):rep(1e6) pcall(string.gsub, s, '.-b', '')",
        "for _ in ('('):rep(1e6):gmatch('%b()') do end",
        "local s = ('a'):rep(4e6) s:find(('a'):rep(2e6) .. 'b', 1, true)", "pcall(string.rep, '', 1 << 62)",
        "pcall(string.rep, 'memory', 1e7)",
        "local s = 'x' while true do pcall(function() s = s .. s end) end",
        "local t = {} while true do t[#t + 1] = { 1, 2, 3 } end", "pcall(table.move, {}, 1, 1 << 60, 2)",
        "pcall(table.concat, setmetatable({}, { __index = type, __call = type }), '', 1, 1 << 60) while true "
        "do end",
        "local t = {} for i = 1, 20 do t = { t, t, t } end return t");
    CAPTURE(source);
    const Finding failure = failure_of("\n" + source);
    CHECK(failure.code == "script-limit");
    CHECK(failure.file == "test.lua");
    CHECK(failure.line == (source.ends_with("return t") ? 0 : 2));
}

TEST_CASE("A broken script gives its line", "[sandbox]") {
    for (const auto& [source, words] : std::vector<std::pair<std::string, std::string>>{
             {"local a = 1\n\nreturn { a b }", "expected"},
             {"local a = 1\n\nreturn grove {}", "grove"},
             {"local a = 1\n\nreturn “pasted”", "straight quotes"},
             {"local a = 1\n\nreturn a.b.c", "index"},
             {"local a = 1\n\nreturn { nc.pocket { polygon {}, cutter = 6 } }", "G41"},
             {"local a = 1\n\nerror({})", "error"},
             {"local a = 1\n\nreturn ('x'):find('[a')", "pattern"},
             {"local a = 1\n\ntable.insert(setmetatable({}, { __len = function() return 1 << 60 end }), 1, "
              "1)",
              "__len"}}) {
        CAPTURE(source);
        const Finding failure = failure_of(source);
        CHECK(failure.code == "script-error");
        CHECK(failure.line == 3);
        CHECK(failure.text().find(words) != std::string::npos);
    }
    CHECK(failure_of("local t = {} t[1] = t return t").code == "script-error");
    CHECK(failure_of("local function f() return 1 + f() end return f()").code.starts_with("script-"));
    CHECK(failure_of(std::string(max_script_bytes + 1, ' ')).code == "script-error");
}

// The expected values follow section 6.4 of Lua's manual.
TEST_CASE("Patterns and protected calls behave as in Lua", "[sandbox]") {
    for (const auto& [call, expected] : std::vector<std::pair<std::string, std::string>>{
             {"('hello world'):find('o w')", "{5 7}"},
             {"('hello'):find('l+', -3)", "{3 4}"},
             {"('a.b'):find('.', 1, true)", "{2 2}"},
             {"('abc'):find('', 10)", "{}"},
             {"('abc'):find('', 4)", "{4 3}"},
             {"('G01 X-5.5'):match('(%u)(%-?[%d.]+)$')", "{X -5.5}"},
             {"('  ab  '):match('^%s*(.-)%s*$')", "{ab}"},
             {"('flaaap'):match('()aa()')", "{3 5}"},
             {"('f(a(b)c)d'):match('%b()')", "{(a(b)c)}"},
             {"('THE (quick) fox'):find('%f[%a]%l+')", "{6 10}"},
             {"('say \"hi\" x'):match('([\"\\'])(.-)%1')", "{\" hi}"},
             {"('ab'):find('()a%1')", "{}"},
             {"('a]-b'):match('[]%-]+')", "{]-}"},
             {"('abc1'):match('[^a-c]')", "{1}"},
             {"('hello world'):gsub('(%w+)', '%1 %1')", "{hello hello world world 2}"},
             {"('abc'):gsub('%w', '%0%%', 2)", "{a%b%c 2}"},
             {"('abc'):gsub('', '-')", "{-a-b-c- 4}"},
             {"('abc d'):gsub('%w*', 'x')", "{x x 2}"},
             {"('aaa'):gsub('^a', 'b')", "{baa 1}"},
             {"('$a $b'):gsub('%$(%w)', { a = 1 })", "{1 $b 2}"},
             {"('ab'):gsub('.', string.upper)", "{AB 2}"},
             {"('k=v, l=w'):gmatch('(%w+)=(%w+)', 2)()", "{l w}"},
             {"pcall(math.max, 1, 2)", "{true 2}"},
             {"xpcall(error, function(e) return e .. '!' end, 'a', 0)", "{false a!}"},
             {"xpcall(math.max, error, 1, 3)", "{true 3}"}}) {
        CAPTURE(call);
        CHECK(result_of("return { " + call + " }") == expected);
    }
}

TEST_CASE("A script computes the same everywhere", "[sandbox]") {
    CHECK(result_of("local s = '' for k in pairs { z = 1, 7, b = 1, a = 1 } do s = s .. k end return s") ==
          "1abz");
    const std::string before = std::setlocale(LC_ALL, nullptr);
    if (std::setlocale(LC_ALL, "ru_RU.UTF-8") == nullptr) {
        WARN("Skipped a check: there is no Russian locale. ctest provides one.");
        return;
    }
    const std::string text = result_of("return 2.5 .. (' %.1f'):format(0.5)");
    std::setlocale(LC_ALL, before.c_str());
    CHECK(text == "2.5 0.5");
}

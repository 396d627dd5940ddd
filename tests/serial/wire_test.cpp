// The recorded sessions of real firmware, against both our reader and the stand-in that the other tests
// trust.
#include "app/serial/protocol/wire.hpp"

#include <algorithm>

#include "app/serial/protocol/faults.hpp"
#include "base/files.hpp"
#include "base/strings.hpp"
#include "tests/serial/bench/firmware.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/files.hpp"

namespace stanok::test {
namespace {

using serial::ReplyKind;

std::string unescaped(std::string_view text) {
    std::string bytes = replace_all(replace_all(text, "\\r", "\r"), "\\n", "\n");
    for (std::size_t at = 0; (at = bytes.find("\\x")) != std::string::npos;) {
        bytes.replace(at, 4, 1, static_cast<char>(std::stoi(bytes.substr(at + 2, 2), nullptr, 16)));
    }
    return bytes;
}

/// Of a report, only the state: the stand-in does not accelerate.
std::string gist(const std::string& line) {
    return line.starts_with('<') ? line.substr(0, line.find('|')) : line;
}

/// Sends what the recording sent, and lets time pass until the stand-in says what the firmware said.
void replay(const std::string& transcript, Firmware& firmware) {
    serial::LineSplitter splitter;
    std::vector<std::string> said;
    std::string sent;
    const auto run = [&](const std::string& bytes, double seconds) {
        std::ranges::move(splitter.take(firmware.run(bytes, seconds)), std::back_inserter(said));
    };
    for (const std::string_view row : split(transcript, '\n')) {
        if (row.starts_with("> ")) {
            sent = unescaped(row.substr(2));
            run(sent, sent == "\x18" && firmware.state == "Alarm" ? 0.6 : 0.001);
        } else if (row.starts_with("< ") && row != "< \\r\\n") {
            const std::string line(trim(unescaped(row.substr(2))));
            INFO(line);
            const ReplyKind kind = serial::read_reply(line).kind;
            CHECK((kind != ReplyKind::text && kind != ReplyKind::noise));
            const std::string wanted = gist(line) == "<Home" ? "<Idle" : gist(line);
            const auto heard = [&] { return std::ranges::find(said, wanted, gist); };
            for (int turn = 0; turn < 2000 && heard() == said.end(); ++turn) {
                run(kind == ReplyKind::report ? "?" : "", 0.01);
            }
            REQUIRE(heard() != said.end());
            said.erase(heard());
            std::erase_if(said, [](const std::string& each) { return each.starts_with('<'); });
        }
    }
    CHECK(said.empty());
}

TEST_CASE("The stand-in answers as the firmware did, and we can read every answer", "[wire]") {
    const auto folder = shared_path("reference/grbl-transcripts");
    for (const std::filesystem::path& file :
         folder ? list_folder(*folder) : std::vector<std::filesystem::path>{}) {
        INFO(file.filename());
        Firmware firmware;
        firmware.plate_z = file.stem() == "6-probe" ? -2 : -1e9;
        if (file.stem() == "1-connect") {
            firmware.power_up();
        }
        replay(read_file(file, mebibyte), firmware);
    }
}

TEST_CASE("The stand-in notices an overflow", "[wire]") {
    Firmware firmware;
    firmware.run(std::string(128, 'G'), 0);
    CHECK(firmware.complaints.empty());
    firmware.run("G", 0);
    CHECK(firmware.complaints.size() == 1);
}

TEST_CASE("Only plain short lines pass the gate", "[wire]") {
    CHECK(serial::may_send(std::string(79, 'X')));
    for (const std::string& line : std::vector<std::string>{"", "G0X1(a)", "G0;a", "G0!", "?", "~", "ф",
                                                            "G0\r", "G0\nX1", "\x18", std::string(80, 'X')}) {
        CHECK_FALSE(serial::may_send(line));
    }
}

TEST_CASE("Reports are read by name, with any number of axes and unknown states", "[wire]") {
    const serial::Reply reply =
        serial::read_reply("<Tool|WPos:1.5,-2,3,90,4|New:7|Pn:ZP|Ov:120,50,90|F:300>");
    REQUIRE(reply.kind == ReplyKind::report);
    CHECK(reply.report.state == serial::State::other);
    CHECK((reply.report.position == Vec3(1.5, -2, 3) && reply.report.in_work_coordinates));
    CHECK((reply.report.inputs.probe && reply.report.inputs.limit[control::Axis::z] &&
           reply.report.feed == 300));
    CHECK(serial::read_reply("<Alarm:11|MPos:0,0,0>").report.state == serial::State::alarm);
    CHECK(serial::read_reply(">G54:ok").kind == ReplyKind::startup);
    for (const char* broken : {"<>", "<Idle|MPos:1,2>", "<Idle|MPos:1,x,3>", "<Idle|MPos:1,2,3", "okk"}) {
        CHECK(serial::read_reply(broken).kind == ReplyKind::text);
    }
}

TEST_CASE("Errors and alarms are explained in both languages, with the way out", "[wire]") {
    for (int number = 0; number <= 40; ++number) {
        for (const Finding& finding : {serial::explain_error(number), serial::explain_alarm(number)}) {
            CHECK(finding.what.text("ru") != finding.what.text("en"));
            CHECK(finding.mend.text("ru") != finding.mend.text("en"));
        }
    }
    CHECK(serial::explain_alarm(10, false).what.text("en") == "The controller has stopped with ALARM:10.");
}

}  // namespace
}  // namespace stanok::test

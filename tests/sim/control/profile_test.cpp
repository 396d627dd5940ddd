// What the control takes from files: its axes from the machine's, and its workshop from the user's.
#include <filesystem>

#include "base/files.hpp"
#include "base/folders.hpp"
#include "base/strings.hpp"
#include "sim/control/workshop_file.hpp"
#include "tests/sim/control/operator.hpp"
#include "tests/support/files.hpp"

using namespace stanok;
using namespace stanok::control;

TEST_CASE("The axes that can be homed, jogged and zeroed are those of the machine's file", "[control]") {
    const test::ScratchFolder folder;
    const std::string router = read_file(content_folder() / "machines" / "beaver-9at.json", mebibyte);
    test::Operator op;
    op.run(ChooseMachine{
        folder.write("rotary.json", replace_all(router, R"("name")", R"("axes": "XZA", "name")"))});
    op.run(Home{});
    CHECK(op.count(EventKind::homed) == 3);
    CHECK(op.refused(JogStep{Axis::y}) == "no-such-axis");
    op.run(JogStep{Axis::a, -450});
    op.run(Zero{Axis::a, 10});
    op.run(Mdi{"G0 A100"});
    CHECK(op.now().machine.a_deg == near(-360));
}

TEST_CASE("A workshop file that cannot be used is never lost", "[control]") {
    const test::ScratchFolder folder;
    const std::filesystem::path path = folder.path() / "workshop.json";
    const Memory memory{.tool = 4, .mdi_history = {"G0 X1 (вправо)"}};
    WorkshopFile(path).keep(memory);
    CHECK(WorkshopFile(path).memory() == memory);

    for (const auto& [text, kept_as] : {std::pair{R"({"format": 1, "to)", "workshop.json.damaged"},
                                        {R"({"format": 1, "machine": "gone"})", "workshop.json.damaged"},
                                        {R"({"format": 2})", "workshop.json"}}) {
        folder.write("workshop.json", text);
        WorkshopFile file(path);
        CHECK(file.take_trouble().has_value());
        CHECK(file.memory() == Memory{});
        file.keep(memory);
        CHECK(read_file(folder.path() / kept_as, mebibyte) == text);
    }
}

// Real programs as targets: each passes against its own cuts, and fails once it is moved.
#include "lessons/part/cuts.hpp"

#include "lessons/grading/comparison.hpp"
#include "sim/run/job.hpp"
#include "sim/run/simulation.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/files.hpp"

using namespace stanok;
using namespace stanok::lessons;

namespace {

sim::Part moved(const sim::Part& part, const Vec3& by) {
    sim::Part other(part.blank());
    for (std::size_t index = 0; index < part.size(); ++index) {
        sim::Sweep sweep = part.sweep(index);
        sweep.from += by;
        sweep.to += by;
        sweep.centre += Vec2(by);
        other.cut(sweep);
    }
    return other;
}

}  // namespace

TEST_CASE("A real program is the measure of its own part", "[cuts]") {
    for (const auto& [name, cutter] :
         std::vector<std::pair<std::string, std::string>>{{"textbook/task5-stand-artcam.nc", "flat:10"},

                                                          {"textbook/lesson9-drilling.nc", "drill:8"}}) {
        const auto file = test::shared_path("corpus/" + name);
        if (!file) {
            return;
        }
        DYNAMIC_SECTION(name) {
            sim::Job job =
                sim::read_job(gcode::load_program(*file).text, {}, {.cutter = sim::parse_cutter(cutter)});
            const sim::Part part =
                sim::simulate(std::move(job.program.moves), job.setup, {.grid = false}).part;
            const Gauge gauge(target_of_cuts(part), 0.1);
            CHECK(gauge.compare(part).findings.empty());
            CHECK(gauge.compare(moved(part, {0.05, 0.04, 0})).findings.empty());
            CHECK_FALSE(gauge.compare(moved(part, {0.35, 0, 0})).findings.empty());
        }
    }
}

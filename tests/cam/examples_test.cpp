#include "cam/milling/examples.hpp"

#include "base/folders.hpp"
#include "cam/drawing/drawing.hpp"
#include "cam/drawing/joining.hpp"
#include "cam/milling/job_file.hpp"
#include "tests/cam/judge.hpp"
#include "tests/support/catch.hpp"

using namespace stanok;
using namespace stanok::cam;

TEST_CASE("The example jobs cut with no warning, and survive saving", "[examples]") {
    for (const ExampleJob& example : example_jobs()) {
        INFO(example.title.text());
        const MillingJob job = example.make();
        CHECK(format_job(parse_job(format_job(job))) == format_job(job));
        if (!job.operations.empty()) {
            const test::Cut made = test::cut(job);
            CHECK(std::ranges::count(made.plan.findings, Severity::warning, &Finding::severity) == 0);
            CHECK(made.run.findings.empty());
        }
    }
}

TEST_CASE("Lesson 10's leaky drawing is cut once its ends are joined", "[examples]") {
    const Drawing drawing = read_drawing(content_folder() / "course/10-cam/drawings/coaster.dxf");
    MillingJob job = test::job_of(join_contours(drawing.curves), {.depth_mm = 4});
    CHECK(has_errors(plan_job(job).findings));
    join_ends(job, std::vector<std::size_t>{0, 1}, 0.5);
    CHECK(has_errors(plan_job(job).findings));  // the second gap is wider
    join_ends(job, std::vector<std::size_t>{0}, 1);
    REQUIRE(job.contours.size() == 1);
    CHECK(std::abs(area_of(job.contours[0].segments)) == Approx(90 * 90 - (4 - pi) * 15 * 15));
    CHECK(test::cut(job).height_at({60, 60}) == Approx(-4));
}

#include "sim/run/blocks.hpp"

#include "sim/run/job.hpp"
#include "sim/run/simulation.hpp"
#include "tests/support/catch.hpp"

using namespace stanok::sim;

TEST_CASE("Time is stepped by blocks, passing over those that take none", "[blocks]") {
    Job job = read_job("(DIALECT linuxcnc)\nG4 P2\nM3 S100\nG4 P3\n(end)\nM2\n");
    const Simulation run = simulate(std::move(job.program.moves), job.setup, {.grid = false});
    CHECK(next_block_end_s(run, 0) == near(2));
    CHECK(next_block_end_s(run, 2) == near(5));
    CHECK(next_block_end_s(run, 5) == near(5));
    CHECK(previous_block_end_s(run, 5) == near(2));
    CHECK(previous_block_end_s(run, 1) == near(0));
    CHECK(line_at(run, 0) == 0);
    CHECK(line_at(run, 2) == 2);
    CHECK(line_at(run, 2.1) == 4);
    CHECK(line_end_s(run, 1) == near(0));
    CHECK(line_end_s(run, 5) == near(5));
}

#include "tests/cam/judge.hpp"

#include "cam/milling/program.hpp"
#include "sim/run/job.hpp"
#include "tests/support/catch.hpp"

namespace stanok::test {

using namespace cam;

bool Cut::says(std::string_view code) const {
    return std::ranges::count(plan.findings, code, &Finding::code) > 0;
}

MillingJob job_of(std::vector<Contour> contours, Operation operation) {
    while (operation.contours.size() < contours.size()) {
        operation.contours.push_back(operation.contours.size());
    }
    return {.contours = std::move(contours), .operations = {std::move(operation)}, .thickness_mm = 10};
}

Cut cut(const MillingJob& job) {
    MillingPlan plan = plan_job(job);
    std::string program = write_milling_program(plan);
    sim::Job read = sim::read_job(program);
    CHECK_FALSE(read.blank_fitted);
    sim::Simulation run = sim::simulate(std::move(read.program.moves), read.setup, {.grid = false});
    for (const Findings* findings : {&read.program.findings, &run.findings}) {
        for (const Finding& finding : *findings) {
            INFO(finding.line << ": " << finding.text());
            CHECK(finding.severity != Severity::error);
        }
    }
    return {std::move(plan), std::move(program), std::move(run)};
}

double depth_inside(std::span<const Contour> contours, Vec2 point) {
    point += Vec2(1.3e-7, 0.7e-7);  // off any arc's chord, where the two tests below would both miss
    double nearest = infinity;
    bool inside = false;
    for (const Contour& contour : contours) {
        for (const Segment& side :
             contour.closed ? std::span(contour.segments) : std::span<const Segment>()) {
            nearest = std::min(nearest, side.distance_to(point));
            const double turn = cross(side.to - side.from, point - side.from);
            inside ^=
                (side.from.y > point.y) != (side.to.y > point.y) && (turn > 0) == (side.to.y > side.from.y);
            inside ^=
                side.is_arc() && turn * side.bulge < 0 && glm::distance(point, side.centre()) < side.radius();
        }
    }
    return inside ? nearest : -nearest;
}

void check_exact(const Cut& made, std::span<const Contour> contours, std::mt19937& chance) {
    const Operation& operation = made.plan.job.operations.at(0);
    const sim::Tip tip = sim::tip_of(operation.cutter);
    const double radius = tip.radius_at(operation.depth_mm);
    const double sign =
        operation.strategy == Strategy::outline && operation.side == OutlineSide::outside ? -1 : 1;
    const auto room = [&](Vec2 point) {
        return sign * depth_inside(contours, point) - operation.allowance_mm;
    };
    const auto share = [&] { return static_cast<double>(chance()) / 4294967296.0; };
    int gouges = 0;
    int leftovers = 0;
    Vec2 worst(0);
    const auto expect = [&](int& faults, Vec2 point, bool holds) {
        faults += holds ? 0 : 1;
        worst = holds ? worst : point;
    };
    const double cusp = tip.flat() ? 0.001 : 0.25;
    const auto check_disc = [&](Vec2 centre) {
        const double clearance = room(centre);
        if (tip.flat() && clearance > radius + 0.005) {
            const Vec2 point = centre + direction_of(2 * pi * share()) * (radius - 0.04) * std::sqrt(share());
            expect(leftovers, point, made.height_at(point) < cusp - operation.depth_mm);
        } else if (!tip.flat() && clearance > 0.05) {
            const double depth = tip.slope > 0
                                     ? clearance * tip.slope
                                     : operation.depth_mm - tip.rise_at(std::max(radius - clearance, 0.0));
            const double due =
                tip.slope > 0 || clearance > radius ? std::min(depth, operation.depth_mm) : 0.001;
            expect(leftovers, centre,
                   made.height_at(centre) <= std::min(-0.0001, (clearance > radius ? cusp : 0.03) - due));
        }
    };
    for (int sample = 0; sample < 300; ++sample) {
        const Contour& contour = contours[chance() % contours.size()];
        const Segment& side = contour.segments[chance() % contour.segments.size()];
        const double fraction = std::clamp(share() * 1.2 - 0.1, 0.0, 1.0);
        for (const double way : contour.closed ? std::vector{-1.0, 1.0} : std::vector<double>()) {
            const Vec2 normal = left_of(side.direction_at(fraction)) * way;
            const Vec2 wall = side.at(fraction) + normal * (operation.allowance_mm - 0.0201);
            if (room(wall) < -0.02) {
                expect(gouges, wall, made.height_at(wall) > -0.005);
            }
            const Vec2 axis = wall + normal * (radius + 0.03);
            if (room(axis) < radius + 0.015) {
                check_disc(axis);
            }
            if (tip.flat() && room(axis) > radius + 0.005 && room(axis) < radius + 0.015) {
                expect(leftovers, axis, made.height_at(wall + normal * 0.05) < cusp - operation.depth_mm);
            }
        }
        const Box2 box = bounds_of(contours);
        const Vec2 anywhere = box.min + box.size() * Vec2{share(), share()};
        if (room(anywhere) < -0.02) {
            expect(gouges, anywhere, made.height_at(anywhere) > -0.005);
        } else if (operation.strategy != Strategy::outline) {
            check_disc(anywhere);
        }
        expect(gouges, anywhere, made.height_at(anywhere) > -operation.depth_mm - 0.002);
    }
    INFO("last at " << worst.x << ", " << worst.y << ": Z" << made.height_at(worst) << ", room "
                    << room(worst));
    CHECK(gouges == 0);
    CHECK(leftovers == 0);
}

}  // namespace stanok::test

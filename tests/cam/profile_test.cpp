// From a drawing or a table to the 1525's profile file, and back.
#include <algorithm>
#include <cmath>
#include <functional>
#include <set>

#include "base/error.hpp"
#include "base/strings.hpp"
#include "cam/profile/contour_table.hpp"
#include "cam/profile/profile_file.hpp"
#include "cam/profile/study.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/files.hpp"

using namespace stanok;
using namespace stanok::cam;

namespace {

AxialContour shipped(const char* name) {
    return read_axial_contour(test::source_folder() / "content" / "profiles" / name);
}

/// "code@line" of what is thrown.
std::string refusal(const std::function<void()>& action) {
    try {
        action();
    } catch (const UserError& error) {
        return error.finding().code + "@" + std::to_string(error.finding().line);
    }
    return "none";
}

double farthest_apart(const Profile& one, const Profile& other) {
    REQUIRE(one.size() == other.size());
    double worst = 0;
    for (std::size_t index = 0; index < one.size(); ++index) {
        worst = std::max(worst, glm::distance(one[index], other[index]));
    }
    return worst;
}

const Profile small{{10, 20}, {13, 16}, {-0.5, 16}};

}  // namespace

TEST_CASE("The profile file is written as specified", "[profile]") {
    std::string due = "LLLLI L\r\n";
    for (std::string line :
         {"+2.0000+0.0000+0.0000+0.0000+0+0.0000", "-0.5000+16.0000+13.0000+0.0000+0+0.0000",
          "+10.0000+20.0000+13.0000+16.0000+6+126.8699", "+13.0000+16.0000-0.5000+16.0000+1+0.0000"}) {
        line.resize(126, ' ');
        due += line + "\r\n";
    }
    CHECK(format_profile(small) == due);
}

TEST_CASE("A profile file is read however it was saved, and a bad line is named", "[profile]") {
    const std::string text = replace_all(format_profile(small), "\r", "");
    for (const std::string& saved :
         {text, replace_all(text, " ", ""), replace_all(text, ".", ","), replace_all(text, "+", " +"),
          "\n" + replace_all(text, "\n", "\n\n"), replace_all(text, "+2.0000", "+0002.0000"),
          replace_all(text, "+1+0.0000", "+1+180.0000")}) {
        const ProfileFile file = parse_profile(saved);
        CHECK(file.profile == small);
        CHECK(file.findings.empty());
    }
    const auto spoilt = [&](const char* from, const char* to) {
        return refusal([&] { parse_profile(replace_all(text, from, to)); });
    };
    CHECK(spoilt("LLLLI", "LLLI") == "not-a-profile@1");
    CHECK(spoilt("+2.0000", "+3.0000") == "profile-count@5");
    CHECK(spoilt("+2.0000", "+1.0000") == "profile-count@5");
    CHECK(spoilt("+2.0000", "+0.0000") == "profile-count@2");
    CHECK(spoilt("+20.0000", "+2O.0000") == "profile-line@4");
    CHECK(spoilt("+6+", "+") == "profile-line@4");
    CHECK(spoilt("+6+", "+8+") == "profile-sector@4");
    CHECK(spoilt("+13.0000+16.0000-", "+13.5000+16.0000-") == "profile-gap@5");
    CHECK(parse_profile(replace_all(text, "126.8", "120.8")).findings.at(0).code == "profile-angle");
    CHECK(parse_profile(replace_all(text, "+13.0000+0.0", "+12.0000+0.0")).findings.at(0).code ==
          "profile-limits");
}

TEST_CASE("An arc is divided into equal segments", "[profile]") {
    const Chain quarter = parse_contour_table("X;Z;R\n0;100\n100;0;100").chain;
    Profile due;
    for (int point = 0; point <= 7; ++point) {
        due.push_back(100.0 * direction_of(pi / 2 * (7 - point) / 7));
    }
    CHECK(farthest_apart(divide_contour(quarter, 7), due) < 1e-4);
    CHECK(parse_profile(format_profile(divide_contour(quarter, 9999))).profile.size() == 10000);
    CHECK(refusal([&] { divide_contour(quarter, 10000); }) == "bad-segment-count@0");
    CHECK(refusal([&] { divide_contour({{{0, 0}, {1, 0}}}, 200); }) == "segment-too-short@0");
    CHECK(
        farthest_apart(divide_contour(parse_contour_table(format_contour_table(reversed(quarter))).chain, 7),
                       Profile(due.rbegin(), due.rend())) < 1e-4);
}

TEST_CASE("A table is read as people type it", "[profile]") {
    const Profile due{{0, 10.5}, {20, 0}};
    for (const char* text :
         {"0 10.5\n20 0", "0 10,5\n20   0\n", "0, 10.5\n20, 0", "0;10,5\n20;0", "0\t10,5\n20\t0",
          "X Z\n0 10.5\n20 0", "z,x\n10.5,0\n0,20", "Обтекатель\nХ, мм;Z, мм\n0;10,5\n\n20;0",
          "N;X;Y\n1;0;10.5\n2;0;10.5\n3;20;0", "Fairing\n0;10.5\n20;0"}) {
        INFO(text);
        CHECK(corners_of(parse_contour_table(text).chain) == due);
    }
    for (const auto& [text, fault] :
         std::vector<std::pair<const char*, const char*>>{{"0 1\n2 x\n", "bad-row@2"},
                                                          {"1;0;10\n2;20;0", "bad-row@1"},
                                                          {"X;Z\n0;1\n2;\n", "bad-number@3"},
                                                          {"D;H\n0;1\n2;3", "missing-column@1"},
                                                          {"X;Z;R\n0;0\n10;0;4", "arc-radius-too-small@3"},
                                                          {"0;0\n10000;0", "profile-out-of-range@2"},
                                                          {"5;5\n5;5", "no-contour@0"}}) {
        CHECK(refusal([&] { parse_contour_table(text); }) == fault);
    }
}

TEST_CASE("The shipped contours agree in every format", "[profile]") {
    const Profile fairing = divide_contour(shipped("hub-fairing.csv").chain, 24);
    CHECK(farthest_apart(divide_contour(shipped("hub-fairing.dxf").chain, 24), fairing) < 3e-4);
    CHECK(farthest_apart(corners_of(shipped("hub-fairing-points.igs").chain), fairing) < 3e-4);

    for (const int segments : {16, 64, 160}) {
        std::multiset<int> cases;
        for (const Segment& segment :
             chain_through(divide_contour(shipped("sixteen-cases.csv").chain, segments))) {
            cases.insert(sim::drive::case_of(segment.to - segment.from));
        }
        for (int number = 1; number <= 16; ++number) {
            CHECK(static_cast<int>(cases.count(number)) == segments / 16);
        }
    }
}

TEST_CASE("Points of division are put in order when the ends were added last", "[profile]") {
    std::vector<Contour> points;
    for (const double x : {10, 20, 30, 0, 40}) {
        points.push_back({.segments = {{{x, 5}, {x, 5}}}});
    }
    const AxialContour contour = axial_contour_of(points);
    CHECK(corners_of(contour.chain) == Profile{{0, 5}, {10, 5}, {20, 5}, {30, 5}, {40, 5}});
    CHECK(contour.findings.at(0).code == "points-reordered");

    if (const auto path = test::shared_path("corpus/iges/ansys-points.igs")) {
        CHECK(read_axial_contour(*path).chain.size() == 3);
    }
}

TEST_CASE("Sweeps follow the sagitta, the bound and the feed", "[profile]") {
    const Chain quarter = parse_contour_table("X;Z;R\n0;100\n100;0;100").chain;
    const TrackingStudy study = study_tracking(quarter, divide_contour(quarter, 16), {120, 0.1, 0, 0});
    for (const SweepPoint& point : sweep_tracking(study, Swept::segments)) {
        CHECK(std::abs(point.chord_error_mm - 100 * (1 - std::cos(pi / 4 / point.value))) < 2e-4);
        CHECK(point.max_deviation_mm <= point.chord_error_mm + 0.202);
    }
    for (const Swept swept : {Swept::feed, Swept::tau}) {
        const std::vector<SweepPoint> points = sweep_tracking(study, swept);
        CHECK(points.size() == 9);
        CHECK(std::ranges::is_sorted(points, {}, &SweepPoint::tracking_error_mm));
        CHECK(std::ranges::is_sorted(points, std::greater{}, &SweepPoint::switchings));
    }
    CHECK(std::abs(summary_of(study).two_drive_time_s - 16 * 200 * std::sin(pi / 64) / 2) < 1e-3);
}

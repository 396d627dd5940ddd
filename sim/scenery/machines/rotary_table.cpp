// What a tool can hit is drawn just as fixtures_of() gives it; the rest is in proportion to the chuck.
#include "sim/scenery/machines/rotary_table.hpp"

#include <algorithm>

#include <glm/ext/matrix_transform.hpp>

#include "sim/scenery/machines/assembly.hpp"
#include "sim/shop/round_blank.hpp"
#include "sim/stock/sweep.hpp"

namespace stanok::scenery {
namespace {

using sim::Fixture;

constexpr Finish casting{rgb(0x596573), 0.25F};

/// The setup's own, or else the one that would hold its bar.
Fixture chuck_of(sim::Setup setup) {
    setup.grip_mm = std::max(setup.grip_mm, 1.0);
    return sim::fixtures_of(setup).front();
}

void add_chuck(Mesh& mesh, const sim::RoundAxis& axis, const Fixture& chuck) {
    const double r = chuck.to_radius_mm;
    const std::array<Vec2, 6> outline{{{chuck.from_mm, 0},
                                       {chuck.from_mm, r - 2},
                                       {chuck.from_mm + 2, r},
                                       {chuck.to_mm - 2, r},
                                       {chuck.to_mm, r - 2},
                                       {chuck.to_mm, 0}}};
    mesh.add_revolved(axis.origin, along_x, outline, dull_steel, 64);
    for (const double angle : {60, 180, 300}) {  // the sockets of its key
        const Vec3 middle = axis.point((chuck.from_mm + chuck.to_mm) / 2, Vec2(0));
        mesh.add_cylinder(middle, middle + axis.radial(angle) * (r + 0.1), r / 9, blued, 4);
    }
}

/// Three of them, each between two radii.
void add_jaws(Mesh& mesh, const sim::RoundAxis& axis, sim::Span along, sim::Span radii) {
    const double half = std::min(radii.from / 2, 6.0);
    for (const double angle : {0, 120, 240}) {
        std::vector<Vec2> outline;
        for (const Vec2 corner : {Vec2(radii.from, -half / 2),
                                  {radii.from + half / 2, -half},
                                  {radii.to - 0.5, -half},
                                  {radii.to - 0.5, half},
                                  {radii.from + half / 2, half},
                                  {radii.from, half / 2}}) {
            const Vec3 point = axis.turned(axis.point(0, corner), angle);
            outline.emplace_back(point.y, point.z);
        }
        mesh.add_plate(outline, along.from, along.to, blued);
    }
}

void add_headstock(Mesh& mesh, const sim::RoundAxis& axis, const Fixture& chuck, double table_z) {
    const double r = chuck.to_radius_mm;
    const Vec3 face = axis.point(chuck.from_mm - 6, Vec2(0));
    const Vec3 foot(Vec2(face), table_z);
    mesh.add_cylinder(face, face + along_x * 6.0, 0.7 * r, steel, 48);
    mesh.add_box(foot + Vec3(-r, -0.95 * r, 0), face + Vec3(0, 0.95 * r, 0.95 * r), casting, r / 10);
    mesh.add_box(foot + Vec3(-1.1 * r, -1.3 * r, 0), foot + Vec3(0.1 * r, 1.3 * r, 8), casting, 2);
    const Vec3 motor = face + Vec3(-0.5 * r, 0.95 * r, -0.3 * r);
    mesh.add_box(motor - Vec3(0.42, 0, 0.42) * r, motor + Vec3(0.42, 1.3, 0.42) * r, blued, r / 14);
}

void add_tailstock(Mesh& mesh, const sim::RoundAxis& axis, const Fixture& quill, double table_z) {
    const double r = quill.to_radius_mm;
    const Vec3 back = axis.point(quill.to_mm, Vec2(0));
    const Vec3 foot(Vec2(back), table_z);
    mesh.add_box(foot + Vec3(0, -1.8 * r, 0), back + Vec3(5, 1.8, 1.8) * r, casting, r / 3);
    mesh.add_box(foot + Vec3(-0.5, -3.5, 0) * r, foot + Vec3(5.5 * r, 3.5 * r, 8), casting, 2);
    mesh.add_cylinder(back + along_x * 5.0 * r, back + along_x * 6.0 * r, 0.6 * r, steel);
    mesh.add_cylinder(back + along_x * 6.0 * r, back + along_x * 6.8 * r, 2.4 * r, blued, 32);
}

}  // namespace

glm::dmat4 turned_with(const sim::Blank& blank, double a_deg) {
    a_deg = blank.shape == sim::BlankShape::bar ? a_deg : 0;
    const Vec3 origin = sim::axis_of(blank).origin;
    return glm::rotate(moved_by(origin), -to_radians(std::remainder(a_deg, 360.0)), along_x) *
           moved_by(-origin);
}

double RotaryTable::height_mm(const sim::Setup& setup) {
    return std::max(chuck_of(setup).to_radius_mm, setup.blank.radius_mm()) + 10;
}

RotaryTable::RotaryTable(const sim::Setup& setup, double table_z, double free_from_x) : blank_(setup.blank) {
    const sim::RoundAxis axis = sim::axis_of(blank_);
    const std::vector<Fixture> fixtures = sim::fixtures_of(setup);
    Fixture chuck = chuck_of(setup);
    Mesh turning;
    Mesh standing;
    constexpr double jaws_mm = 14;
    if (!fixtures.empty() && fixtures.front().kind == Fixture::Kind::chuck) {
        chuck = fixtures.front();
    } else {
        const double back =
            axis.from_mm - std::clamp(free_from_x, axis.from_mm - 100, axis.from_mm - 4) + jaws_mm;
        chuck.from_mm -= back;
        chuck.to_mm -= back;
    }
    if (chuck.to_mm + jaws_mm < axis.from_mm) {  // on a mandrel
        const double radius =
            std::clamp(blank_.radius_mm() / 4, std::max(blank_.bore_mm / 2, 1.0), blank_.radius_mm() + 1);
        turning.add_cylinder(axis.point(chuck.to_mm, Vec2(0)), axis.point(axis.from_mm, Vec2(0)), radius,
                             steel);
        add_jaws(turning, axis, {chuck.to_mm, chuck.to_mm + jaws_mm},
                 {radius, radius + 0.5 * chuck.to_radius_mm});
    }
    add_chuck(turning, axis, chuck);
    add_headstock(standing, axis, chuck, table_z);
    for (const Fixture& each : fixtures) {
        if (each.kind == Fixture::Kind::jaws) {
            add_jaws(turning, axis, {each.from_mm, each.to_mm}, {blank_.radius_mm(), each.to_radius_mm});
        } else if (each.kind != Fixture::Kind::chuck) {
            const std::array<Vec2, 2> flank{
                {{each.from_mm, each.from_radius_mm}, {each.to_mm, each.to_radius_mm}}};
            standing.add_revolved(axis.origin, along_x, flank, steel, 32);
        }
        if (each.kind == Fixture::Kind::quill) {
            add_tailstock(standing, axis, each, table_z);
        }
    }
    Mesh shadow;
    shadow.add_shadow(blank_.outline(), table_z + 0.1, blank_.radius_mm() + 10, 0.25);
    turning_ = {MachinePart::clamp, Mount::table, std::make_shared<const Mesh>(std::move(turning))};
    standing_ = {{MachinePart::clamp, Mount::table, std::make_shared<const Mesh>(std::move(standing))},
                 {MachinePart::none, Mount::table, std::make_shared<const Mesh>(std::move(shadow))}};
}

std::vector<Prop> RotaryTable::props_at(double a_deg) const {
    std::vector<Prop> props = standing_;
    props.push_back(turning_);
    props.back().placement = turned_with(blank_, a_deg);
    return props;
}

}  // namespace stanok::scenery

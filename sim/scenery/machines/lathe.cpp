// What stands still or turns is built about the centre of the chuck's face, and what follows the tool about a
// tip that is there. Sizes that no profile gives are in a unit that grows with the swing.
#include "sim/scenery/machines/lathe.hpp"

#include <algorithm>
#include <cmath>

#include <glm/ext/matrix_transform.hpp>

#include "sim/lathe/tool_outline.hpp"
#include "sim/scenery/machines/assembly.hpp"
#include "sim/scenery/machines/tooling.hpp"
#include "sim/shop/round_blank.hpp"
#include "sim/shop/turning_tool.hpp"

namespace stanok::scenery {
namespace {

using enum MachinePart;

constexpr Finish gold{rgb(0xe0b53e), 0.8F};
constexpr double chuck_length_mm = 50;

glm::dmat4 turned_by(double degrees) {
    return glm::rotate(glm::dmat4(1), to_radians(degrees), along_z);
}

/// A shape of the (radius, z) plane between two values of Y.
void add_prism(Mesh& mesh, const sim::Convex& shape, double top_y, double bottom_y, Finish finish) {
    const std::vector<Vec2> outline = shape.outline(0.005);
    std::vector<Vec3> top;
    std::vector<Vec3> bottom;
    for (const Vec2 point : outline) {
        top.emplace_back(point.x, top_y, point.y);
        bottom.emplace_back(point.x, bottom_y, point.y);
    }
    mesh.add_face(top, -along_y, finish);
    mesh.add_face(bottom, along_y, finish);
    for (std::size_t index = 0; index < outline.size(); ++index) {
        const std::size_t next = (index + 1) % outline.size();
        if (const Vec2 out = -left_of(outline[next] - outline[index]); glm::length(out) > 1e-6) {
            mesh.add_face(std::array{top[index], top[next], bottom[next], bottom[index]}, {out.x, 0, out.y},
                          finish);
        }
    }
}

class LatheBuilder : private Assembly {
public:
    LatheBuilder(const sim::MachineProfile& machine, const sim::Setup& setup,
                 const std::optional<sim::Cutter>& tool)
        : setup_(setup),
          tool_(tool),
          vertical_(machine.kind == sim::MachineKind::vertical_lathe),
          paint_(painted(machine.look.frame)),
          swing_(std::max(machine.swing_mm / 2, 1.1 * setup.blank.radius_mm())),
          length_(std::max(machine.travel.max.z - machine.chuck.z, setup.blank.box.size().z + 60)),
          u_(swing_ / (vertical_ ? 1250 : 105)),
          chuck_radius_(machine.chuck_diameter_mm / 2),
          post_(sim::outline_of(tool.value_or(sim::turning_tool())).post.bounds()) {
        for (const sim::Fixture& fixture : sim::fixtures_of(setup)) {
            chuck_radius_ =
                fixture.kind == sim::Fixture::Kind::chuck ? fixture.from_radius_mm : chuck_radius_;
        }
    }

    std::vector<Prop> build() {
        add_chuck();
        add_tool();
        if (vertical_) {
            add_portal();
            add_ram();
        } else {
            add_bed();
            add_tailstock();
            add_saddle();
        }
        return take_props();
    }

private:
    void block(MachinePart part, Vec3 corner, Vec3 opposite, Finish finish) {
        mesh(part).add_box(corner, opposite, finish, (vertical_ ? 20 : 3) * u_);
    }

    void add_motor(MachinePart part, Vec3 face, Vec3 axis) {
        const Vec3 half = (1.0 - glm::abs(axis)) * 26.0 * u_;
        block(part, face - half, face + half + axis * 10.0 * u_, steel);
        block(part, face - 0.94 * half, face + 0.94 * half + axis * 70.0 * u_, blued);
    }

    /// Jaws if the blank is gripped; otherwise a faceplate with slots.
    void add_chuck() {
        mount_on(Mount::table);
        const double r = chuck_radius_;
        const double depth = std::max(chuck_length_mm, vertical_ ? 180 * u_ : 0);
        const double edge = std::min(r, depth) / 20;
        mesh(clamp).add_revolved(
            Vec3(0), along_z,
            std::array<Vec2, 5>{{{-depth, 0}, {-depth, r}, {-edge, r}, {0, r - edge}, {0, 0}}}, dull_steel,
            64);
        const int count = vertical_ ? 8 : 3;
        for (int index = 0; index < count; ++index) {
            Mesh one;
            const double half = std::min(r / 10, 20.0);
            one.add_box({0.1 * r, -half, -edge}, {r - edge, half, edge / 20}, blued);
            if (setup_.grip_mm > 0 && (!vertical_ || index % 2 == 0)) {
                add_jaw(one, half);
            }
            const glm::mat3 turn(turned_by(360.0 * index / count));
            one.bounds = {};
            for (Vertex& vertex : one.vertices) {
                vertex.position = turn * vertex.position;
                vertex.normal = turn * vertex.normal;
                one.bounds.include(Vec3(vertex.position));
            }
            mesh(clamp).append(one);
        }
    }

    void add_jaw(Mesh& jaw, double half) const {
        for (const sim::Fixture& fixture : sim::fixtures_of(setup_)) {
            if (fixture.kind == sim::Fixture::Kind::jaws) {
                const double inner = setup_.blank.radius_mm();
                const double width = std::min(half, std::max(inner, 2.0));
                jaw.add_box({inner, -width, 0}, {fixture.from_radius_mm - 0.5, width, setup_.grip_mm}, steel,
                            1);
            }
        }
    }

    void add_tool() {
        mount_on(Mount::tool);
        if (tool_) {
            mesh(cutter) = turning_tool_mesh(*tool_);
        } else {
            add_prism(mesh(cutter), sim::outline_of(sim::turning_tool()).holder, 1, 16, blued);
        }
        mount_on(Mount::slide);
        const double half = std::min(post_.size().x, post_.size().y) / 2;
        mesh(collet).add_box({post_.min.x, -0.7 * half, post_.min.y}, {post_.max.x, half, post_.max.y},
                             dull_steel, half / 12);
        const Vec3 top(post_.centre().x, -0.7 * half, post_.centre().y);
        mesh(collet).add_cylinder(top, top - along_y * 0.4 * half, 0.45 * half, blued, 6);
    }

    void add_bed() {
        mount_on(Mount::bed);
        const double end = length_ + 240 * u_;
        const double foot = swing_ + 130 * u_;
        block(frame, {-62 * u_, swing_ + 12 * u_, -320 * u_}, {62 * u_, foot - 30 * u_, end}, paint_);
        block(frame, {-150 * u_, foot, -360 * u_}, {210 * u_, foot + 16 * u_, end + 100 * u_}, dull_steel);
        for (const double z : {-310 * u_, end - 150 * u_}) {
            block(frame, {-85 * u_, foot - 40 * u_, z}, {85 * u_, foot, z + 140 * u_}, paint_);
        }
        for (const double x : {-50 * u_, 50 * u_}) {
            block(guide_z, {x - 18 * u_, swing_, -80 * u_}, {x + 18 * u_, swing_ + 13 * u_, end}, steel);
        }
        const Vec3 screw(80 * u_, swing_ + 50 * u_, 0);
        mesh(screw_z).add_cylinder(screw - along_z * 80.0 * u_, screw + along_z * end, 8 * u_, steel, 12);
        add_motor(motor_z, screw + along_z * end, along_z);

        const double nose = -chuck_length_mm - 18 * u_;
        block(spindle, {-100 * u_, -95 * u_, nose - 255 * u_}, {100 * u_, swing_ + 80 * u_, nose}, paint_);
        mesh(spindle).add_cylinder(along_z * nose, along_z * -chuck_length_mm,
                                   std::min(44 * u_, 0.8 * chuck_radius_), steel, 32);
        const Vec3 panel(100 * u_, 10 * u_, nose - 130 * u_);
        block(control_box, panel - Vec3(2, 65, 90) * u_, panel + Vec3(5, 65, 90) * u_, blued);
        mesh(emergency_stop).add_cylinder(panel, panel + along_x * 22.0 * u_, 17 * u_, red);
    }

    /// Against the work if the setup says so, or else drawn back to the end of the bed.
    void add_tailstock() {
        mount_on(Mount::bed);
        sim::Setup supported = setup_;
        supported.tailstock = true;
        const double shift =
            setup_.tailstock ? -setup_.blank.bottom() : length_ + 60 * u_ - setup_.blank.top();
        double body = 0;
        for (const sim::Fixture& fixture : sim::fixtures_of(supported)) {
            if (fixture.kind == sim::Fixture::Kind::centre || fixture.kind == sim::Fixture::Kind::quill) {
                const std::array<Vec2, 2> side{
                    {{fixture.from_mm, fixture.from_radius_mm}, {fixture.to_mm, fixture.to_radius_mm}}};
                mesh(setup_.tailstock ? clamp : frame).add_revolved(along_z * shift, along_z, side, steel);
                body = fixture.to_mm + shift;
            }
        }
        const double end = body + 95 * u_;
        mesh(frame).add_cylinder(along_z * body, along_z * end, 28 * u_, paint_, 28);
        block(frame, {-24 * u_, 0, body + 6 * u_}, {24 * u_, swing_ - 10 * u_, end - 6 * u_}, paint_);
        block(frame, {-66 * u_, swing_ - 22 * u_, body - 10 * u_}, {66 * u_, swing_, end}, paint_);
        mesh(frame).add_cylinder(along_z * end, along_z * (end + 20 * u_), 9 * u_, steel);
        mesh(frame).add_cylinder(along_z * (end + 20 * u_), along_z * (end + 32 * u_), 42 * u_, blued, 28);
    }

    void add_saddle() {
        const double z = post_.centre().y;
        const double deck = swing_ - 20 * u_;
        mount_on(Mount::gantry);
        block(gantry, {-80 * u_, deck, z - 45 * u_}, {200 * u_, swing_, z + 60 * u_}, paint_);
        block(gantry, {68 * u_, swing_, z - 45 * u_}, {110 * u_, swing_ + 80 * u_, z + 60 * u_}, paint_);
        add_motor(motor_x, {200 * u_, deck + 14 * u_, z + 8 * u_}, along_x);
        mount_on(Mount::carriage);
        block(carriage, {post_.min.x - 25 * u_, deck - 16 * u_, z - 36 * u_},
              {post_.max.x + 35 * u_, deck, z + 50 * u_}, steel);
        block(carriage, {post_.min.x + 1, 4, post_.min.y + 1},
              {post_.max.x - 1, deck - 15 * u_, post_.max.y - 1}, paint_);
    }

    /// Two columns behind the faceplate, and the cross rail on them.
    void add_portal() {
        mount_on(Mount::bed);
        const double floor = -600 * u_;
        const double side = swing_ + 150 * u_;
        mesh(frame).add_cylinder(along_z * floor, along_z * (-180 * u_), 0.92 * chuck_radius_, paint_, 64);
        block(frame, {-side, 450 * u_, floor}, {side, 1150 * u_, floor + 330 * u_}, paint_);
        for (const double sign : {-1.0, 1.0}) {
            block(frame, {sign * side, 400 * u_, floor},
                  {sign * (side + 480 * u_), 1200 * u_, length_ + 1500 * u_}, paint_);
            block(guide_z, {sign * (side + 130 * u_), 370 * u_, 0},
                  {sign * (side + 350 * u_), 410 * u_, length_ + 1400 * u_}, steel);
        }
        block(frame, {-side, 500 * u_, length_ + 1050 * u_}, {side, 1100 * u_, length_ + 1480 * u_}, paint_);
        const double reach = side + 600 * u_;
        block(gantry, {-reach, 220 * u_, length_ + 300 * u_}, {reach, 380 * u_, length_ + 800 * u_}, paint_);
        for (const double z : {length_ + 330 * u_, length_ + 700 * u_}) {
            block(guide_x, {-reach, 190 * u_, z}, {reach, 230 * u_, z + 70 * u_}, steel);
        }
        block(motor_x, {reach, 130 * u_, length_ + 330 * u_},
              {reach + 380 * u_, 480 * u_, length_ + 770 * u_}, blued);
    }

    void add_ram() {
        const double x = post_.min.x + 70 * u_;
        mount_on(Mount::gantry);
        block(carriage, {x - 260 * u_, 60 * u_, length_ + 250 * u_},
              {x + 260 * u_, 200 * u_, length_ + 850 * u_}, paint_);
        block(carriage, {x - 130 * u_, -120 * u_, length_ + 280 * u_},
              {x + 130 * u_, 70 * u_, length_ + 820 * u_}, paint_);
        mount_on(Mount::carriage);
        block(carriage, {x - 70 * u_, -70 * u_, post_.max.y}, {x + 70 * u_, 70 * u_, length_ + 950 * u_},
              steel);
    }

    const sim::Setup& setup_;
    std::optional<sim::Cutter> tool_;
    bool vertical_;
    Finish paint_;
    double swing_;   ///< A radius.
    double length_;  ///< From the chuck to the end of the Z travel.
    double u_;
    double chuck_radius_;
    Box2 post_;
};

}  // namespace

Lathe::Lathe(const sim::MachineProfile& machine, const sim::Setup& setup,
             const std::optional<sim::Cutter>& cutter)
    : chuck_(Vec2(setup.blank.box.centre()), setup.blank.bottom()),
      saddle_axis_(machine.kind == sim::MachineKind::vertical_lathe ? along_x : along_z),
      props_(LatheBuilder(machine, setup, cutter).build()) {}

std::vector<Prop> Lathe::props_at(Vec3 tip, double spindle_deg) const {
    const glm::dmat4 at_tip = moved_by(tip);
    const std::array<glm::dmat4, mount_count> places{moved_by(chuck_) * turned_by(spindle_deg),
                                                     moved_by(chuck_),
                                                     moved_by(glm::mix(chuck_, tip, saddle_axis_)),
                                                     at_tip,
                                                     at_tip,
                                                     at_tip};
    std::vector<Prop> props = props_;
    for (Prop& prop : props) {
        prop.placement = places.at(static_cast<std::size_t>(prop.mount));
    }
    return props;
}

glm::dmat4 Lathe::with_spindle(double spindle_deg) const {
    return moved_by(chuck_) * turned_by(spindle_deg) * moved_by(-chuck_);
}

Mesh turning_tool_mesh(const sim::Cutter& cutter) {
    const sim::ToolOutline outline = sim::outline_of(cutter);
    if (cutter.shape != sim::CutterShape::turning) {
        return cutter_mesh(cutter);
    }
    const double width = cutter.shank_diameter_mm;
    const double thickness = cutter.blade_mm > 0 ? 0.8 * width : std::min(cutter.flute_length_mm, width) / 4;
    Mesh mesh;
    add_prism(mesh, outline.insert, 0, thickness, gold);
    if (sim::is_on_bar(cutter)) {
        const Box2 bar = outline.holder.bounds();
        const double head = bar.min.y + width / 2;
        mesh.add_cylinder({bar.min.x + width / 2, 0, head}, {bar.min.x + width / 2, 0, bar.max.y}, width / 2,
                          blued);
        sim::Convex end = outline.holder;
        for (Vec2& point : end.core) {
            point.y = std::min(point.y, head);
        }
        add_prism(mesh, end, thickness / 4, width / 3, blued);
    } else {
        add_prism(mesh, outline.holder, thickness / 8, width, blued);
        add_prism(mesh, outline.heel.shrunk(cutter.radius_mm() + 0.1), thickness,
                  std::max(width, thickness + 1), blued);
    }
    return mesh;
}

}  // namespace stanok::scenery

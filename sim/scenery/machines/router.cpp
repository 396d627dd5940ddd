// Each moving group is built about the spindle's axis: the gantry for Y0, the carriage for X0 too, and the
// slide for a collet nut at Z0. Sizes that no profile gives are in a unit that grows with the beam.
#include "sim/scenery/machines/router.hpp"

#include <algorithm>
#include <cmath>

#include "sim/scenery/machines/assembly.hpp"

namespace stanok::scenery {
namespace {

using enum MachinePart;

constexpr Finish aluminium{rgb(0xcfd3d8), 0.3F};
constexpr Finish black{rgb(0x33363c), 0.35F};
constexpr Finish graphite{rgb(0x565c66), 0.25F};
constexpr Finish yellow{rgb(0xf2c230), 0.3F};
constexpr double nominal_stickout_mm = 50;

class RouterBuilder : private Assembly {
public:
    explicit RouterBuilder(const sim::MachineProfile& profile)
        : look_(profile.look),
          travel_(profile.travel),
          table_(profile.table),
          u_(look_.beam_mm / 130),
          paint_(painted(look_.frame)),
          radius_(look_.spindle_diameter_mm / 2),
          table_z_(table_.max.z),
          beam_z_(table_z_ + look_.gantry_clearance_mm),
          beam_y_(radius_ + 100 * u_),
          left_(std::min(table_.min.x, travel_.min.x) - 100 * u_),
          right_(std::max(table_.max.x, travel_.max.x) + 100 * u_) {}

    std::vector<Prop> build() {
        add_table();
        if (look_.moving_table) {
            add_bed_under_moving_table();
        } else {
            add_bed_under_moving_gantry();
        }
        add_gantry();
        add_carriage();
        add_slide();
        return take_props();
    }

private:
    void block(MachinePart part, Vec3 corner, Vec3 opposite, Finish finish) {
        mesh(part).add_box(corner, opposite, finish, 3 * u_);
    }
    /// `half` is in the unit of the beam.
    void block_at(MachinePart part, Vec3 centre, Vec3 half, Finish finish) {
        block(part, centre - half * u_, centre + half * u_, finish);
    }

    /// A round rail, with a support at each end.
    void add_guide(MachinePart part, Vec3 from, Vec3 to, double radius) {
        mesh(part).add_cylinder(from, to, radius * u_, steel, 14);
        const Vec3 axis = glm::normalize(to - from);
        for (const Vec3& end : {from, to}) {
            block_at(part, end, glm::mix(Vec3(radius + 5), Vec3(6), glm::abs(axis)), graphite);
        }
    }

    /// A threaded shaft in two bearings, and beyond `to` a coupling and the motor.
    void add_drive(MachinePart screw, MachinePart motor, Vec3 from, Vec3 to) {
        const Vec3 axis = glm::normalize(to - from);
        const double length = glm::distance(from, to);
        const int turns = std::clamp(static_cast<int>(length / (14 * u_)), 4, 90);
        std::vector<Vec2> thread;
        for (int half = 0; half <= 2 * turns; ++half) {
            thread.emplace_back(length * half / (2 * turns), (half % 2 == 0 ? 7.5 : 10.5) * u_);
        }
        mesh(screw).add_revolved(from, axis, thread, {rgb(0xb4bac2), 0.8F}, 7);
        const auto square = [&](double side, double thickness) {
            return glm::mix(Vec3(side / 2), Vec3(thickness / 2), glm::abs(axis));
        };
        for (const Vec3& end : {from, to}) {
            block_at(screw, end, square(34, 14), graphite);
        }
        mesh(motor).add_cylinder(to, to + axis * 36.0 * u_, 13 * u_, aluminium, 14);
        block_at(motor, to + axis * 42.0 * u_, square(64, 12), aluminium);
        block_at(motor, to + axis * 78.0 * u_, square(61, 60), black);
        block_at(motor, to + axis * 113.0 * u_, square(64, 10), dull_steel);
    }

    /// A switch with a roller that points along `toward`.
    void add_switch(MachinePart part, Vec3 at, Vec3 toward) {
        block_at(part, at, Vec3(13) + 4.0 * glm::abs(toward), yellow);
        mesh(part).add_cylinder(at, at + toward * 27.0 * u_, 6 * u_, red, 10);
    }

    void add_table() {
        mount_on(Mount::table);
        const Finish top = painted(look_.table);
        const int slats = std::clamp(static_cast<int>(std::round(table_.size().x / (75 * u_))), 2, 40);
        const double pitch = table_.size().x / slats;
        for (int slat = 0; slat < slats; ++slat) {
            const auto strip = [&](double inset, double from_depth, double to_depth, Finish finish) {
                const double from = table_.min.x + slat * pitch + (slat == 0 ? 0 : inset * u_);
                const double to = table_.min.x + (slat + 1) * pitch - (slat == slats - 1 ? 0 : inset * u_);
                mesh(table).add_box({from, table_.min.y, table_z_ - from_depth * u_},
                                    {to, table_.max.y, table_z_ - to_depth * u_}, finish,
                                    from_depth == 0 ? 0.8 * u_ : 0);
            };
            strip(4, 0, 6, top);
            strip(9, 6, 14, graphite);
        }
        mesh(table).add_box({Vec2(table_.min), table_z_ - 14 * u_}, {Vec2(table_.max), table_z_ - 24 * u_},
                            {mixed(top.colour, black.colour, 0.55), 0});
    }

    /// A welded rectangle from `top` down, on four feet. Gives the height of the floor.
    double add_frame(const Box2& plan, double top, double leg_mm) {
        const double tube = 70 * u_;
        const double floor = top - tube - leg_mm;
        for (const double x : {plan.min.x, plan.max.x - tube}) {
            block(frame, {x, plan.min.y, top}, {x + tube, plan.max.y, top - tube}, paint_);
            for (const double y : {plan.min.y + 20 * u_, plan.max.y - tube - 20 * u_}) {
                const Vec3 foot(x + tube / 2, y + tube / 2, floor);
                block(frame, {x + 3 * u_, y, top - tube / 2}, {x + tube - 3 * u_, y + tube, floor + 14 * u_},
                      paint_);
                mesh(frame).add_cylinder(foot, foot + along_z * 14.0 * u_, 42 * u_, black, 14);
            }
        }
        for (const double y : {plan.min.y + 2 * u_, plan.max.y - tube - 2 * u_}) {
            block(frame, {plan.min.x + tube / 2, y, top - u_},
                  {plan.max.x - tube / 2, y + tube, top - tube + u_}, paint_);
        }
        mesh(none).add_shadow(plan.grown(-40 * u_), floor, 260 * u_, 0.26);
        return floor;
    }

    /// It hangs on the front of the frame; `corner` is its upper left one there.
    void add_control_box(Vec3 corner) {
        block(control_box, corner, corner + Vec3(230, -60, -120) * u_, {rgb(0xe4e6e9), 0.2F});
        block(control_box, corner + Vec3(18, -50, -20) * u_, corner + Vec3(120, -62, -66) * u_,
              {rgb(0x24484f), 0.6F});
        for (const double across : {32.0, 68.0, 104.0}) {
            const Vec3 lamp = corner + Vec3(across, -58, -92) * u_;
            mesh(control_box)
                .add_cylinder(lamp, lamp - along_y * 8.0 * u_, 10 * u_,
                              across < 50 ? Finish{rgb(0x35a853), 0.5F} : graphite, 12);
        }
        const Vec3 button = corner + Vec3(176, -60, -60) * u_;
        mesh(emergency_stop).add_cylinder(button, button - along_y * 3.0 * u_, 38 * u_, yellow);
        mesh(emergency_stop)
            .add_revolved(button, -along_y,
                          std::array{Vec2(0, 13) * u_, Vec2(16, 13) * u_, Vec2(16, 25) * u_,
                                     Vec2(26, 25) * u_, Vec2(32, 16) * u_, Vec2(34, 0) * u_},
                          red, 16);
    }

    void add_bed_under_moving_gantry() {
        mount_on(Mount::bed);
        const double near = std::min(table_.min.y, travel_.min.y - 40 * u_) - 20 * u_;
        const double far = std::max(table_.max.y, travel_.max.y + beam_y_ + 90 * u_);
        const double top = table_z_ - 62 * u_;
        add_frame({{left_ - 30 * u_, near}, {right_ + 30 * u_, far}}, top, 130 * u_);
        for (const double y : {table_.min.y + 10 * u_, table_.centre().y, table_.max.y - 60 * u_}) {
            block(frame, {table_.min.x + 8 * u_, y, table_z_ - 24 * u_},
                  {table_.max.x - 8 * u_, y + 50 * u_, top - 30 * u_}, paint_);
        }
        add_control_box({left_ + 110 * u_, near, top - 4 * u_});
        const double rail_z = top + 20 * u_;
        const double screw_x = right_ + 62 * u_;
        for (const double x : {left_ + 6 * u_, right_ - 6 * u_}) {
            add_guide(guide_y, {x, near + 12 * u_, rail_z}, {x, far - 12 * u_, rail_z}, 14);
        }
        const double screw_z = top - 26 * u_;
        add_drive(screw_y, motor_y, {screw_x, far - 12 * u_, screw_z}, {screw_x, near + 60 * u_, screw_z});
        for (const double y : {far - 12 * u_, near + 60 * u_, near + 18 * u_}) {
            block_at(frame, {screw_x - 26 * u_, y, screw_z}, {12, 6, 22}, paint_);
        }
        add_switch(switch_y, {right_ - 48 * u_, travel_.min.y + radius_ - 64 * u_, top + 13 * u_}, along_y);

        mount_on(Mount::gantry);
        for (const double x : {left_ + 6 * u_, right_ - 6 * u_}) {
            for (const double y : {radius_ - 5 * u_, beam_y_ + 30 * u_}) {
                block_at(guide_y, {x, y, rail_z + 3 * u_}, {24, 30, 21}, aluminium);
            }
        }
        block_at(gantry, {screw_x - 14 * u_, beam_y_ - 30 * u_, top + 10 * u_}, {34, 26, 36}, paint_);
        mesh(screw_y).add_cylinder({screw_x, beam_y_ - 64 * u_, screw_z},
                                   {screw_x, beam_y_ + 4 * u_, screw_z}, 19 * u_, brass, 14);
        add_uprights(rail_z + 24 * u_);
    }

    void add_bed_under_moving_table() {
        mount_on(Mount::bed);
        const double near = table_.min.y - travel_.max.y - 60 * u_;
        const double far = table_.max.y - travel_.min.y + 60 * u_;
        const double top = table_z_ - 74 * u_;
        const double rail_z = top + 22 * u_;
        const double middle = table_.centre().x;
        const double spread = table_.size().x * 0.3;
        add_frame({{left_ - 20 * u_, near}, {right_ + 20 * u_, far}}, top, 24 * u_);
        add_control_box({left_ + 20 * u_, near, top + 36 * u_});
        for (const double x : {middle - spread, middle + spread}) {
            add_guide(guide_y, {x, near + 30 * u_, rail_z}, {x, far - 30 * u_, rail_z}, 12);
        }
        add_drive(screw_y, motor_y, {middle, far - 30 * u_, rail_z}, {middle, near + 30 * u_, rail_z});
        add_switch(switch_y, {middle + spread + 60 * u_, near + 30 * u_, top + 13 * u_}, along_y);

        mount_on(Mount::table);
        for (const double x : {middle - spread, middle + spread}) {
            block_at(guide_y, {x, table_.centre().y, rail_z + 5 * u_}, {22, 70, 23}, aluminium);
        }
        block_at(screw_y, {middle, table_.centre().y, rail_z + 5 * u_}, {20, 24, 23}, brass);
        mount_on(Mount::gantry);
        add_uprights(top);
    }

    void add_uprights(double foot_z) {
        const double top = beam_z_ + look_.beam_mm + 8 * u_;
        const double back = beam_y_ + 66 * u_;
        const std::array<Vec2, 6> outline{{{radius_ - 40 * u_, foot_z},
                                           {back, foot_z},
                                           {back, top},
                                           {radius_ + 56 * u_, top},
                                           {radius_ + 40 * u_, top - 20 * u_},
                                           {radius_ - 40 * u_, foot_z + 40 * u_}}};
        mesh(gantry).add_plate(outline, left_ - 16 * u_, left_ + 10 * u_, paint_);
        mesh(gantry).add_plate(outline, right_ - 10 * u_, right_ + 16 * u_, paint_);
    }

    double x_guide_y() const { return radius_ + 80 * u_; }
    std::array<double, 2> x_guide_heights() const {
        return {beam_z_ + 18 * u_, beam_z_ + look_.beam_mm - 18 * u_};
    }

    void add_gantry() {
        mount_on(Mount::gantry);
        const double top = beam_z_ + look_.beam_mm;
        block(gantry, {left_, beam_y_, beam_z_}, {right_, beam_y_ + 60 * u_, top}, paint_);
        for (const double z : x_guide_heights()) {
            add_guide(guide_x, {left_ + 14 * u_, x_guide_y(), z}, {right_ - 14 * u_, x_guide_y(), z}, 11);
        }
        const double middle = (beam_z_ + top) / 2;
        add_drive(screw_x, motor_x, {left_ + 16 * u_, x_guide_y(), middle},
                  {right_ - 8 * u_, x_guide_y(), middle});
        add_switch(switch_x, {travel_.min.x - 92 * u_, beam_y_ + 14 * u_, top + 13 * u_}, along_x);
    }

    double half_width() const { return radius_ + 22 * u_; }
    double z_guide_y() const { return radius_ + 32 * u_; }

    void add_carriage() {
        mount_on(Mount::carriage);
        const double low = std::min(beam_z_ - 10 * u_, travel_.min.z + nominal_stickout_mm + 70 * u_);
        const double high =
            std::max(beam_z_ + look_.beam_mm + 40 * u_,
                     travel_.max.z + nominal_stickout_mm + 0.8 * look_.spindle_length_mm + 90 * u_);
        const double half = half_width() + 6 * u_;
        block(carriage, {-half, radius_ + 50 * u_, low}, {half, radius_ + 62 * u_, high}, aluminium);
        block(carriage, {-half, radius_ + 14 * u_, high}, {half, radius_ + 62 * u_, high + 12 * u_},
              aluminium);
        for (const double z : x_guide_heights()) {
            block(guide_x, {-half - 6 * u_, radius_ + 62 * u_, z - 17 * u_},
                  {half + 6 * u_, beam_y_ - 2 * u_, z + 17 * u_}, dull_steel);
        }
        const Vec3 nut(0, x_guide_y(), beam_z_ + look_.beam_mm / 2);
        mesh(screw_x).add_cylinder(nut - along_x * half, nut + along_x * (half + 16 * u_), 17 * u_, brass,
                                   14);
        for (const double x : {-half + 16 * u_, half - 16 * u_}) {
            add_guide(guide_z, {x, z_guide_y(), low + 6 * u_}, {x, z_guide_y(), high - 5 * u_}, 9);
        }
        add_drive(screw_z, motor_z, {0, z_guide_y(), low + 8 * u_}, {0, z_guide_y(), high - 6 * u_});
        add_switch(switch_z, {half + 13 * u_, radius_ + 44 * u_, high - 10 * u_}, -along_z);
    }

    void add_slide() {
        mount_on(Mount::slide);
        const double foot = 26 + 14 * u_;
        const double length = look_.spindle_length_mm;
        const double r = radius_;
        const auto turned = [&](std::initializer_list<Vec2> outline, Finish finish) {
            mesh(spindle).add_revolved(Vec3(0), along_z, outline, finish, 32);
        };
        turned({{foot - 12 * u_, 0},
                {foot - 12 * u_, 0.42 * r},
                {foot, 0.5 * r},
                {foot, 0.85 * r},
                {foot + 0.04 * length, r},
                {foot + 0.12 * length, r}},
               graphite);
        turned({{foot + 0.12 * length, r}, {foot + 0.86 * length, r}}, steel);
        turned({{foot + 0.86 * length, r},
                {foot + 0.97 * length, r},
                {foot + length, 0.88 * r},
                {foot + length, 0}},
               black);
        mesh(spindle).add_cylinder(along_z * (foot + length), along_z * (foot + length + 20 * u_), 11 * u_,
                                   dull_steel, 12);

        const double low = foot + 0.22 * length;
        const double high = foot + 0.56 * length;
        mesh(carriage).add_cylinder(along_z * low, along_z * high, r + 9 * u_, paint_, 32);
        block(carriage, {-r - 9 * u_, 0, low + u_}, {r + 9 * u_, r + 8 * u_, high - u_}, paint_);
        block(carriage, {-half_width(), r + 6 * u_, low - 14 * u_},
              {half_width(), r + 18 * u_, high + 14 * u_}, aluminium);
        for (const double x : {-half_width() + 10 * u_, half_width() - 10 * u_}) {
            block(guide_z, {x - 17 * u_, r + 18 * u_, low}, {x + 17 * u_, r + 48 * u_, high}, dull_steel);
        }
    }

    sim::MachineLook look_;
    Box3 travel_;
    Box3 table_;
    double u_;
    Finish paint_;
    double radius_;  ///< The spindle's.
    double table_z_;
    double beam_z_;  ///< Its underside.
    double beam_y_;  ///< Its front.
    double left_;    ///< The uprights.
    double right_;
};

}  // namespace

Router::Router(sim::MachineProfile profile)
    : profile_(std::move(profile)), props_(RouterBuilder(profile_).build()) {}

std::vector<Prop> Router::props_at(Vec3 nut, Vec3 offset) const {
    const Vec3 gantry_at(0, nut.y, 0);
    const std::array<Vec3, mount_count> places{
        Vec3(0), profile_.look.moving_table ? gantry_at : Vec3(0), gantry_at, Vec3(Vec2(nut), 0), nut, nut};
    std::vector<Prop> props = props_;
    for (Prop& prop : props) {
        prop.placement = moved_by(places.at(static_cast<std::size_t>(prop.mount)) + offset);
    }
    return props;
}

sim::MachineProfile enlarged_for(sim::MachineProfile profile, const Box3& job) {
    constexpr double most_growth_mm = 2500;
    constexpr double growth_step_mm = 50;  // so that it does not twitch with every edit
    if (job.empty()) {
        return profile;
    }
    const auto growth = [&](Vec3 beyond) {
        return glm::ceil(glm::clamp(beyond, 0.0, most_growth_mm) / growth_step_mm) * growth_step_mm;
    };
    const Vec3 below(Vec2(growth(profile.travel.min - job.min)), 0);
    const Vec3 above = growth(job.max - profile.travel.max);
    profile.travel = {profile.travel.min - below, profile.travel.max + above};
    profile.table = {profile.table.min - below, profile.table.max + Vec3(Vec2(above), 0)};
    profile.look.gantry_clearance_mm += above.z;
    return profile;
}

}  // namespace stanok::scenery

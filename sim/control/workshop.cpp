#include "sim/control/workshop.hpp"

#include <algorithm>
#include <atomic>
#include <utility>

#include "interpreter/path.hpp"
#include "sim/control/round_work.hpp"
#include "sim/lathe/guessing.hpp"
#include "sim/shop/round_blank.hpp"
#include "sim/shop/turning_tool.hpp"

namespace stanok::control {

namespace {

constexpr double clamp_side_mm = 30;
constexpr double clamp_grip_mm = 6;
constexpr double clamp_rise_mm = 10;
constexpr double plate_side_mm = 40;
constexpr double plate_give_mm = 0.1;  // the cutter may press this far into the plate before it is a crash
constexpr double pinch_mm = 0.04;
constexpr double graze_mm = 0.05;
constexpr double speck_mm = 0.001;

/// Unique across workshops, so that a view can follow one control after another.
std::uint64_t next_wood_serial() {
    static std::atomic<std::uint64_t> serial = 0;
    return ++serial;
}

sim::Cutter fitted_or_nut(const Rigging& rigging) {
    if (rigging.preset) {  // an empty holder reaches about as far as a tool in it
        return rigging.cutter.value_or(sim::turning_tool());
    }
    const double nut_mm = sim::Cutter{}.nut_diameter_mm;
    return rigging.cutter.value_or(
        sim::Cutter{.diameter_mm = nut_mm, .flute_length_mm = 1, .stickout_mm = 1});
}

sim::Setup setup_of(const sim::MachineProfile& profile, const Rigging& rigging) {
    sim::Setup setup;
    if (rigging.blank) {
        setup.blank = *rigging.blank;
        setup.spoilboard_mm = rigging.blank->is_round() ? 0 : rigging.spoilboard_mm;
        setup.grip_mm = rigging.grip_mm;
        setup.tailstock = rigging.tailstock;
    } else if (profile.is_lathe()) {  // a speck on the chuck, which tells where that is
        setup.blank = sim::round_blank(sim::BlankShape::turned, speck_mm, speck_mm, profile.chuck);
        setup.spoilboard_mm = 0;
    } else {
        const Vec3 far{-1e4, -1e4, profile.table.max.z};
        setup.blank.box = {far, far + 1.0};
        setup.spoilboard_mm = 0;
    }
    setup.clamps = rigging.clamps;
    setup.held_from_below = rigging.tape;
    setup.cutters = rigging.rack;
    setup.default_cutter = fitted_or_nut(rigging);
    setup.machine = profile;
    setup.placed = true;
    return setup;
}

bool grips(const sim::Clamp& clamp, const sim::Blank& blank) {
    const Vec2 low = glm::max(Vec2(clamp.box.min), Vec2(blank.box.min));
    const Vec2 high = glm::min(Vec2(clamp.box.max), Vec2(blank.box.max));
    return low.x <= high.x && low.y <= high.y;
}

Rigging for_machine(Rigging rigging, const sim::MachineProfile& profile) {
    rigging.preset = profile.is_lathe();
    return rigging;
}

}  // namespace

bool Rigging::held() const {
    return blank && (blank->is_round() || tape || std::ranges::count_if(clamps, [&](const sim::Clamp& clamp) {
                                                      return grips(clamp, *blank);
                                                  }) >= 2);
}

double Rigging::overhang_mm() const {
    return preset ? 0 : fitted_or_nut(*this).stickout_mm - nominal_stickout_mm;
}

sim::Clamp clamp_at(Vec2 centre, const sim::Blank& blank) {
    const Vec2 half(clamp_side_mm / 2);
    return {{Vec3(centre - half, blank.bottom()), Vec3(centre + half, blank.top() + clamp_rise_mm)}};
}

Vec2 clamp_near(Vec2 point, const sim::Blank& blank) {
    const Box2 outline = blank.outline();
    const Vec2 outside = glm::abs(point - outline.centre()) - outline.size() / 2.0;
    const int across = outside.x > outside.y ? 0 : 1;
    const Box2 line = outline.grown(clamp_side_mm / 2 - clamp_grip_mm);
    Vec2 centre = glm::clamp(glm::round(point), outline.min, outline.max);
    centre[across] = point[across] > outline.centre()[across] ? line.max[across] : line.min[across];
    return centre;
}

std::vector<Vec2> clamp_centres(const Rigging& rigging) {
    std::vector<Vec2> centres;
    for (const sim::Clamp& clamp : rigging.clamps) {
        centres.emplace_back(clamp.box.centre());
    }
    return centres;
}

std::vector<Vec2> corner_clamps(const sim::Blank& blank) {
    const Box2 outline = blank.outline();
    const double out = clamp_side_mm / 2 - clamp_grip_mm;
    const double in = std::min(outline.size().y / 4, 2 * clamp_side_mm);
    return {{outline.min.x - out, outline.min.y + in},
            {outline.max.x + out, outline.min.y + in},
            {outline.max.x + out, outline.max.y - in},
            {outline.min.x - out, outline.max.y - in}};
}

Rigging with_blank(Rigging rigging, const PlaceBlank& place, const sim::MachineProfile& profile) {
    sim::Blank blank = place.blank;
    if (blank.is_round()) {
        blank = in_chuck(blank, profile);
    } else {
        blank.box.min.z = profile.table.max.z + place.spoilboard_mm;
        blank.box.max.z = blank.box.min.z + place.blank.box.size().z;
    }
    if (!rigging.blank || glm::distance(rigging.blank->box.min, blank.box.min) > 1e-3 ||
        glm::distance(rigging.blank->box.max, blank.box.max) > 1e-3) {
        rigging.clamps.clear();
        rigging.tape = false;
        rigging.grip_mm = blank.is_round() ? std::min(sim::usual_grip_mm, length_of(blank) / 3) : 0;
        rigging.tailstock = false;
    }
    rigging.blank = blank;
    rigging.spoilboard_mm = place.spoilboard_mm;
    return rigging;
}

Rigging with_hold(Rigging rigging, const HoldBlank& hold) {
    if (rigging.blank->is_round()) {
        rigging.grip_mm = hold.grip_mm.value_or(rigging.grip_mm);
        rigging.tailstock = hold.tailstock;
        return rigging;
    }
    rigging.clamps.clear();
    for (const Vec2 centre : hold.clamps) {
        rigging.clamps.push_back(clamp_at(centre, *rigging.blank));
    }
    rigging.tape = hold.tape;
    return rigging;
}

Workshop::Workshop(sim::MachineProfile profile, Rigging rigging)
    : profile_(std::move(profile)),
      rigging_(for_machine(std::move(rigging), profile_)),
      machining_(setup_of(profile_, rigging_)),
      wood_serial_(next_wood_serial()) {}

void Workshop::rig(Rigging rigging, bool fresh_blank) {
    rigging_ = for_machine(std::move(rigging), profile_);
    if (fresh_blank) {
        machining_ = sim::Machining(setup_of(profile_, rigging_));
        wood_serial_ = next_wood_serial();
        motions_ = 0;
        place_gauge(Gauge::none, {});
    } else {
        machining_ = sim::Machining(setup_of(profile_, rigging_), part());
    }
    set_spindle(rotation_);
}

sim::Part Workshop::part_now() const {
    sim::Part now = part();
    if (under_way_ && under_way_->fraction > 0) {
        now.cut(gcode::part_of(under_way_->motion, 0, under_way_->fraction), machining_.cutter(),
                under_way_->line, motions_);
    }
    return now;
}

gcode::Motion Workshop::plumb(const Vec3& tip, double from_above_mm, double to_below_mm) const {
    return straight({tip + Vec3(0, 0, from_above_mm), a_deg_}, {tip - Vec3(0, 0, to_below_mm), a_deg_}, 1);
}

void Workshop::place_gauge(Gauge gauge, const Vec3& tip) {
    gauge_ = gauge;
    plate_.reset();
    if (gauge == Gauge::plate) {
        const Vec3 half(plate_side_mm / 2, plate_side_mm / 2, 0);
        Vec3 base = tip - Vec3(0, 0, clearance_mm(tip));
        if (rigging_.blank && rigging_.blank->outline().grown(half.x / 2).contains(Vec2(tip))) {
            base.z = rigging_.blank->top();  // it bridges a groove, and may overhang an edge
        }
        plate_ = Box3{base - half, base + half + Vec3(0, 0, profile_.touch_plate_mm)};
    }
}

double Workshop::clearance_mm(const Vec3& tip) const {
    const double to_table_mm = std::max(0.0, tip.z - profile_.table.max.z);
    const auto contact = machining_.first_contact(plumb(tip, 0, to_table_mm));
    return contact ? contact->fraction * to_table_mm : to_table_mm;
}

PaperFeel Workshop::paper_feel(const Vec3& tip) const {
    if (gauge_ != Gauge::paper) {
        return PaperFeel::absent;
    }
    constexpr double contact_error_mm = 0.004;
    const double gap_mm = clearance_mm(tip) - contact_error_mm;
    if (gap_mm > paper_mm) {
        return PaperFeel::sliding;
    }
    return gap_mm > pinch_mm ? PaperFeel::dragging : PaperFeel::pinched;
}

bool Workshop::has_room(const Vec3& tip) const {
    if (profile_.is_lathe()) {
        return !machining_.first_contact(plumb(tip, 0, 0));
    }
    return !machining_.first_contact(plumb(tip, 1, -graze_mm)) && tip.z + graze_mm > profile_.table.max.z &&
           !plate_contact(plumb(tip, 1, -graze_mm));
}

void Workshop::set_spindle(gcode::Rotation rotation) {
    rotation_ = rotation;
    machining_.set_spindle(rigging_.cutter ? rotation : gcode::Rotation::stopped);
}

std::vector<sim::Fault> Workshop::faults(const gcode::Motion& motion, int line) const {
    std::vector<sim::Fault> found = machining_.faults(motion, line);
    const auto add = [&](const char* code, double fraction, Message what, Message mend) {
        found.push_back({.finding = {.code = code,
                                     .line = line,
                                     .what = std::move(what),
                                     .mend = std::move(mend),
                                     .place = gcode::point_at(motion, fraction).xyz},
                         .fraction = fraction});
    };
    if (!rigging_.cutter) {
        for (sim::Fault& fault : found) {
            fault.finding.code = "holder-collision";
            fault.finding.severity = Severity::error;
            fault.finding.what = profile_.is_lathe() ? msg("The empty tool holder runs into the work.")
                                                     : msg("The empty collet runs into the work.");
            fault.finding.mend = profile_.is_lathe() ? msg("Fit a tool first.") : msg("Fit a cutter first.");
        }
    } else if (rigging_.blank && !rigging_.held() && rotation_ != gcode::Rotation::stopped) {
        const auto contact = machining_.first_contact(shifted(motion, {0, 0, graze_mm}));
        if (contact && contact->obstacle == sim::Obstacle::wood) {
            add("blank-not-held", contact->fraction,
                msg("The cutter snatches the blank, which nothing holds."),
                msg("Hold the blank with two clamps or more, or with tape."));
        }
    }
    if (const auto fraction = plate_contact(shifted(motion, {0, 0, plate_give_mm}))) {
        add("plate-collision", *fraction, msg("The cutter is driven into the touch plate."),
            msg("Let the touch-off bring the cutter down, and take the plate away afterwards."));
    }
    std::ranges::stable_sort(found, {}, &sim::Fault::fraction);
    return found;
}

std::optional<double> Workshop::plate_contact(const gcode::Motion& motion) const {
    return plate_ ? sim::first_contact(motion, machining_.cutter(), *plate_) : std::nullopt;
}

bool Workshop::touches_plate(const Vec3& tip) const {
    return plate_contact(plumb(tip, 0, 0.003)).has_value();
}

void Workshop::show_under_way(const gcode::Motion& motion, double fraction, int line) {
    under_way_ = {motion, fraction, line};
}

void Workshop::cut(const gcode::Motion& motion, int line) {
    machining_.cut(motion, line, motions_++);
    under_way_.reset();
}

void Workshop::restore(const Workshop& earlier) {
    *this = earlier;
    under_way_.reset();
    wood_serial_ = next_wood_serial();
}

}  // namespace stanok::control

#include "interpreter/running/g_codes.hpp"

#include <algorithm>

#include "interpreter/running/handlers.hpp"

namespace stanok::gcode {
namespace {

constexpr std::uint8_t mills = 16;
constexpr std::uint8_t lathes = 32;
constexpr std::uint8_t iso = 1 | mills | lathes;
constexpr std::uint8_t fanuc = 2 | mills | lathes;
constexpr std::uint8_t linuxcnc = 4 | mills | lathes;
constexpr std::uint8_t grbl = 8 | mills | lathes;
constexpr std::uint8_t all = iso | fanuc | linuxcnc | grbl;
constexpr std::uint8_t loose = iso | fanuc | grbl;
constexpr std::uint8_t fanuc_lathe = (iso | fanuc) & ~mills;
constexpr std::uint8_t fanuc_mill = (iso | fanuc) & ~lathes;

constexpr Letters axes = axis_letters;
constexpr Letters corners = letters("<>");
constexpr Letters hole = axes | letters("RL");
constexpr Letters loose_hole = hole | letters("PQIJK");
constexpr Letters arguments = letters("ABCDEFHIJKLPQRSTUVWXYZ");

template <bool Modes::* Mode, bool Value>
void set(Machine& machine, const Block& /*block*/, Code /*code*/) {
    machine.modes.*Mode = Value;
}

void set_polar(Machine& machine, const Block& /*block*/, Code code) {
    machine.modes.polar = code == 160;
    machine.memory.pole = Vec2{0};
    machine.memory.polar.reset();
}

void stop_exactly(Machine& machine, const Block& /*block*/, Code /*code*/) {
    machine.stop_exactly = true;
}

/// For codes that tune the control's own dynamics, and those that the executor or the runner looks after.
void no_action(Machine& /*machine*/, const Block& /*block*/, Code /*code*/) {}

constexpr auto table = std::to_array<GCode>({
    {0, Group::motion, straight_move, axes},
    {10, Group::motion, straight_move, axes | corners | letters("RIK"), fanuc_lathe},
    {10, Group::motion, straight_move, axes | corners},
    {20, Group::motion, arc_move, axes | corners | letters("IJKRP")},
    {30, Group::motion, arc_move, axes | corners | letters("IJKRP")},
    {40, Group::dwell, dwell, letters("P"), all, letters("P")},
    {40, Group::dwell, dwell, letters("XU"), loose},
    {40, Group::dwell, dwell},
    {50, Group::option, no_action, letters("P"), fanuc},
    {50, Group::motion, spline, axes | letters("IJPQ"), linuxcnc},
    {51, Group::option, no_action, letters("QR"), fanuc},
    {51, Group::motion, spline, axes | letters("IJ"), linuxcnc},
    {60, Group::motion, spline, axes | letters("IJK"), iso},
    {70, Group::diameter, set<&Modes::diameter, true>, 0, iso | linuxcnc | grbl},
    {80, Group::diameter, set<&Modes::diameter, false>, 0, linuxcnc | grbl},
    {80, Group::diameter, set<&Modes::diameter, false>, 0, iso & ~mills},
    {80, Group::pace, no_action, letters("P"), iso | fanuc},
    {90, Group::pace, stop_exactly, 0, loose},
    {100, Group::data, set_data, axes | letters("LPRIJQ")},
    {120, Group::data, circular_pocket, letters("ZIKQDL"), fanuc_mill},
    {130, Group::data, circular_pocket, letters("ZIKQDL"), fanuc_mill},
    {150, Group::polar, set_polar, 0, iso | fanuc},
    {160, Group::polar, set_polar, 0, fanuc},
    {160, Group::plane, set_plane, 0, iso},
    {170, Group::plane, set_plane},
    {180, Group::plane, set_plane},
    {190, Group::plane, set_plane},
    {200, Group::units, set_units},
    {210, Group::units, set_units},
    {280, Group::data, go_home, axes},
    {281, Group::data, store_home},
    {300, Group::data, go_home, axes | letters("P")},
    {301, Group::data, store_home},
    {310, Group::motion, probe, axes | letters("P"), iso | fanuc},
    {320, Group::motion, cut_thread, axes | letters("KQ"), iso | fanuc},
    {330, Group::motion, cut_thread, axes | letters("KQ$")},
    {331, Group::motion, rigid_tap, axes | letters("KI$")},
    {340, Group::motion, cut_thread, axes | letters("KQ"), iso | fanuc},
    {350, Group::motion, cut_thread, axes | letters("KQ"), iso | fanuc},
    {382, Group::motion, probe, axes},
    {383, Group::motion, probe, axes},
    {384, Group::motion, probe, axes},
    {385, Group::motion, probe, axes},
    {400, Group::compensation, set_compensation},
    {401, Group::option, no_action, 0, loose},
    {410, Group::compensation, set_compensation, letters("DP"), loose},
    {410, Group::compensation, set_compensation, letters("D")},
    {411, Group::compensation, set_compensation, letters("DL")},
    {420, Group::compensation, set_compensation, letters("DP"), loose},
    {420, Group::compensation, set_compensation, letters("D")},
    {421, Group::compensation, set_compensation, letters("DL")},
    {430, Group::length, set_length_compensation, letters("H")},
    {431, Group::length, set_length_compensation, axes},
    {432, Group::length, set_length_compensation, letters("H"), linuxcnc, letters("H")},
    {432, Group::length, set_length_compensation, axes, linuxcnc},
    {440, Group::length, set_length_compensation, letters("H"), loose},
    {490, Group::length, set_length_compensation},
    {500, Group::data, set_lathe_limits, letters("XZUW"), fanuc_lathe, letters("SXZUW")},
    {500, Group::scaling, set_scaling, 0, loose},
    {501, Group::scaling, set_mirror, axes, iso | fanuc},
    {510, Group::scaling, set_scaling, axes | letters("PIJK"), loose},
    {511, Group::scaling, set_mirror, axes, iso | fanuc},
    {520, Group::data, set_local_shift, axes},
    {530, Group::machine_frame, no_action},
    {540, Group::work_system, select_work_system},
    {541, Group::work_system, select_work_system, letters("P"), fanuc},
    {550, Group::work_system, select_work_system},
    {560, Group::work_system, select_work_system},
    {570, Group::work_system, select_work_system},
    {580, Group::work_system, select_work_system},
    {590, Group::work_system, select_work_system},
    {591, Group::work_system, select_work_system},
    {592, Group::work_system, select_work_system},
    {593, Group::work_system, select_work_system},
    {610, Group::path, set<&Modes::exact_stop, true>},
    {611, Group::path, set<&Modes::exact_stop, true>},
    {640, Group::path, set<&Modes::exact_stop, false>, letters("PQ")},
    {650, Group::data, no_action, arguments, fanuc, 0, Call::macro},
    {660, Group::data, no_action, arguments, fanuc, 0, Call::modal_macro},
    {670, Group::option, no_action, 0, fanuc, 0, Call::cancel_macro},
    {680, Group::rotation, set_rotation, axes | letters("R"), loose},
    {690, Group::rotation, set_rotation, 0, loose},
    {700, Group::data, no_action, letters("QXZDEP"), linuxcnc, letters("Q"), Call::profile_sub},
    {700, Group::data, no_action, letters("PQ"), iso | fanuc, letters("PQ"), Call::profile_blocks},
    {700, Group::units, set_units, 0, loose},
    {710, Group::data, no_action, letters("QXZDIR"), linuxcnc, letters("Q"), Call::profile_sub},
    {710, Group::data, no_action, letters("PQUWDRIK"), iso | fanuc, letters("PQ"), Call::profile_blocks},
    {710, Group::data, set_roughing, letters("UR"), iso | fanuc, letters("UR")},
    {710, Group::units, set_units, 0, loose},
    {711, Group::data, no_action, letters("QXZDIR"), linuxcnc, 0, Call::profile_sub},
    {712, Group::data, no_action, letters("QXZDIR"), linuxcnc, 0, Call::profile_sub},
    {720, Group::data, no_action, letters("QXZDIR"), linuxcnc, 0, Call::profile_sub},
    {720, Group::data, no_action, letters("PQUWDRIK"), iso | fanuc, letters("PQ"), Call::profile_blocks},
    {720, Group::data, set_roughing, letters("WR"), iso | fanuc},
    {721, Group::data, no_action, letters("QXZDIR"), linuxcnc, 0, Call::profile_sub},
    {722, Group::data, no_action, letters("QXZDIR"), linuxcnc, 0, Call::profile_sub},
    {730, Group::data, no_action, letters("PQUWDIK"), fanuc_lathe, letters("PQ"), Call::profile_blocks},
    {730, Group::data, set_roughing, letters("UWR"), fanuc_lathe},
    {730, Group::motion, drilling_cycle, loose_hole, loose},
    {730, Group::motion, drilling_cycle, hole | letters("Q")},
    {740, Group::data, grooving_cycle, letters("XZUWPQRIKD"), fanuc_lathe},
    {740, Group::motion, drilling_cycle, loose_hole, loose},
    {740, Group::motion, drilling_cycle, hole | letters("P$")},
    {750, Group::data, grooving_cycle, letters("XZUWPQRIKD"), fanuc_lathe},
    {760, Group::data, fanuc_thread_cycle, letters("XZUWPQRIKDA"), fanuc_lathe},
    {760, Group::motion, drilling_cycle, loose_hole, fanuc_mill},
    {760, Group::motion, thread_cycle, letters("ZPIJKRQHEL$"), linuxcnc | grbl},
    {800, Group::cycle_off, cancel_cycle},
    {810, Group::motion, drilling_cycle, loose_hole, loose},
    {810, Group::motion, drilling_cycle, hole},
    {820, Group::motion, drilling_cycle, loose_hole, loose},
    {820, Group::motion, drilling_cycle, hole | letters("P")},
    {830, Group::motion, drilling_cycle, loose_hole, loose},
    {830, Group::motion, drilling_cycle, hole | letters("Q")},
    {840, Group::motion, drilling_cycle, loose_hole, loose},
    {840, Group::motion, drilling_cycle, hole | letters("P$")},
    {850, Group::motion, drilling_cycle, loose_hole, loose},
    {850, Group::motion, drilling_cycle, hole},
    {860, Group::motion, drilling_cycle, loose_hole, loose},
    {860, Group::motion, drilling_cycle, hole | letters("P$")},
    {870, Group::motion, drilling_cycle, loose_hole},
    {880, Group::motion, drilling_cycle, loose_hole, loose},
    {880, Group::motion, drilling_cycle, hole | letters("P$")},
    {890, Group::motion, drilling_cycle, loose_hole, loose},
    {890, Group::motion, drilling_cycle, hole | letters("P")},
    {900, Group::motion, box_cycle, letters("XZUWRI"), fanuc & ~mills, letters("XZUW")},
    {900, Group::distance, set<&Modes::incremental, false>},
    {901, Group::centres, set<&Modes::absolute_centres, true>},
    {910, Group::distance, set<&Modes::incremental, true>},
    {911, Group::centres, set<&Modes::absolute_centres, false>},
    {920, Group::motion, box_cycle, letters("XZUWRIQ"), fanuc & ~mills, letters("F")},
    {920, Group::data, set_lathe_limits, 0, fanuc_lathe, letters("S")},
    {920, Group::data, set_shift, axes},
    {921, Group::data, change_shift},
    {922, Group::data, change_shift},
    {923, Group::data, change_shift},
    {930, Group::feed_mode, set_feed_mode},
    {940, Group::motion, box_cycle, letters("XZUWRK"), fanuc & ~mills, letters("XZUW")},
    {940, Group::feed_mode, set_feed_mode},
    {950, Group::feed_mode, set_feed_mode, letters("$")},
    {960, Group::speed_mode, set_speed_mode, letters("D$")},
    {970, Group::speed_mode, set_speed_mode, letters("$")},
    {980, Group::feed_mode, set_feed_mode, 0, fanuc & ~mills},
    {980, Group::retract, set<&Modes::retract_to_initial, true>},
    {990, Group::feed_mode, set_feed_mode, 0, fanuc & ~mills},
    {990, Group::retract, set<&Modes::retract_to_initial, false>},
    {1030, Group::option, no_action, letters("P"), fanuc},
    {1540, Group::work_system, select_work_system, letters("P"), fanuc},
    {1870, Group::option, no_action, letters("PE"), fanuc},
});
static_assert(table.size() < 255 && std::ranges::is_sorted(table, {}, &GCode::code));

}  // namespace

std::span<const GCode> all_g_codes() {
    return table;
}

bool in_dialect(const GCode& row, Dialect dialect) {
    return (row.where & (1U << static_cast<unsigned>(dialect))) != 0;
}

GCodeIndex::GCodeIndex(const Rules& rules) : rows_{{no_code}} {
    for (const GCode& row : table) {
        const bool shared = rules.guessed && (row.where & loose) == loose;
        if ((in_dialect(row, rules.dialect) || shared) && (row.where & (rules.lathe ? lathes : mills)) != 0) {
            if (rows_.back().code != row.code) {
                first_.at(static_cast<std::size_t>(row.code)) = static_cast<std::uint8_t>(rows_.size());
            }
            rows_.push_back(row);
        }
    }
    rows_.push_back({no_code});
}

}  // namespace stanok::gcode

// A machine as data, read from content/machines/<id>.json.
#pragma once

#include <array>
#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "base/geometry.hpp"

namespace stanok::sim {

/// What the motion planner must respect. The defaults stand for "no machine": see docs/simulator.md.
struct Dynamics {
    Vec3 rapid_mm_min{5000};  ///< Each axis's top speed.
    Vec3 acceleration_mm_s2{2000};
    double max_feed_mm_min = infinity;  ///< When infinite, feeds are not held to the axes' top speeds either.
    double a_rapid_deg_min = 7200;
    double a_acceleration_deg_s2 = 2000;
    double junction_deviation_mm = 0.02;  ///< How far a blended corner may be rounded; sets its speed.
    double tool_change_s = 0;

    bool operator==(const Dynamics&) const = default;
};

using Colour = std::array<std::uint8_t, 3>;

/// Enough to draw the machine.
struct MachineLook {
    bool moving_table = false;         ///< The table moves in Y under a fixed gantry.
    double gantry_clearance_mm = 150;  ///< From the table to the underside of the beam.
    double beam_mm = 120;              ///< The height of the beam, which scales the rest of the frame.
    double spindle_diameter_mm = 80;
    double spindle_length_mm = 200;
    Colour frame{60, 110, 160};
    Colour table{170, 175, 180};

    bool operator==(const MachineLook&) const = default;
};

/// A lathe's spindle lies along Z, and its X is a radius. A vertical one has its faceplate level.
enum class MachineKind : std::uint8_t { mill, lathe, vertical_lathe };

struct MachineProfile {
    std::string id;    ///< "beaver-9at"
    std::string name;  ///< "Beaver 9AT"
    MachineKind kind = MachineKind::mill;
    Box3 travel;  ///< Where the tip can go. On a mill X and Y run up from 0; Z runs down from 0.
    Box3 table;   ///< Its top is `table.max.z`.
    std::string axes = "XYZ";
    Vec3 chuck{0};                 ///< The centre of the face of a lathe's or a rotary table's chuck.
    double chuck_diameter_mm = 0;  ///< 0 when there is none.
    double swing_mm = 0;           ///< The largest diameter that can turn in it.
    Dynamics dynamics;
    double min_rpm = 0;
    double max_rpm = 24000;
    double spindle_power_w = 1500;
    double touch_plate_mm = 4;
    double pulse_mm = 0.001;
    MachineLook look;
    std::vector<std::string> assumed;  ///< Keys of the file whose figures no source gives.

    bool is_lathe() const { return kind != MachineKind::mill; }
    bool operator==(const MachineProfile&) const = default;
};

inline constexpr std::string_view default_machine_id = "beaver-9at";

/// The bundled machines and those in the user's machines/ folder, by id.
std::vector<MachineProfile> available_machines();
/// By id or name (case, spaces and hyphens aside; an unambiguous part is enough), or the path of a
/// .json file. Throws UsageError "unknown-machine", which lists the known ones.
MachineProfile load_machine(std::string_view name);
/// Throws UserError "bad-machine", naming the key at fault.
MachineProfile parse_machine(std::string_view json_text, std::string id);

}  // namespace stanok::sim

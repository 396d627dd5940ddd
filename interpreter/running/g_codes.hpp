// The table of G codes: which dialects have each, which words it takes, and what runs it.
#pragma once

#include <array>
#include <cstdint>
#include <vector>

#include "interpreter/reading/block.hpp"
#include "interpreter/rules.hpp"
#include "interpreter/state.hpp"

namespace stanok::gcode {

class Machine;

/// A block takes one code of each group, and runs them in this order. F, S, T and the M codes come before
/// `dwell`.
enum class Group : std::uint8_t {
    units,
    feed_mode,
    speed_mode,
    dwell,
    plane,
    diameter,
    compensation,
    length,
    work_system,
    path,
    distance,
    centres,
    retract,
    polar,
    scaling,
    rotation,
    pace,
    option,
    machine_frame,
    cycle_off,
    data,
    motion,
};
inline constexpr std::size_t group_count = static_cast<std::size_t>(Group::motion) + 1;

/// Codes that run other blocks are finished by the runner.
enum class Call : std::uint8_t { none, macro, modal_macro, cancel_macro, profile_sub, profile_blocks };

using Handler = void (*)(Machine&, const Block&, Code);

struct GCode {
    Code code = 0;
    Group group = Group::motion;
    Handler run = nullptr;
    Letters words = 0;
    std::uint8_t where = 0xFF;  ///< A bit for each dialect, then one for mills and one for lathes.
    Letters needs = 0;  ///< This meaning holds only in a block with one of these; else the next row does.
    Call call = Call::none;
};

inline constexpr int g_code_limit = 2000;

/// The rows that hold under some rules, ready to be looked up.
class GCodeIndex {
public:
    explicit GCodeIndex(const Rules& rules);

    /// Null if the dialect has no such code.
    const GCode* find(int code, Letters present) const {
        if (code < 0 || code >= g_code_limit || first_[static_cast<std::size_t>(code)] == 0) {
            return nullptr;
        }
        for (const GCode* row = &rows_[first_[static_cast<std::size_t>(code)]]; row->code == code; ++row) {
            if (row->needs == 0 || (row->needs & present) != 0) {
                return row;
            }
        }
        return nullptr;
    }

private:
    std::vector<GCode> rows_;  ///< By code, between two rows that match nothing.
    std::array<std::uint8_t, g_code_limit> first_{};
};

/// Every row of every dialect.
std::span<const GCode> all_g_codes();
bool in_dialect(const GCode& row, Dialect dialect);

}  // namespace stanok::gcode

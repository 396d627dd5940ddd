// Runs one block: sorts its codes into their groups, checks that every word has a use, and calls the handlers
// in a control's order. A fault in one part does not stop the others, so that the modes stay as they were
// meant.
#pragma once

#include <bitset>
#include <set>
#include <string>

#include "interpreter/running/g_codes.hpp"
#include "interpreter/running/machine.hpp"

namespace stanok::gcode {

class Executor {
public:
    explicit Executor(Machine& machine) : machine_(machine), index_(machine.rules) {}

    /// Sorts the block's G codes; chosen() then tells what they mean.
    void classify(Block& block);
    /// Runs all but the stops and the calls. True if the tool was sent somewhere.
    bool run(const Block& block);

    /// Null if the block has no code of that group.
    const GCode* chosen(Group group) const {
        return (groups_ & bit(group)) != 0 ? chosen_[static_cast<std::size_t>(group)] : nullptr;
    }
    /// The motion code that the last block ran, its own or the modal one; null if none.
    const GCode* motion_run() const { return motion_run_; }
    std::set<std::string> codes_run() const;
    /// To be called when the rules have changed.
    void reload() { index_ = GCodeIndex(machine_.rules); }

private:
    static constexpr std::uint32_t bit(Group group) {
        return std::uint32_t{1} << static_cast<unsigned>(group);
    }

    void choose(const GCode& row, const CodeWord& word);
    void refuse_code(const CodeWord& word);
    void run_groups(const Block& block, std::uint32_t groups);
    void run_machine_words(const Block& block);
    const GCode* motion_for(const Block& block);
    const GCode* missing_motion(const Block& block);
    void run_motion(const Block& block, const GCode& motion);
    void check_words(const Block& block, const GCode* motion);
    void note_missing_point(const Block& block);

    Machine& machine_;
    GCodeIndex index_;
    std::array<const GCode*, group_count> chosen_{};
    std::uint32_t groups_ = 0;
    Letters claimed_ = 0;  ///< The words that the block's codes take, its motion aside.
    const GCode* motion_run_ = nullptr;
    std::bitset<g_code_limit> g_codes_run_;
    std::bitset<g_code_limit> m_codes_run_;
    bool point_noted_ = false;
};

}  // namespace stanok::gcode

// Nothing runs unsimulated: a job passes only with a check of that very job, once, and an error in the check
// stops it unless the operator overrules that on the record.
#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "app/serial/check.hpp"

namespace stanok::serial {

/// In the user's data folder.
inline constexpr std::string_view log_name = "real-machine.log";
/// Whether an administrator has ruled out starting in spite of errors, by setting STANOK_NO_REGARDLESS.
bool regardless_forbidden();
control::Refusal probe_unproven();

class Gate {
public:
    /// Starts in spite of errors are added to `log`, if one is named.
    Gate(bool allow_regardless, std::filesystem::path log, std::string device);

    /// A typed block is simulated here and now, and passes if nothing is found. All else is refused with
    /// "check-first" until it is approved.
    std::optional<control::Refusal> pass(const control::Job& job, bool probe_proven);
    /// The job that was last refused with "check-first".
    std::optional<control::Job> take_wanted() { return std::exchange(wanted_, std::nullopt); }
    /// Lets the job of this check pass once. Gives the commands that lay its blank in the view and start it.
    std::vector<control::Command> approve(Check check, bool regardless);
    /// For when those commands were refused on other grounds.
    void withdraw() { approved_.reset(); }
    Findings take_notes() { return std::exchange(notes_, {}); }

private:
    std::optional<control::Refusal> ask_for_check(const control::Job& job, bool probe_proven);
    std::optional<control::Refusal> log_regardless(const Findings& findings);

    bool allow_regardless_;
    std::filesystem::path log_;
    std::string device_;
    std::optional<control::Job> wanted_;
    std::optional<Check> approved_;
    bool regardless_ = false;
    Findings notes_;
};

}  // namespace stanok::serial

// The control's own words: refusals, buttons, the log, and advice on what to do next.
#pragma once

#include <string>
#include <vector>

#include "sim/control/control.hpp"

namespace stanok::control {

Refusal refuse(std::string code, Message what, Message mend = {}, std::vector<Remedy> remedies = {});
Refusal no_cutter(bool lathe, std::vector<Remedy> remedies = {});
Refusal plate_left();
Refusal still_moving();
/// With the label that the command's own button has.
Remedy remedy(Command command);

/// For the log, once the command has been accepted; empty if it is too slight.
Message log_entry(const Command& command, const Snapshot& after);
/// A word or two for the status lamp.
Message describe(Mode mode);
Message describe(PaperFeel feel);
/// "G54" for 0.
std::string work_system_name(int work_system);

}  // namespace stanok::control

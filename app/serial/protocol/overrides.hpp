// Brings the controller's overrides to what is wanted. Repeated bytes can merge, so it gives one at a time
// and waits to read the result back.
#pragma once

#include <optional>

#include "sim/control/machine.hpp"

namespace stanok::serial {

class OverrideStepper {
public:
    void want(const control::Overrides& overrides);
    /// Feed, rapids and spindle, in per cent.
    void reported(const Vec3& percent);
    void controller_was_reset();

    /// The real-time byte to send now, if any.
    std::optional<char> next();
    bool waiting() const { return waiting_; }

private:
    Vec3 wanted_{100};
    Vec3 known_{100};
    bool confirmed_ = false;  ///< After that, a knob on the machine itself is left alone.
    bool waiting_ = false;
};

}  // namespace stanok::serial

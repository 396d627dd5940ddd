// The window's link to a real machine: connecting, the console's lines, and the check before each start.
// Get it with workbench.shared<LinkModel>().
#pragma once

#include <deque>
#include <memory>
#include <optional>

#include <wx/event.h>

#include "app/gui/shell/workbench.hpp"
#include "app/serial/link.hpp"
#include "app/serial/port/system.hpp"

namespace stanok::gui {

class ControlModel;

class LinkModel : public wxEvtHandler {
public:
    explicit LinkModel(Workbench& workbench);

    /// Null while the simulator is live. A link that has been lost stays until it is replaced.
    std::shared_ptr<serial::Link> link() const { return link_.lock(); }
    bool connected() const;
    bool connecting() const { return connecting_.running(); }
    /// In the background; a notice tells how it went.
    void connect(const serial::LinkOptions& options);
    void disconnect();

    /// These answer `checked`. An air cut is simulated too, and then starts unless it has errors.
    void start(serial::Check check, bool regardless);
    void cut_air(const serial::Check& check);

    const std::deque<serial::Traffic>& traffic() const { return traffic_; }

    Signal<const serial::Check&> checked;  ///< A start waits for the operator's word.
    Signal<const std::deque<serial::Traffic>&> talked;
    Signal<> retry_wanted;

private:
    void attach(std::unique_ptr<serial::Link> link);
    void follow();
    void check(control::Job job, bool agreed);

    Workbench& workbench_;
    ControlModel& control_;
    std::weak_ptr<serial::Link> link_;
    bool real_ = false;
    std::deque<serial::Traffic> traffic_;
    std::optional<serial::StayAwake> awake_;
    Job connecting_;
    Job checking_;
};

}  // namespace stanok::gui

// Plays the editor's program for someone who is to watch it. One that would be over in a blink is slowed
// down, for that once. Get it with workbench.shared<Demonstration>().
#pragma once

#include <optional>

#include <wx/event.h>

namespace stanok::gui {

class Player;
class Workbench;

class Demonstration : public wxEvtHandler {
public:
    explicit Demonstration(Workbench& workbench);

    void play();

private:
    struct Slowing {
        double usual = 1;
        double slowed = 1;
    };

    void follow_player();

    Player& player_;
    bool starting_ = false;
    std::optional<Slowing> slowing_;
};

}  // namespace stanok::gui

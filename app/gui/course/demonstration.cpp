#include "app/gui/course/demonstration.hpp"

#include <utility>

#include "app/gui/program/player.hpp"

namespace stanok::gui {

Demonstration::Demonstration(Workbench& workbench) : player_(workbench.shared<Player>()) {
    player_.changed.connect(this, [this] { follow_player(); });
}

void Demonstration::play() {
    player_.pause();
    player_.seek(0);
    starting_ = true;  // the duration is known only once the preview is ready
    player_.play();
}

void Demonstration::follow_player() {
    constexpr double shortest_showing_s = 3;
    if (player_.playing() && std::exchange(starting_, false)) {
        double speed = 1;
        for (const double each : Player::speeds) {
            speed = each > speed && player_.duration_s() / each >= shortest_showing_s ? each : speed;
        }
        if (speed < player_.speed()) {
            slowing_ = {player_.speed(), speed};
            player_.set_speed(speed);
        }
    } else if (!player_.playing() && slowing_) {
        const Slowing was = *std::exchange(slowing_, std::nullopt);
        if (player_.speed() == was.slowed) {  // else the user has chosen meanwhile
            player_.set_speed(was.usual);
        }
    }
}

}  // namespace stanok::gui

// A stand-in for GRBL 1.1h that shares no code with the link: its buffers, its answers and its traps.
// Moves run at a steady speed, and braking takes a fixed time. Time is passed in.
#pragma once

#include <array>
#include <deque>
#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "base/geometry.hpp"

namespace stanok::test {

class Firmware {
public:
    Firmware();

    void power_up();
    /// Takes bytes, lets time pass, and gives what it says.
    std::string run(std::string_view bytes, double seconds);

    void hit_limit();
    void say(std::string_view text) { output_ += text; }

    // How it is built and wired.
    std::map<int, std::string> settings;
    std::string banner = "Grbl 1.1h ['$' for help]";
    std::string version = "1.1h.20190830:";
    std::array<Vec3, 6> offsets{};
    double speed = 1;  ///< For moves and dwells; jogs keep real time.
    double plate_z = -1e9;
    bool probe_shorted = false;
    std::string refused;     ///< A line that holds this earns error:20.
    std::string unanswered;  ///< The answer to a line that holds this is lost, once.

    // What has happened.
    std::string state = "Idle";
    Vec3 position{0};
    bool spindle = false;
    std::array<int, 3> overrides{100, 100, 100};
    std::vector<std::string> lines;
    std::string signals;                  ///< The real-time bytes but `?`.
    std::vector<Vec3> path;               ///< The end of each finished block.
    std::vector<std::string> complaints;  ///< What no safe sender does.
    std::size_t fullest = 0;              ///< Of the receive buffer.
    std::size_t planned() const { return planner_.size(); }

private:
    struct Block {
        Vec3 to{0};
        double feed = 0;
        bool probes = false;
    };
    using Words = std::map<char, double>;

    // firmware.cpp
    double setting(int number) const;
    std::string point(const Vec3& value) const;
    void answer(const std::string& text) { output_ += text + "\r\n"; }
    void signal(unsigned char byte);
    void apply_overrides();
    void stop_motion(const std::string& next_state);
    void reset();
    void alarm(int number);
    void report();
    void move(double seconds);
    void read_lines(double seconds);
    bool finish_line(double seconds);

    // firmware_lines.cpp
    int execute(const std::string& line);
    int execute_system(const std::string& line);
    int execute_block(std::string_view text, bool jog);
    int set_code(char letter, int tenths);
    int plan(Words& words, bool jog);
    int plan_arc(Words& words, const Vec3& target);

    std::string output_;
    std::string received_;
    std::deque<Block> planner_;
    std::deque<Block> pending_;  ///< Of the line in hand, waiting for room.
    bool in_line_ = false;
    bool drains_ = false;
    bool lose_answer_ = false;
    double dwell_s_ = 0;
    std::optional<bool> next_spindle_;
    std::optional<bool> probe_found_;
    Vec3 probed_{0};
    double braking_s_ = 0;
    std::string after_braking_;
    double deaf_s_ = 0;
    bool critical_ = false;
    bool wedged_ = false;
    bool asked_ = false;
    int until_offset_ = 0;
    int until_overrides_ = 1;
    std::string override_bytes_;

    Vec3 planned_end_{0};
    int motion_ = 0;
    int plane_ = 170;
    int once_ = 0;  ///< G4, G10 or G53 in the block in hand.
    std::size_t system_ = 0;
    bool incremental_ = false;
    double feed_ = 0;
};

}  // namespace stanok::test

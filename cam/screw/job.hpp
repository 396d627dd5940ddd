// All that is asked for: the screw, the method, the cutters at hand, and how the program is to be written.
#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "cam/screw/groove.hpp"
#include "interpreter/dialect.hpp"
#include "interpreter/tool_table.hpp"
#include "sim/shop/cutter.hpp"

namespace stanok::cutting {
struct Library;
}

namespace stanok::cam::screw {

enum class Hand : std::uint8_t { right, left };
inline constexpr std::array<std::string_view, 2> hand_names{"right", "left"};

enum class Method : std::uint8_t {
    corrected,  ///< With the section of the solid that the cutter sweeps along the helix.
    paper,      ///< With the cutter's own outline.
};
inline constexpr std::array<std::string_view, 2> method_names{"corrected", "paper"};

/// Which way the bar lies, and what turns it. A reversed table turns against ISO 841.
enum class Layout : std::uint8_t { xa, xa_reversed, yb, ya };
inline constexpr std::array<std::string_view, 4> layout_names{"xa", "xa-reversed", "yb", "ya"};

enum class FeedWords : std::uint8_t { inverse_time, per_minute };
inline constexpr std::array<std::string_view, 2> feed_words_names{"g93", "g94"};

struct Tool {
    sim::Cutter cutter;
    int number = 0;  ///< 0 leaves the T number to the program.
};

inline constexpr std::string_view template_fields = "{diameter} {length} {lead} {starts} {hand} {safe_z}";

/// The program's form. The short moves and the single direction are what general CAM gives.
struct Style {
    gcode::Dialect dialect = gcode::Dialect::iso;
    Layout layout = Layout::xa;
    FeedWords feed_words = FeedWords::inverse_time;
    bool short_moves = false;
    bool one_way = false;
    /// Lines of G-code, in which the template_fields are filled in.
    std::string header = "G40 G54";
    std::string footer;
};

struct Job {
    Groove groove;
    double diameter_mm = 60;
    double length_mm = 300;
    double lead_mm = 60;
    int starts = 1;
    Hand hand = Hand::right;

    Method method = Method::corrected;
    double allowance_mm = 0.3;
    double rough_cusp_mm = 2;  ///< The most that roughing steps down.
    double cusp_mm = 0.02;
    double corner_mm = 1.5;  ///< The largest radius that may stay in a corner that is drawn sharp.
    std::vector<Tool> tools;
    std::optional<sim::Cutter> rougher;  ///< These two are taken even if they leave material.
    std::optional<sim::Cutter> finisher;

    double rough_feed_mm_min = 800;  ///< Of the cutter's tip over the bar.
    double finish_feed_mm_min = 1200;
    double rpm = 12'000;
    double lead_in_mm = 2;  ///< Between the cutter's side and the bar's end where a pass begins.
    double overrun_mm = 2;  ///< Likewise where it ends.
    double clearance_mm = 5;
    Style style;

    double pitch_mm() const { return lead_mm / starts; }
    double safe_z_mm() const { return diameter_mm / 2 + clearance_mm; }
    /// What the method reckons with.
    Helix helix() const { return Helix(method == Method::corrected ? lead_mm : 0); }
};

/// A number of the job, as the command line and the window both know it.
struct Setting {
    std::string_view key;  ///< The option, without its dashes.
    double Job::* value;
    const char* label;  ///< For msg().
    const char* unit;
    double least;
    double most;
};

const std::vector<Setting>& job_settings();
inline constexpr int most_starts = 24;

/// Of all but the groove. Throws UsageError "bad-option", naming the setting and its range.
void validate_numbers(const Job& job);

/// Their flat and ball cutters.
std::vector<Tool> tools_of(const cutting::Library& library);
std::vector<Tool> tools_of(const gcode::ToolTable& table);
/// The one of `tools` with the longest flutes that has this shape and size, or else a plain one.
sim::Cutter cutter_sized(const std::vector<Tool>& tools, sim::CutterShape shape, double diameter_mm);

}  // namespace stanok::cam::screw

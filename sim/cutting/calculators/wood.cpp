// The manual's calculation of a cutting mode for solid wood, step by step.
#include <algorithm>
#include <array>
#include <cmath>

#include "base/numbers.hpp"
#include "sim/cutting/calculators/inputs.hpp"
#include "sim/cutting/figures/calculator_figures.hpp"

namespace stanok::cutting {
namespace {

constexpr const char* megapascals = N_("MPa");
constexpr const char* kilowatts = N_("kW");
constexpr const char* newtons = N_("N");

class WoodMode {
public:
    WoodMode(const Values& in, Worked& out)
        : in_(in),
          out_(out),
          on_end_(in.is("grain", "end") && in.material.has_grain),
          cut_{.diameter_mm = in["diameter"],
               .teeth = static_cast<int>(in["teeth"]),
               .rpm = in["rpm"],
               .depth_mm = in["depth"],
               .width_mm = in["width"],
               .edge = {in["angle"], in["dullness"], in["stress"]}} {}

    void work() {
        find_chip_by_roughness();
        find_resistance();
        find_chip_by_strength();
        find_mode();
        if (chip_ > 0) {
            meet_the_machine();
        } else {
            out_.hopeless = true;
            out_.limit = "strength";
            out_.verdict =
                msg("No feed is safe: the edge alone presses harder than the cutter bears. Take a "
                    "smaller cut, a thicker cutter or a shorter stick-out.");
        }
        add_notes();
        out_.figures = {limits_figure(limits(), out_.feed_mm_min > 0 ? allowed_m_min_ : 0, in_["max-feed"]),
                        chip_figure(cut_, chip_ / chip_per_feed_, in_.is("direction", "climb"), on_end_)};
    }

private:
    double feed_m_min(double chip_mm) const {
        return chip_mm / chip_per_feed_ * cut_.teeth * cut_.rpm / 1000;
    }
    double stress_of(double force) const {
        return stress_mpa(force, in_["stickout"], cut_.diameter_mm / 2, cut_.diameter_mm);
    }

    void find_chip_by_roughness() {
        const double d = cut_.diameter_mm;
        const double per_tooth = roughness_step(out_, d, cut_.teeth, in_["runout"], in_["roughness"]);
        arc_ =
            out_.step("exit_angle_rad", msg("Exit angle"), exit_angle_rad(d, cut_.depth_mm), N_("rad"),
                      "φ = π/2 − arcsin((R − t)/R)", "π/2 − arcsin(({0} − {1})/{0})", {d / 2, cut_.depth_mm});
        chip_per_feed_ = chip_per_feed(d, cut_.depth_mm, arc_);
        const double by_waves = per_tooth * chip_per_feed_;
        by_roughness_ = out_.step("chip_by_roughness_mm", msg("Chip allowed by roughness"),
                                  on_end_ ? std::min(by_waves, most_end_grain_chip_mm) : by_waves, mm,
                                  on_end_ ? "a₁ = min(Sz₁·(1 − cos φ)/φ; 0.1)" : "a₁ = Sz₁·(1 − cos φ)/φ",
                                  on_end_ ? "min({0}·(1 − cos {1})/{1}; 0.1)" : "{0}·(1 − cos {1})/{1}",
                                  {per_tooth, arc_});
    }

    void find_resistance() {
        speed_ = speed_step(out_, cut_.diameter_mm, cut_.rpm);
        const double nominal =
            out_.step("nominal_speed_m_s", msg("Nominal speed"), nominal_speed_m_s(speed_), m_s,
                      speed_ < 50 ? "V′ = 90 − V" : "V′ = V", speed_ < 50 ? "90 − {0}" : "", {speed_});
        if (in_.material.has_grain) {
            const std::string turned = on_end_ ? "90° − " : "";
            cut_.grain_deg = out_.step("grain_angle_deg", msg("Angle to the grain"),
                                       on_end_ ? 90 - to_degrees(arc_ / 2) : to_degrees(arc_ / 2), "°",
                                       "ψ = " + turned + "arcsin √(t/d)", turned + "arcsin √({0}/{1})",
                                       {cut_.depth_mm, cut_.diameter_mm});
        } else {
            cut_.grain_deg =
                out_.step("grain_angle_deg", msg("Angle to the grain"), mean_grain_deg, "°", "ψ");
        }
        edge_force_ = out_.step("edge_force_n_mm", msg("Force on the edge"), edge_force_n_mm(cut_.grain_deg),
                                N_("N/mm"), "p = 1.57 + 3.23·(sin ψ)^1.25", "1.57 + 3.23·(sin {0}°)^1.25",
                                {cut_.grain_deg});
        pressure_ =
            out_.step("chip_pressure_mpa", msg("Pressure of the chip"),
                      chip_pressure_mpa(cut_.grain_deg, cut_.edge.cutting_angle_deg, speed_), megapascals,
                      "k = 0.196·δ + 0.069·V′ − 5.4 + (0.354·δ + 0.127·V′ − 14.22)·(sin ψ)^1.25",
                      "0.196·{0} + 0.069·{1} − 5.4 + (0.354·{0} + 0.127·{1} − 14.22)·(sin {2}°)^1.25",
                      {cut_.edge.cutting_angle_deg, nominal, cut_.grain_deg});
        const double climbing =
            in_.is("direction", "climb") ? climb_factor(cut_.diameter_mm / 2 / cut_.depth_mm) : 1;
        cut_.factor = in_.material.factor.value * in_["moisture"] * climbing;
        edge_mm_ = out_.step("loaded_edge_mm",
                             msg("Edge in the wood, with the factors of species, moisture and climb"),
                             loaded_edge_mm(cut_), mm, "B = c₁·c₂·c₃·b·√(t·d)·Z/(π·d)",
                             "{0}·{1}·{2}·{3}·√({4}·{5})·{6}/(π·{5})",
                             {in_.material.factor.value, in_["moisture"], climbing, cut_.width_mm,
                              cut_.depth_mm, cut_.diameter_mm, in_["teeth"]});
    }

    double chip_step(std::string key, Message title, const std::string& index, double force) {
        return out_.step(std::move(key), std::move(title), chip_for_force_mm(cut_, force), mm,
                         "a" + index + " = (F" + index + "/B − α·p)/k", "({0}/{1} − {2}·{3})/{4}",
                         {force, edge_mm_, cut_.edge.dullness, edge_force_, pressure_});
    }

    void find_chip_by_strength() {
        allowed_force_ = out_.step(
            "allowed_force_n", msg("Force that the cutter may take"),
            in_["stress"] / in_["safety"] / stress_of(1), newtons, "F₂ = 0.1·d³·σ/(s·√(l² + 0.45·R²))",
            "0.1·{0}³·{1}/({2}·√({3}² + 0.45·{4}²))",
            {cut_.diameter_mm, in_["stress"], in_["safety"], in_["stickout"], cut_.diameter_mm / 2});
        by_strength_ = chip_step("chip_by_strength_mm", msg("Chip allowed by strength"), "₂", allowed_force_);
    }

    void find_mode() {
        chip_ = out_.step("chip_mm", msg("Chip thickness"), std::min(by_roughness_, by_strength_), mm,
                          "a = min(a₁; a₂)", "min({0}; {1})", {by_roughness_, by_strength_});
        const double per_tooth =
            out_.step("feed_per_tooth_mm", msg("Feed per tooth"), chip_ / chip_per_feed_, mm,
                      "Sz = a·φ/(1 − cos φ)", "{0}·{1}/(1 − cos {1})", {chip_, arc_});
        out_.step("feed_m_min", msg("Feed, before the machine's limits"), feed_m_min(chip_), m_min,
                  "Vs = Sz·Z·n/1000", "{0}·{1}·{2}/1000", {per_tooth, in_["teeth"], cut_.rpm});
        const double force = out_.step("force_n", msg("Tangential force"), force_n(cut_, chip_), newtons,
                                       "F = (α·p + k·a)·B", "({0}·{1} + {2}·{3})·{4}",
                                       {cut_.edge.dullness, edge_force_, pressure_, chip_, edge_mm_});
        out_.step("power_kw", msg("Cutting power"), force * speed_ / 1000, kilowatts, "P = F·V/1000",
                  "{0}·{1}/1000", {force, speed_});
        out_.step("stress_mpa", msg("Stress at the collet"), stress_of(force), megapascals,
                  "σ = √((F·l)² + 0.45·(F·R)²)/(0.1·d³)", "√(({0}·{1})² + 0.45·({0}·{2})²)/(0.1·{3}³)",
                  {force, in_["stickout"], cut_.diameter_mm / 2, cut_.diameter_mm});
    }

    void meet_the_machine() {
        const double force = out_.step("spindle_force_n", msg("Force that the spindle can drive"),
                                       1000 * in_["power"] / speed_, newtons, "F₃ = 1000·P/V", "1000·{0}/{1}",
                                       {in_["power"], speed_});
        const double by_power = chip_step("chip_by_power_mm", msg("Chip allowed by power"), "₃", force);
        const std::array feeds{feed_m_min(by_roughness_), feed_m_min(by_strength_), feed_m_min(by_power),
                               in_["max-feed"]};
        const auto binding = static_cast<std::size_t>(std::ranges::min_element(feeds) - feeds.begin());
        allowed_m_min_ = out_.step("allowed_feed_m_min", msg("Feed within all four limits"),
                                   feeds.at(binding), m_min, "min(Vs₁; Vs₂; Vs₃; Vs max)",
                                   "min({0}; {1}; {2}; {3})", {feeds[0], feeds[1], feeds[2], feeds[3]});
        constexpr std::array limits{"roughness", "strength", "power", "machine-feed"};
        constexpr std::array verdicts{
            N_("Roughness sets the limit: F{0} at S{1}."),
            N_("The cutter's strength sets the limit: F{0} at S{1}."),
            N_("The spindle's power sets the limit: F{0} at S{1}."),
            N_("The machine's feed sets the limit: F{0}, with the spindle slowed to S{1}.")};
        out_.limit = limits.at(binding);
        if (allowed_m_min_ <= 0) {
            out_.hopeless = true;
            out_.verdict =
                msg("No feed is safe: the edge alone takes more power than the spindle gives. Lower the "
                    "speed, or take a smaller cut.");
            return;
        }
        out_.advise(1000 * allowed_m_min_, binding == 3 ? slowed_rpm(std::min(chip_, by_power)) : cut_.rpm);
        out_.verdict = msg(verdicts.at(binding), out_.feed_mm_min, out_.rpm);
    }

    /// The speed at which the machine's top feed still gives the chip.
    double slowed_rpm(double chip_mm) {
        const auto rpm_for = [&](double chip) {
            return 1000 * in_["max-feed"] * chip_per_feed_ / (chip * cut_.teeth);
        };
        const double keeping =
            out_.step("rpm_for_chip", msg("Speed that keeps the chip at the machine's feed"),
                      rpm_for(chip_mm), per_minute, "n = 1000·Vs max/(Sz·Z)", "1000·{0}/({1}·{2})",
                      {in_["max-feed"], chip_mm / chip_per_feed_, in_["teeth"]});
        SideCut slower = cut_;  // wood resists a slower tooth more
        slower.rpm = keeping;
        const double safe_chip = std::min(chip_mm, chip_for_force_mm(slower, allowed_force_));
        const double rpm =
            std::min(cut_.rpm, std::max(std::ceil(rpm_for(safe_chip) / 10) * 10, in_["min-rpm"]));
        out_.notes.push_back(
            msg("The cut would bear {0} m/min, but the machine feeds at most {1}. At the same speed the chip "
                "would thin to {2} mm; {3:.0f} rpm keeps it at {4} mm.",
                format_result(feed_m_min(chip_mm)), in_["max-feed"], chip_mm * keeping / cut_.rpm, keeping,
                chip_mm));
        if (keeping < in_["min-rpm"]) {
            out_.notes.push_back(
                msg("The spindle does not turn so slowly. At {0:.0f} rpm the chip is {1} mm.", rpm,
                    chip_mm * keeping / rpm));
        }
        return rpm;
    }

    void add_notes() {
        if (in_["safety"] > 1) {
            out_.notes.push_back(msg(
                "The manual's example allows half the force that its own stress formula does, without saying "
                "so. Here that is the safety factor s. With s = 1, strength would allow a chip of {0} mm.",
                chip_for_force_mm(cut_, allowed_force_ * in_["safety"])));
        }
        const double chip = 1e-9 + out_.feed_mm_min / std::max(1.0, out_.rpm * cut_.teeth) * chip_per_feed_;
        if (!out_.hopeless && chip < (on_end_ ? least_end_grain_chip_mm : 0.95 * thin_chip_mm)) {
            out_.notes.push_back(msg("A chip of {0} mm is so thin that the edge will soon dull.", chip));
        }
        if (in_.is("direction", "climb")) {
            out_.notes.push_back(
                msg("Climb milling dulls the edge 3 to 6 times faster, and is smoother only up to "
                    "a feed of 0.15 to 0.25 mm per tooth."));
        }
        if (cut_.width_mm > in_["stickout"]) {
            out_.notes.push_back(
                msg("The cut is wider than the cutter sticks out, so the collet would hit the wood."));
        }
        out_.notes.push_back(msg("The factor of {0} is {1}. {2}", in_.material.name.text(),
                                 in_.material.factor.value, in_.material.factor.provenance()));
    }

    std::vector<LimitLine> limits() const {
        const double idle = force_n(cut_, 0);
        const double per_feed = (force_n(cut_, 1) - idle) / feed_m_min(1);
        const double spindle_force = 1000 * in_["power"] / speed_;
        return {{msg("roughness"), 0, 1 / feed_m_min(by_roughness_)},
                {msg("strength"), idle / allowed_force_, per_feed / allowed_force_},
                {msg("power"), idle / spindle_force, per_feed / spindle_force}};
    }

    const Values& in_;
    Worked& out_;
    bool on_end_;
    SideCut cut_;
    double arc_ = 0;
    double chip_per_feed_ = 0;
    double speed_ = 0;
    double edge_force_ = 0;
    double pressure_ = 0;
    double edge_mm_ = 0;
    double allowed_force_ = 0;
    double by_roughness_ = 0;
    double by_strength_ = 0;
    double chip_ = 0;
    double allowed_m_min_ = 0;
};

void work(const Values& in, Worked& out) {
    const double diameter = in["diameter"];
    out.require(in["depth"] <= diameter, "depth",
                msg("It cannot be more than the diameter, {0} mm.", diameter));
    for (const char* key : {"roughness", "runout"}) {
        out.require(in[key] < diameter / 2, key,
                    msg("It must be less than the radius, {0} mm.", diameter / 2));
    }
    if (out.faults.empty()) {
        WoodMode(in, out).work();
    }
}

Input coefficient_input(std::size_t index, const char* usual) {
    const CutterCoefficient& each = cutter_coefficients.at(index);
    return {each.input, msg(each.label), each.unit, usual, each.least, each.most};
}

}  // namespace

double speed_step(Worked& worked, double diameter_mm, double rpm) {
    return worked.step("cutting_speed_m_s", msg("Cutting speed"), cutting_speed_m_s(diameter_mm, rpm), m_s,
                       "V = π·d·n/60000", "π·{0}·{1}/60000", {diameter_mm, rpm});
}

double roughness_step(Worked& worked, double diameter_mm, int teeth, double runout_mm, double roughness_mm) {
    const bool one_tooth = runout_mm > roughness_mm;
    if (one_tooth) {
        worked.notes.push_back(
            msg("The runout is more than the roughness, so one tooth alone forms the surface."));
    }
    return worked.step(
        "feed_per_tooth_by_roughness_mm", msg("Feed per tooth allowed by roughness"),
        feed_per_tooth_by_roughness_mm(diameter_mm, teeth, runout_mm, roughness_mm), mm,
        one_tooth ? "Sz₁ = 2·√(y·(d − y))/Z" : "Sz₁ = √(y·(d − y)) + √(y·(d − y) − Δ·(d − Δ))",
        one_tooth ? "2·√({0}·({1} − {0}))/{3}" : "√({0}·({1} − {0})) + √({0}·({1} − {0}) − {2}·({1} − {2}))",
        {roughness_mm, diameter_mm, runout_mm, static_cast<double>(teeth)});
}

Calculator wood_calculator() {
    return {
        "wood",
        msg_in("calculator", "Wood"),
        msg("Works out the chip, feed, force, power and stress for milling solid wood."),
        "--diameter 10 --teeth 2 --depth 2 --width 20 --rpm 10000 --grain end",
        {under(msg("The cut"), material_input()),
         choice_input("grain", msg("Edge"), {{"along", msg("along the grain")}, {"end", msg("end grain")}}),
         choice_input(
             "direction", msg("Milling"),
             {{"conventional", msg_in("milling", "conventional")}, {"climb", msg_in("milling", "climb")}}),
         {"depth", msg("Depth of cut t"), mm, "2", 0.001, 500},
         {"width", msg("Width of cut b"), mm, "20", 0.001, 1000},
         {"roughness", msg("Roughness y"), mm, "0.1", 0.0001, 10},
         rpm_input("10000"),
         under(msg("The cutter"), {.key = "cutter",
                                   .label = msg("From the library"),
                                   .kind = InputKind::cutter,
                                   .options = {{"", verbatim("—")}}}),
         diameter_input("10"),
         teeth_input(),
         coefficient_input(3, "0.05"),
         {"stickout", msg("Stick-out l"), mm, "40", 0.1, 1000},
         coefficient_input(1, "60"),
         coefficient_input(2, "1.5"),
         coefficient_input(0, "90"),
         under(msg("Factors"), {"safety", msg("Safety factor s"), "", "2", 1, 20}),
         {"moisture", msg("Moisture factor c₂"), "", "1", 0.1, 5},
         under(msg("The machine"), {"max-feed", msg("Top feed"), m_min, "4", 0.01, 1000}),
         {"power", msg("Spindle power"), kilowatts, "1.5", 0.001, 1000},
         {"min-rpm", msg("Least speed"), per_minute, "3000", 0, 100'000}},
        work};
}

}  // namespace stanok::cutting

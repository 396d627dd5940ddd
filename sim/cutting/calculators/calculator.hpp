// The calculators as data. The command line, the window and lessons all walk the same inputs and steps.
#pragma once

#include <array>
#include <string>
#include <vector>

#include "base/figure.hpp"
#include "base/worksheet.hpp"
#include "sim/cutting/library.hpp"
#include "sim/shop/machine.hpp"

namespace stanok::cutting {

using worksheet::format_result;
using worksheet::Input;
using worksheet::InputKind;
using worksheet::Option;
using worksheet::Step;
using worksheet::Typed;

/// With the entries of the libraries that its inputs name.
struct Values : worksheet::Values {
    Material material;
    LibraryCutter cutter;
    sim::MachineProfile machine;
};

struct Worked : worksheet::Working {
    std::string limit;       ///< The one that binds: roughness, strength, power or machine-feed.
    bool hopeless = false;   ///< No feed at all is safe.
    double feed_mm_min = 0;  ///< These two go into a program; 0 for none.
    double rpm = 0;
    std::string block;  ///< G-code that uses the result.
    std::vector<figure::Figure> figures;

    /// Sets the feed, the speed and their block, in whole numbers.
    void advise(double feed, double speed_rpm);
};

struct Calculator {
    std::string id;
    Message title;  ///< Short enough for a tab.
    Message summary;
    std::string example;  ///< Its options on the command line.
    std::vector<Input> inputs;
    void (*work)(const Values&, Worked&) = nullptr;
};

inline constexpr std::size_t calculator_count = 8;
const std::array<Calculator, calculator_count>& calculators();
/// Throws UserError "unknown-calculator".
const Calculator& calculator(std::string_view id);

/// Its own, or the library's materials or cutters, or the machines.
std::vector<Option> options_of(const Input& input, const Library& library);
/// The inputs that a cutter from the library fills in.
Typed inputs_from(const LibraryCutter& cutter);

/// Where the first input is a choice and is left out, it takes the first word that uses all that was typed.
Worked calculate(const Calculator& calculator, Typed typed, const Library& library);

}  // namespace stanok::cutting

#include "app/cli/options/setup_input.hpp"

#include "sim/cutting/library.hpp"

namespace stanok::cli {

std::vector<Option> setup_options(std::vector<Option> more) {
    more.insert(
        more.begin(),
        {{"--stock", "LxWxH[@X,Y]",
          msg("A block with its top at Z0 and its near left corner at X,Y. Without it, what the program "
              "describes, or a block that fits the cuts. round:60x300 is a bar on the A axis, from X0, with "
              "Z0 on its "
              "axis; turned:60x100 is a lathe's blank, with its face at Z0.")},
         {"--grip", "MM",
          msg("How much of round stock is in the chuck's jaws. Without it, no chuck is in the way.")},
         {"--tailstock", "", msg("A centre supports the far end of round stock.")},
         {"--tool", "CUTTER",
          msg("The cutter for every T number: flat:6, ball:3, bull:8:1, vee:6:90 or drill:8. Add :flute=20 "
              "or :stickout=30 to change the 40 mm of flute and 50 mm of stick-out.")},
         {"--clamp", "LxWxH@X,Y",
          msg("A clamp that rises H above the stock, with its near left corner at X,Y."), Need::repeatable}});
    return more;
}

sim::JobChoices read_job_choices(const Arguments& arguments) {
    sim::JobChoices choices{.clamps = arguments.all("--clamp"),
                            .grip_mm = arguments.number("--grip"),
                            .tailstock = arguments.has("--tailstock")};
    if (arguments.has("--stock")) {
        choices.blank = sim::parse_blank(arguments.text("--stock"));
    }
    if (arguments.has("--tool")) {
        choices.cutter = cutting::cutter_named(arguments.text("--tool"));
    }
    if (arguments.has("--machine")) {
        choices.machine = sim::load_machine(arguments.text("--machine"));
    }
    return choices;
}

}  // namespace stanok::cli

// The page of the mould's laboratory.
#include "app/gui/laboratory/mould/parts.hpp"

namespace stanok::gui {
namespace {

void install(Shell& shell) {
    add_laboratory(shell, "mould", 4,
                   {.below_inputs = make_mould_sources, .views = {{"parts", make_mould_view}}});
}

const Feature feature(install);

}  // namespace
}  // namespace stanok::gui

#include "interpreter/editing/reference.hpp"

#include <cmath>
#include <string>
#include <vector>

#include "interpreter/editing/reference_tables.hpp"
#include "interpreter/reading/cursor.hpp"
#include "interpreter/state.hpp"

namespace stanok::gcode {

std::span<const ReferenceEntry> code_reference() {
    static const std::vector<ReferenceEntry> all = [] {
        std::vector<ReferenceEntry> entries;
        for (const auto part : {move_entries(), cycle_entries(), word_entries()}) {
            entries.insert(entries.end(), part.begin(), part.end());
        }
        return entries;
    }();
    return all;
}

const ReferenceEntry* find_reference(std::string_view word, Dialect dialect) {
    Cursor cursor(word);
    std::string name{cursor.peek()};
    if (cursor.take('G') || cursor.take('M')) {
        const double number = cursor.number().value_or(Number{infinity}).value;
        name = number < 1000 ? code_name(name[0], static_cast<int>(std::lround(number * 10))) : "";
    }
    const ReferenceEntry* found = nullptr;
    for (const ReferenceEntry& entry : code_reference()) {
        if (entry.name == name && (found == nullptr || entry.dialect == dialect)) {
            found = &entry;
        }
    }
    return found;
}

}  // namespace stanok::gcode

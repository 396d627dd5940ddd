// The lowest layer of IGES: 80-column cards gathered into global parameters and entities.
#pragma once

#include <cstddef>
#include <map>
#include <string>
#include <string_view>
#include <vector>

#include "base/geometry.hpp"
#include "base/text_file.hpp"

namespace stanok::cam {

struct IgesParameters {
    std::vector<std::string> fields;
    int line = 0;

    /// An empty field takes `otherwise`. Throws UserError for a field that is absent or no number.
    double number(std::size_t index, double otherwise = 0) const;
    /// For the fields that may be left off the end.
    double optional_number(std::size_t index, double otherwise) const;
    int integer(std::size_t index) const;
    /// An integer that counts further fields, so cannot exceed their number.
    std::size_t count(std::size_t index) const;
    Vec3 point(std::size_t index) const { return {number(index), number(index + 1), number(index + 2)}; }
};

struct IgesEntity {
    int type = 0;
    int form = 0;
    int level = 0;
    int matrix = 0;             ///< The number of the entity that places it, or 0.
    bool is_geometry = true;    ///< False for annotation, and for curves in a surface's own coordinates.
    IgesParameters parameters;  ///< Field 0 repeats the type.
};

struct IgesFile {
    IgesParameters global;               ///< Field 0 is the standard's parameter 1.
    std::map<int, IgesEntity> entities;  ///< By the number of their first directory card.
};

bool is_iges(std::string_view text);
/// Throws UserError.
IgesFile read_iges_records(const DecodedText& decoded);

}  // namespace stanok::cam

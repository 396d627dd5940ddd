// The lowest layer of DXF, text or binary: numbered groups, gathered into a record at each group 0.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "base/geometry.hpp"

namespace stanok::cam {

struct DxfGroup {
    int code = 0;
    int line = 0;           ///< Of the value; 0 in a binary file.
    std::string_view text;  ///< Points into the file's bytes.
    double binary_number = 0;

    /// Throws UserError if the text is no number.
    double number() const;
    int integer() const;
};

struct DxfRecord {
    std::string type;  ///< In capitals.
    int line = 0;
    std::vector<DxfGroup> groups;

    const DxfGroup* find(int code) const;
    double number(int code, double otherwise = 0) const;
    int integer(int code, int otherwise = 0) const;
    /// With escapes such as \U+0416 turned into their characters.
    std::string text(int code) const;
    /// From the groups `code`, `code` + 10 and `code` + 20.
    Vec3 point(int code, Vec3 otherwise = Vec3(0)) const;
    std::vector<Vec3> points(int code) const;
    std::vector<double> numbers(int code) const;
};

bool is_text_dxf(std::string_view text);
bool is_binary_dxf(std::string_view bytes);
/// The records up to and including EOF. Both throw UserError.
std::vector<DxfRecord> read_text_records(std::string_view text);
std::vector<DxfRecord> read_binary_records(std::string_view bytes);

}  // namespace stanok::cam

// A contour typed as rows of X and Z, and whichever kind of file a contour comes in.
#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <string_view>

#include "base/progress.hpp"
#include "cam/profile/profile.hpp"

namespace stanok::cam {

/// A row is a point. Under a header there may be a column R: the radius of the arc, of half a turn at most,
/// that reaches the point, positive clockwise. Throws UserError with the line: those of Table, "bad-row",
/// "arc-radius-too-small", and those of axial_contour_along().
AxialContour parse_contour_table(std::string_view text);
/// What the above reads back.
std::string format_contour_table(const Chain& chain);

/// The contour of a table or of a profile file; nothing if the file is neither, and may be a drawing.
std::optional<AxialContour> read_contour_text(const std::filesystem::path& path);
/// DXF, IGES, a table or a profile file, told by the content.
AxialContour read_axial_contour(const std::filesystem::path& path, Progress* progress = nullptr);

}  // namespace stanok::cam

// A drawing read from DXF or IGES: its curves in millimetres, seen from above and not yet joined.
#pragma once

#include <cstddef>
#include <filesystem>
#include <map>
#include <optional>
#include <set>
#include <string>
#include <vector>

#include "base/finding.hpp"
#include "base/progress.hpp"
#include "cam/drawing/contour.hpp"

namespace stanok::cam {

struct Drawing {
    std::string format;  ///< "dxf" or "iges".
    double unit_mm = 1;  ///< One unit of the file.
    bool unit_stated = false;
    /// One for each entity, in the file's order, points included; join_contours() makes contours of them.
    /// Arcs stay exact. Splines and ellipses are chords within 0.0001 mm, or a millionth of their size.
    std::vector<Contour> curves;
    std::set<std::string> hidden_layers;     ///< Switched off or frozen; their curves are read all the same.
    Box3 extents;                            ///< In space, before the view from above.
    double length_mm = 0;                    ///< Likewise.
    std::map<std::string, int> passed_over;  ///< How many of each kind of entity that is no curve.
    Findings findings;                       ///< Notes and warnings.

    /// Without those on hidden layers, unless that leaves none.
    std::vector<Contour> shown_curves() const;
};

struct DrawingOptions {
    std::optional<double> unit_mm;  ///< Overrides what the file states.
};

/// Tells the format by the content. Throws UserError: "dwg-file", "not-a-drawing", "drawing-truncated",
/// "drawing-damaged", "block-contains-itself", "drawing-too-large" or "drawing-empty".
Drawing parse_drawing(std::string bytes, const DrawingOptions& options = {}, Progress* progress = nullptr);
/// Also throws UsageError if the file cannot be opened. Files of up to 64 MiB are read.
Drawing read_drawing(const std::filesystem::path& path, const DrawingOptions& options = {},
                     Progress* progress = nullptr);

}  // namespace stanok::cam

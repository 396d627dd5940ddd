#include "cam/drawing/drawing.hpp"

#include "base/error.hpp"
#include "base/files.hpp"
#include "base/text_file.hpp"
#include "cam/drawing/reading/dxf.hpp"
#include "cam/drawing/reading/iges.hpp"

namespace stanok::cam {
namespace {

[[noreturn]] void refuse_format() {
    throw UserError({.code = "not-a-drawing",
                     .what = msg("This file is neither a DXF nor an IGES drawing."),
                     .mend = msg("In the CAD program, choose Save As and the type DXF.")});
}

DecodedText decode(std::string bytes) {
    try {
        return decode_text(std::move(bytes));
    } catch (const UserError&) {
        refuse_format();
    }
}

void read_any(std::string bytes, DrawingBuilder& builder) {
    if (bytes.empty()) {
        throw UserError("drawing-empty", msg("The file is empty."));
    }
    if (bytes.starts_with("AC10") || bytes.starts_with("AC1.") || bytes.starts_with("AC2.")) {
        throw UserError({.code = "dwg-file",
                         .what = msg("This is a DWG file, AutoCAD's own format, which Stanok does not read."),
                         .mend = msg("In the CAD program, choose Save As and the type DXF.")});
    }
    if (is_binary_dxf(bytes)) {
        read_dxf(read_binary_records(bytes), builder);
        return;
    }
    const DecodedText decoded = decode(std::move(bytes));
    if (is_text_dxf(decoded.text)) {
        read_dxf(read_text_records(decoded.text), builder);
    } else if (is_iges(decoded.text)) {
        read_iges(decoded, builder);
    } else {
        refuse_format();
    }
}

}  // namespace

std::vector<Contour> Drawing::shown_curves() const {
    std::vector<Contour> shown = curves;
    std::erase_if(shown, [&](const Contour& curve) { return hidden_layers.contains(curve.layer); });
    return shown.empty() ? curves : shown;
}

Drawing parse_drawing(std::string bytes, const DrawingOptions& options, Progress* progress) {
    DrawingBuilder builder(options, progress);
    read_any(std::move(bytes), builder);
    return builder.finish();
}

Drawing read_drawing(const std::filesystem::path& path, const DrawingOptions& options, Progress* progress) {
    return parse_drawing(read_file(path, 64 * mebibyte), options, progress);
}

}  // namespace stanok::cam

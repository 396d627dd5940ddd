#include "cam/drawing/lettering.hpp"

#include <cmath>
#include <memory>

#include <ft2build.h>
#include FT_FREETYPE_H
#include FT_OUTLINE_H

#include "base/error.hpp"
#include "base/files.hpp"
#include "base/strings.hpp"
#include "cam/drawing/arc_fit.hpp"
#include "cam/drawing/fonts.hpp"
#include "cam/drawing/reading/builder.hpp"

namespace stanok::cam {
namespace {

constexpr std::size_t most_letters = 200;

class Font {
public:
    explicit Font(const std::filesystem::path& file) : bytes_(read_file(file, 64 * mebibyte)) {
        FT_Library library = nullptr;
        FT_Init_FreeType(&library);
        library_.reset(library);
        if (FT_New_Memory_Face(library, reinterpret_cast<const FT_Byte*>(bytes_.data()),
                               static_cast<FT_Long>(bytes_.size()), 0, &face_) != 0 ||
            !FT_IS_SCALABLE(face_)) {
            throw UserError("bad-font", msg("“{0}” is not an outline font.", path_to_utf8(file.filename())));
        }
    }

    /// 0 if the font lacks it.
    FT_UInt glyph_of(char32_t character) const { return FT_Get_Char_Index(face_, character); }
    /// In the font's own units; valid until the next call.
    FT_GlyphSlot load(FT_UInt glyph) {
        FT_Load_Glyph(face_, glyph, FT_LOAD_NO_SCALE);
        return face_->glyph;
    }
    double capital_height() {
        const FT_Pos height = glyph_of('H') != 0 ? load(glyph_of('H'))->metrics.horiBearingY : 0;
        return height > 0 ? static_cast<double>(height) : 0.7 * face_->units_per_EM;
    }
    double kerning(FT_UInt left, FT_UInt right) const {
        FT_Vector shift{};
        FT_Get_Kerning(face_, left, right, FT_KERNING_UNSCALED, &shift);
        return static_cast<double>(shift.x);
    }

private:
    std::string bytes_;
    std::unique_ptr<FT_LibraryRec_, decltype(&FT_Done_FreeType)> library_{nullptr, FT_Done_FreeType};
    FT_Face face_ = nullptr;  ///< The library owns it.
};

/// A glyph's contours, each a list of Bézier curves of degree 1 to 3.
using Outline = std::vector<std::vector<Spline>>;

Outline outline_of(FT_GlyphSlot glyph) {
    struct Pen {
        Outline outline;
        Vec3 at{0};

        static int draw(void* user, std::initializer_list<const FT_Vector*> points) {
            Pen& pen = *static_cast<Pen*>(user);
            Spline curve{points.size(), clamped_knots(points.size() + 1, points.size()), {pen.at}};
            for (const FT_Vector* point : points) {
                curve.points.emplace_back(point->x, point->y, 0);
            }
            pen.at = curve.points.back();
            pen.outline.back().push_back(std::move(curve));
            return 0;
        }
    } pen;
    using Point = const FT_Vector*;
    const FT_Outline_Funcs steps{
        .move_to =
            [](Point to, void* user) {
                static_cast<Pen*>(user)->outline.emplace_back();
                static_cast<Pen*>(user)->at = Vec3(to->x, to->y, 0);
                return 0;
            },
        .line_to = [](Point to, void* user) { return Pen::draw(user, {to}); },
        .conic_to = [](Point a, Point to, void* user) { return Pen::draw(user, {a, to}); },
        .cubic_to = [](Point a, Point b, Point to, void* user) { return Pen::draw(user, {a, b, to}); }};
    FT_Outline_Decompose(&glyph->outline, &steps, &pen);
    return pen.outline;
}

struct Letter {
    Outline outline;
    double middle_mm = 0;  ///< Along the line.
    double width_mm = 0;
};

std::vector<Letter> set_line(const Lettering& lettering, Font& font, double scale) {
    std::vector<Letter> letters;
    const std::string_view text = trim(lettering.text);
    double pen_mm = 0;
    FT_UInt previous = 0;
    for (std::size_t offset = 0; offset < text.size();) {
        const std::size_t begin = offset;
        const FT_UInt glyph = font.glyph_of(next_character(text, offset));
        if (glyph == 0) {
            throw UserError("bad-lettering",
                            msg("This font has no letter “{0}”.", text.substr(begin, offset - begin)));
        }
        pen_mm += previous == 0 ? 0 : font.kerning(previous, glyph) * scale + lettering.spacing_mm;
        FT_GlyphSlot slot = font.load(glyph);
        const double width = static_cast<double>(slot->metrics.horiAdvance) * scale;
        letters.push_back({outline_of(slot), pen_mm + width / 2, width});
        pen_mm += width;
        previous = glyph;
    }
    if (lettering.arc_radius_mm != 0 && pen_mm > 2 * pi * std::abs(lettering.arc_radius_mm)) {
        throw UserError("bad-lettering",
                        msg("The text is {0:.0f} mm long, and does not fit round that arc.", pen_mm));
    }
    for (Letter& letter : letters) {
        letter.middle_mm -= pen_mm / 2;
    }
    return letters;
}

/// Each letter keeps its shape, and stands square to the line at its own middle.
Placement placement_of(const Letter& letter, const Lettering& lettering, double scale) {
    const double radius = lettering.arc_radius_mm;
    const Vec2 along = direction_of(radius == 0 ? 0 : -letter.middle_mm / radius);
    const Vec2 up = left_of(along);
    const Vec2 foot =
        lettering.middle + (radius == 0 ? along * letter.middle_mm : (up - Vec2(0, 1)) * radius);
    return {{along * scale, 0},
            {(up + along * std::tan(to_radians(lettering.slant_deg))) * scale, 0},
            {0, 0, 1},
            {foot - along * (letter.width_mm / 2), 0}};
}

std::filesystem::path default_font() {
    const std::vector<std::filesystem::path> fonts = installed_fonts();
    if (fonts.empty()) {
        throw UserError("bad-font", msg("No font is installed. Install the package fonts-dejavu-core."));
    }
    return fonts.front();
}

}  // namespace

std::vector<Contour> make_lettering(const Lettering& lettering) {
    const std::size_t count = count_characters(trim(lettering.text));
    if (count == 0 || count > most_letters || !(lettering.height_mm > 0)) {
        throw UserError("bad-lettering",
                        msg("Lettering needs a height, and from 1 to {0} letters.", most_letters));
    }
    Font font(lettering.font.empty() ? default_font() : lettering.font);
    const double scale = lettering.height_mm / font.capital_height();
    DrawingBuilder builder({}, nullptr);
    for (const Letter& letter : set_line(lettering, font, scale)) {
        for (const std::vector<Spline>& loop : letter.outline) {
            builder.begin(placement_of(letter, lettering, scale), std::string(trim(lettering.text)), 0);
            for (const Spline& curve : loop) {
                builder.add_spline(curve, -infinity, infinity);
            }
        }
    }
    std::vector<Contour> contours = builder.finish().curves;
    for (Contour& contour : contours) {
        contour.segments = fit_chain(contour.segments, 0.002);
    }
    return contours;
}

}  // namespace stanok::cam

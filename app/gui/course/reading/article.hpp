// Puts a lesson's text into a column, with its links alive and its figures to play with.
#pragma once

#include <functional>
#include <string>

class wxWindow;

namespace stanok::lessons {
struct Document;
}

namespace stanok::gui {

class Column;
class Shell;

/// `const EmbeddedFigure embedded("cutting-zones", make);` in a feature's source file lets any lesson show
/// that window by writing ![...](interactive:cutting-zones). It gets the text's width, and its own best
/// height.
struct EmbeddedFigure {
    using Make = wxWindow* (*)(wxWindow* parent, Shell& shell);
    EmbeddedFigure(const char* name, Make make) noexcept;
};

/// For a whole page of reading.
inline constexpr double reading_scale = 1.1;
inline constexpr int reading_width = 700;

/// Each stretch of text gets this `name`. Gives the last window added.
wxWindow* add_article(Column& column, Shell& shell, const lessons::Document& document,
                      const std::string& name, double text_scale = 1, int gap_above = 8);

}  // namespace stanok::gui

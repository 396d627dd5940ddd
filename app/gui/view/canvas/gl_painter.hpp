// Paints a stage into a picture with OpenGL. Any thread may use it, one at a time.
#pragma once

#include <memory>
#include <optional>

#include "sim/scenery/stage.hpp"

namespace stanok::gui {

class GlPainter {
public:
    /// Cheap: OpenGL is started by the first picture.
    GlPainter();
    ~GlPainter();
    GlPainter(const GlPainter&) = delete;
    GlPainter& operator=(const GlPainter&) = delete;

    /// False without OpenGL 3.3, and from its first failure on.
    bool works();
    std::optional<Image> paint(const scenery::Stage& stage, const scenery::Shot& shot);

private:
    class Drawing;
    struct State;
    std::unique_ptr<State> state_;
};

}  // namespace stanok::gui

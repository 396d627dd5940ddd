// An OpenGL 3.3 core context that belongs to no window, so that any thread can draw with it.
#pragma once

#include <memory>

namespace stanok::gui {

class GlContext {
public:
    /// Null if the system has none to give.
    static std::unique_ptr<GlContext> create();
    virtual ~GlContext() = default;

    /// For the calling thread, until release(). False if the context is lost.
    virtual bool acquire() = 0;
    virtual void release() = 0;
};

}  // namespace stanok::gui

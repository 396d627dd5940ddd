#include <array>

#include "app/gui/view/canvas/gl_context.hpp"

#define EGL_NO_X11
#include <epoxy/egl.h>

namespace stanok::gui {
namespace {

class EglContext : public GlContext {
public:
    EglContext(EGLDisplay display, EGLContext context) : display_(display), context_(context) {}
    ~EglContext() override { eglDestroyContext(display_, context_); }
    EglContext(const EglContext&) = delete;
    EglContext& operator=(const EglContext&) = delete;

    bool acquire() override {
        return eglBindAPI(EGL_OPENGL_API) == EGL_TRUE &&
               eglMakeCurrent(display_, EGL_NO_SURFACE, EGL_NO_SURFACE, context_) == EGL_TRUE;
    }
    void release() override { eglReleaseThread(); }

private:
    EGLDisplay display_;  ///< One for the whole process, so it is never terminated.
    EGLContext context_;
};

std::unique_ptr<GlContext> context_on(EGLDisplay display) {
    constexpr auto wanted_config =
        std::to_array<EGLint>({EGL_RENDERABLE_TYPE, EGL_OPENGL_BIT, EGL_SURFACE_TYPE, 0, EGL_NONE});
    constexpr auto wanted_context = std::to_array<EGLint>(
        {EGL_CONTEXT_MAJOR_VERSION, 3, EGL_CONTEXT_MINOR_VERSION, 3, EGL_CONTEXT_OPENGL_PROFILE_MASK,
         EGL_CONTEXT_OPENGL_CORE_PROFILE_BIT, EGL_NONE});
    EGLConfig config = nullptr;
    EGLint configs = 0;
    if (display == EGL_NO_DISPLAY || eglInitialize(display, nullptr, nullptr) != EGL_TRUE ||
        eglBindAPI(EGL_OPENGL_API) != EGL_TRUE ||
        eglChooseConfig(display, wanted_config.data(), &config, 1, &configs) != EGL_TRUE || configs == 0) {
        return nullptr;
    }
    EGLContext context = eglCreateContext(display, config, EGL_NO_CONTEXT, wanted_context.data());
    return context == EGL_NO_CONTEXT ? nullptr : std::make_unique<EglContext>(display, context);
}

}  // namespace

std::unique_ptr<GlContext> GlContext::create() {
    if (!epoxy_has_egl()) {
        return nullptr;
    }
    if (epoxy_has_egl_extension(EGL_NO_DISPLAY, "EGL_MESA_platform_surfaceless")) {
        if (auto context =
                context_on(eglGetPlatformDisplayEXT(EGL_PLATFORM_SURFACELESS_MESA, nullptr, nullptr))) {
            return context;
        }
    }
    return context_on(eglGetDisplay(EGL_DEFAULT_DISPLAY));
}

}  // namespace stanok::gui

// OpenGL's programs, meshes and frame buffers. The context must be current wherever they are used. They free
// themselves only when told to, since the end of the context frees everything.
#pragma once

#include <map>
#include <memory>
#include <stdexcept>
#include <string>

#include <epoxy/gl.h>

#include "sim/scenery/stage.hpp"

namespace stanok::gui {

struct GlFailure : std::runtime_error {
    using std::runtime_error::runtime_error;
};

class GlProgram {
public:
    /// From files of content/shaders, named without their endings. Throws GlFailure.
    GlProgram(const std::string& vertex, const std::string& fragment, const std::string& definitions = {});

    void use() const { glUseProgram(id_); }
    void set(const char* name, double value);
    void set(const char* name, Vec2 value);
    void set(const char* name, Vec3 value);
    void set(const char* name, glm::dvec4 value);
    void set(const char* name, const glm::dmat4& value);

private:
    GLint location(const char* name);

    GLuint id_;
    std::map<const char*, GLint> locations_;  ///< Names are literals, so their addresses serve as keys.
};

/// The card's copies of meshes, each kept for as long as its mesh lives.
class GlMeshes {
public:
    void draw(const std::shared_ptr<const scenery::Mesh>& mesh, bool lines);
    void free_unused();

private:
    struct Copy {
        GLuint array = 0;
        std::array<GLuint, 2> buffers{};
    };

    std::map<std::weak_ptr<const scenery::Mesh>, Copy, std::owner_less<>> copies_;
};

class GlFrame {
public:
    explicit GlFrame(int samples) : samples_(samples) {}

    /// Makes it the one that is drawn into and read from. Throws GlFailure.
    void bind(glm::ivec2 size);
    GLuint id() const { return id_; }

private:
    int samples_;
    GLuint id_ = 0;
    std::array<GLuint, 2> buffers_{};
    glm::ivec2 size_{0};
};

}  // namespace stanok::gui

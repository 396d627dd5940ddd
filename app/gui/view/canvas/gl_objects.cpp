#include "app/gui/view/canvas/gl_objects.hpp"

#include <cstddef>

#include <glm/gtc/type_ptr.hpp>

#include "base/files.hpp"
#include "base/folders.hpp"

namespace stanok::gui {
namespace {

std::string shader_file(const std::string& name) {
    return read_file(content_folder() / "shaders" / name, mebibyte);
}

/// OpenGL takes an offset into the bound buffer in the guise of a pointer.
const void* at_byte(std::size_t offset) {
    return reinterpret_cast<const void*>(offset);  // NOLINT(performance-no-int-to-ptr)
}

template <class Element>
GLsizeiptr bytes_of(const std::vector<Element>& elements) {
    return static_cast<GLsizeiptr>(elements.size() * sizeof(Element));
}

}  // namespace

GlProgram::GlProgram(const std::string& vertex, const std::string& fragment, const std::string& definitions)
    : id_(glCreateProgram()) {
    const std::string head = "#version 330 core\n" + definitions + "\n" + shader_file("common.glsl");
    const auto attach = [&](GLenum kind, const std::string& name) {
        const std::string source = head + shader_file(name);
        const char* text = source.c_str();
        const GLuint shader = glCreateShader(kind);
        glShaderSource(shader, 1, &text, nullptr);
        glCompileShader(shader);
        glAttachShader(id_, shader);
        glDeleteShader(shader);
    };
    attach(GL_VERTEX_SHADER, vertex + ".vert");
    attach(GL_FRAGMENT_SHADER, fragment + ".frag");
    glLinkProgram(id_);
    GLint linked = GL_FALSE;
    glGetProgramiv(id_, GL_LINK_STATUS, &linked);
    if (linked != GL_TRUE) {
        throw GlFailure("the shader " + vertex + " does not compile");
    }
}

GLint GlProgram::location(const char* name) {
    const auto [known, fresh] = locations_.try_emplace(name);
    if (fresh) {
        known->second = glGetUniformLocation(id_, name);
    }
    return known->second;
}

void GlProgram::set(const char* name, double value) {
    glUniform1f(location(name), static_cast<float>(value));
}

void GlProgram::set(const char* name, Vec2 value) {
    glUniform2fv(location(name), 1, glm::value_ptr(glm::vec2(value)));
}

void GlProgram::set(const char* name, Vec3 value) {
    glUniform3fv(location(name), 1, glm::value_ptr(glm::vec3(value)));
}

void GlProgram::set(const char* name, glm::dvec4 value) {
    glUniform4fv(location(name), 1, glm::value_ptr(glm::vec4(value)));
}

void GlProgram::set(const char* name, const glm::dmat4& value) {
    glUniformMatrix4fv(location(name), 1, GL_FALSE, glm::value_ptr(glm::mat4(value)));
}

void GlMeshes::draw(const std::shared_ptr<const scenery::Mesh>& mesh, bool lines) {
    using scenery::Vertex;
    const auto [known, fresh] = copies_.try_emplace(mesh);
    Copy& copy = known->second;
    if (fresh) {
        glGenVertexArrays(1, &copy.array);
        glGenBuffers(2, copy.buffers.data());
        glBindVertexArray(copy.array);
        glBindBuffer(GL_ARRAY_BUFFER, copy.buffers[0]);
        glBufferData(GL_ARRAY_BUFFER, bytes_of(mesh->vertices), mesh->vertices.data(), GL_STATIC_DRAW);
        glBindBuffer(GL_ELEMENT_ARRAY_BUFFER, copy.buffers[1]);
        glBufferData(GL_ELEMENT_ARRAY_BUFFER, bytes_of(mesh->triangles) + bytes_of(mesh->lines), nullptr,
                     GL_STATIC_DRAW);
        glBufferSubData(GL_ELEMENT_ARRAY_BUFFER, 0, bytes_of(mesh->triangles), mesh->triangles.data());
        glBufferSubData(GL_ELEMENT_ARRAY_BUFFER, bytes_of(mesh->triangles), bytes_of(mesh->lines),
                        mesh->lines.data());
        glVertexAttribPointer(0, 3, GL_FLOAT, GL_FALSE, sizeof(Vertex), at_byte(offsetof(Vertex, position)));
        glVertexAttribPointer(1, 3, GL_FLOAT, GL_FALSE, sizeof(Vertex), at_byte(offsetof(Vertex, normal)));
        glVertexAttribPointer(2, 4, GL_UNSIGNED_BYTE, GL_TRUE, sizeof(Vertex),
                              at_byte(offsetof(Vertex, colour)));
        glVertexAttribPointer(3, 1, GL_FLOAT, GL_FALSE, sizeof(Vertex), at_byte(offsetof(Vertex, extra)));
        for (GLuint attribute = 0; attribute < 4; ++attribute) {
            glEnableVertexAttribArray(attribute);
        }
    }
    glBindVertexArray(copy.array);
    glDrawElements(lines ? GL_LINES : GL_TRIANGLES,
                   static_cast<GLsizei>((lines ? mesh->lines : mesh->triangles).size()), GL_UNSIGNED_INT,
                   at_byte(lines ? mesh->triangles.size() * sizeof(std::uint32_t) : 0));
}

void GlMeshes::free_unused() {
    std::erase_if(copies_, [](const auto& entry) {
        if (!entry.first.expired()) {
            return false;
        }
        glDeleteVertexArrays(1, &entry.second.array);
        glDeleteBuffers(2, entry.second.buffers.data());
        return true;
    });
}

void GlFrame::bind(glm::ivec2 size) {
    if (id_ == 0) {
        glGenFramebuffers(1, &id_);
        glGenRenderbuffers(2, buffers_.data());
    }
    glBindFramebuffer(GL_FRAMEBUFFER, id_);
    if (size == size_) {
        return;
    }
    size_ = size;
    const auto attach = [&](GLuint buffer, GLenum format, GLenum place) {
        glBindRenderbuffer(GL_RENDERBUFFER, buffer);
        glRenderbufferStorageMultisample(GL_RENDERBUFFER, samples_, format, size.x, size.y);
        glFramebufferRenderbuffer(GL_FRAMEBUFFER, place, GL_RENDERBUFFER, buffer);
    };
    attach(buffers_[0], GL_RGBA8, GL_COLOR_ATTACHMENT0);
    attach(buffers_[1], GL_DEPTH_COMPONENT24, GL_DEPTH_ATTACHMENT);
    if (glCheckFramebufferStatus(GL_FRAMEBUFFER) != GL_FRAMEBUFFER_COMPLETE) {
        throw GlFailure("no frame buffer of this size");
    }
}

}  // namespace stanok::gui

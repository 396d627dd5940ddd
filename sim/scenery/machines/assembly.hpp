// What the models of all machines are put together with: directions, finishes, and meshes gathered by part.
#pragma once

#include <map>
#include <vector>

#include "sim/scenery/machines/props.hpp"
#include "sim/shop/machine.hpp"

namespace stanok::scenery {

inline constexpr Vec3 along_x(1, 0, 0);
inline constexpr Vec3 along_y(0, 1, 0);
inline constexpr Vec3 along_z(0, 0, 1);

inline constexpr Finish steel{rgb(0xc4cad2), 0.9F};
inline constexpr Finish dull_steel{rgb(0x8d949d), 0.6F};
inline constexpr Finish blued{rgb(0x3c414b), 0.45F};
inline constexpr Finish brass{rgb(0xcfa54e), 0.7F};
inline constexpr Finish red{rgb(0xd8322c), 0.5F};

constexpr Finish painted(sim::Colour colour) {
    return {{colour[0], colour[1], colour[2], 255}, 0.25F};
}

/// A builder says what the next pieces move with, and adds them to the meshes of their parts.
class Assembly {
protected:
    void mount_on(Mount mount) { mount_ = mount; }
    Mesh& mesh(MachinePart part) { return meshes_[{mount_, part}]; }

    std::vector<Prop> take_props() {
        std::vector<Prop> props;
        props.reserve(meshes_.size());
        for (auto& [name, made] : meshes_) {
            props.push_back({name.second, name.first, std::make_shared<const Mesh>(std::move(made))});
        }
        return props;
    }

private:
    Mount mount_ = Mount::table;
    std::map<std::pair<Mount, MachinePart>, Mesh> meshes_;
};

}  // namespace stanok::scenery

#include "sim/scenery/wood/surface_meshes.hpp"

#include <algorithm>
#include <cmath>

#include "sim/scenery/wood/tile_mesh.hpp"
#include "sim/stock/parallel.hpp"

namespace stanok::scenery {
namespace {

constexpr int block_tiles = 4;  // along each side; a block is one mesh, since each mesh drawn has a price
constexpr std::size_t levels_kept = 3;

/// A tile and the eight round it, whose rims its mesh depends on.
using Sources = std::array<std::shared_ptr<const sim::Tile>, 9>;

Sources sources_of(const HeightField& field, glm::ivec2 tile) {
    Sources sources;
    for (int index = 0; index < 9; ++index) {
        sources.at(static_cast<std::size_t>(index)) =
            field.tile(tile + glm::ivec2(index % 3 - 1, index / 3 - 1));
    }
    return sources;
}

/// A block at one level of detail.
struct Version {
    struct Piece {
        Sources sources;
        Mesh mesh;
    };

    int level = 0;
    std::vector<Piece> pieces;
    std::shared_ptr<const Mesh> whole;
};

struct Block {
    std::vector<glm::ivec2> tiles;
    Box3 box;
    std::vector<Version> versions;  ///< The last used is first.

    Version& version_at(int level) {
        auto found = std::ranges::find(versions, level, &Version::level);
        if (found == versions.end()) {
            versions.resize(std::min(versions.size() + 1, levels_kept));
            found = versions.end() - 1;
            *found = {.level = level, .pieces = std::vector<Version::Piece>(tiles.size())};
        }
        std::rotate(versions.begin(), found, found + 1);
        return versions.front();
    }

    void update(const HeightField& field, int level, Progress* progress) {
        Version& version = version_at(level);
        for (std::size_t index = 0; index < tiles.size(); ++index) {
            Sources sources = sources_of(field, tiles[index]);
            if (sources != version.pieces[index].sources) {
                report(progress, 0);
                version.whole = nullptr;
                version.pieces[index] = {std::move(sources),
                                         mesh_tile(field, tiles[index], std::exp2(level))};
            }
        }
        if (!version.whole) {
            Mesh whole;
            for (const Version::Piece& piece : version.pieces) {
                whole.append(piece.mesh);
            }
            version.whole = std::make_shared<const Mesh>(std::move(whole));
        }
    }
};

std::vector<Block> blocks_of(const HeightField& field) {
    const sim::Grid& grid = field.grid;
    const glm::ivec2 tiles = (glm::ivec2(grid.columns, grid.rows) - 2) / sim::tile_nodes + 1;
    const glm::ivec2 count = (tiles - 1) / block_tiles + 1;
    std::vector<Block> blocks(static_cast<std::size_t>(count.x * count.y));
    for (int row = 0; row < tiles.y; ++row) {
        for (int column = 0; column < tiles.x; ++column) {
            const int index = row / block_tiles * count.x + column / block_tiles;
            Block& block = blocks[static_cast<std::size_t>(index)];
            const Vec2 corner = grid.node(column * sim::tile_nodes, row * sim::tile_nodes);
            block.tiles.emplace_back(column, row);
            block.box.include({Vec3(corner, field.box.min.z),
                               Vec3(corner + grid.step * double{sim::tile_nodes}, field.box.max.z)});
        }
    }
    return blocks;
}

}  // namespace

struct SurfaceMeshes::State {
    Box3 box;
    sim::Grid grid;
    std::vector<Block> blocks;
};

SurfaceMeshes::SurfaceMeshes() : state_(std::make_unique<State>()) {}
SurfaceMeshes::~SurfaceMeshes() = default;

std::vector<std::shared_ptr<const Mesh>> SurfaceMeshes::meshes_for(const HeightField& field, const Shot& shot,
                                                                   Vec3 offset, Progress* progress) {
    if (field.box != state_->box || field.grid != state_->grid) {
        *state_ = {field.box, field.grid, blocks_of(field)};
    }
    std::vector<std::pair<Block*, int>> seen;
    for (Block& block : state_->blocks) {
        const Box3 box{block.box.min + offset, block.box.max + offset};
        if (shot.camera.sees(box)) {
            seen.emplace_back(&block, shot.level_for(box));
        }
    }
    sim::for_each_in_parallel(seen.size(), [&](std::size_t index) {
        seen[index].first->update(field, seen[index].second, progress);
    });
    std::vector<std::shared_ptr<const Mesh>> meshes;
    for (const auto& [block, level] : seen) {
        meshes.push_back(block->versions.front().whole);
    }
    return meshes;
}

}  // namespace stanok::scenery

// A bar's picture: tiles of rays that never change once made, and a patch of surface over each.
#include <atomic>

#include "sim/rotary/bar_part.hpp"
#include "sim/rotary/patch.hpp"
#include "sim/stock/parallel.hpp"

namespace stanok::sim {
namespace rotary {
namespace {

class BarStock final : public RoundStock {
public:
    BarStock(const Blank& blank, double step_mm)
        : bar_(blank),
          grid_(grid_for(bar_, step_mm)),
          whole_(std::make_shared<RayTile>(uncut_tile(bar_))),
          tiles_(grid_.tiles(), whole_),
          patches_(tiles_.size()) {
        renew_patches();
    }

    std::shared_ptr<const RoundStock> showing(const RoundPart& part, std::size_t common,
                                              Progress* progress) const override {
        auto next = std::make_shared<BarStock>(*this);
        next->bar_ = dynamic_cast<const BarPart&>(part).bar();
        const RayPainter painter(next->bar_, grid_);
        std::atomic<int> done = 0;
        for_each_in_parallel(tiles_.size(), [&](std::size_t index) {
            const Sector sector = grid_.sector_of(index);
            const bool afresh = !bar_.near(sector, common).empty();  // a cut cannot be taken back
            const std::vector<std::uint32_t> cuts = next->bar_.near(sector, afresh ? 0 : common);
            std::shared_ptr<const RayTile>& tile = next->tiles_[index];
            if (cuts.empty()) {
                tile = afresh ? whole_ : tile;
            } else if (RayTile painted = painter.painted(afresh ? *whole_ : *tile, index, cuts);
                       painted != *tile) {
                tile = std::make_shared<RayTile>(std::move(painted));
            }
            report(progress, ++done / static_cast<double>(tiles_.size()));
        });
        next->renew_patches();
        return next;
    }

    std::size_t patches() const override { return patches_.size(); }
    std::shared_ptr<const void> stamp(std::size_t patch) const override { return patches_[patch]; }
    PatchMesh mesh(std::size_t patch) const override { return draft(patch, 0); }
    int draft_levels() const override { return 2; }
    double step_mm() const override { return grid_.step_mm; }

    PatchMesh draft(std::size_t patch, int level) const override {
        return mesh_of(*patches_[patch], bar_, grid_, grid_.corner_of(patch),
                       1 << static_cast<unsigned>(level));
    }

private:
    void renew_patches() {
        for (std::size_t index = 0; index < tiles_.size(); ++index) {
            const glm::ivec2 place = grid_.corner_of(index) / tile_rays;
            const int column = std::min(place.x + 1, grid_.tile_columns() - 1);
            const int row = (place.y + 1) % grid_.tile_rows();
            const Patch patch{tiles_[index], tiles_[grid_.tile_at(column, place.y)],
                              tiles_[grid_.tile_at(place.x, row)], tiles_[grid_.tile_at(column, row)]};
            if (!patches_[index] || *patches_[index] != patch) {
                patches_[index] = std::make_shared<Patch>(patch);
            }
        }
    }

    Bar bar_;
    RayGrid grid_;
    std::shared_ptr<const RayTile> whole_;
    std::vector<std::shared_ptr<const RayTile>> tiles_;
    std::vector<std::shared_ptr<const Patch>> patches_;
};

}  // namespace
}  // namespace rotary

std::shared_ptr<const RoundStock> make_bar_stock(const Blank& blank, double step_mm) {
    return std::make_shared<rotary::BarStock>(blank, step_mm);
}

}  // namespace stanok::sim

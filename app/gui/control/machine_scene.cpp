#include "app/gui/control/machine_scene.hpp"

#include <algorithm>
#include <utility>

#include "app/gui/program/program_model.hpp"
#include "sim/run/simulation.hpp"

namespace stanok::gui {
namespace {

constexpr Vec2 half_paper_mm{25, 18};

/// The first move of `line` from `from` on, or else from the top, since loops go back.
std::size_t move_of_line(const std::vector<gcode::Move>& moves, int line, std::size_t from) {
    const auto start = moves.begin() + static_cast<std::ptrdiff_t>(std::min(from, moves.size()));
    auto found = std::ranges::find(start, moves.end(), line, &gcode::Move::line);
    if (found == moves.end()) {
        found = std::ranges::find(moves.begin(), start, line, &gcode::Move::line);
    }
    return static_cast<std::size_t>(found - moves.begin());
}

}  // namespace

MachineScene::MachineScene(Workbench& workbench)
    : scenes_(workbench.shared<SceneModel>()),
      program_(workbench.shared<ProgramModel>()),
      job_(workbench.activity) {}

void MachineScene::show(const control::Control& control, const control::Snapshot& now) {
    const control::Workshop& workshop = control.workshop();
    if (!scene_.setup || *scene_.setup != workshop.setup()) {
        scene_.setup = std::make_shared<const sim::Setup>(workshop.setup());
    }
    if (serial_ != workshop.wood_serial()) {
        job_.cancel();
        waiting_.reset();
        whole_stock_ = nullptr;
        if (!workshop.rigging().blank) {
            scene_.stock = nullptr;
        }
    }
    if (workshop.rigging().blank) {
        Wood wood{workshop.wood_serial(), workshop.part(), workshop.part_now()};
        const bool cutting = wood.now.size() > wood.whole.size();
        if (serial_ != wood.serial || cuts_ != wood.whole.size() || cutting != cutting_ ||
            (cutting && scene_.tool != now.tip)) {
            cuts_ = wood.whole.size();
            cutting_ = cutting;
            waiting_ = std::move(wood);
            sample_wood();
        }
    }
    serial_ = workshop.wood_serial();

    show_path(now);
    scene_.tool = now.tip;
    scene_.cutter = workshop.rigging().cutter;
    scene_.spindle = {now.rotation, now.rpm};
    scene_.work_origin = now.work_zero;
    scene_.touch_plate = workshop.plate();
    scene_.paper.reset();
    if (now.gauge == control::Gauge::paper) {
        const double z = now.tip.xyz.z - workshop.clearance_mm(now.tip.xyz);
        scene_.paper = Box3{Vec3(Vec2(now.tip.xyz) - half_paper_mm, z),
                            Vec3(Vec2(now.tip.xyz) + half_paper_mm, z + control::paper_mm)};
    }
    scenes_.set_scene(Showing::machine, scene_);
}

// The preview's path, laid where the work zero puts it: a wrong zero shows before anything is cut.
void MachineScene::show_path(const control::Snapshot& now) {
    const bool placed = now.loaded && program_.preview() && now.zeroed != control::PerAxis<bool>{};
    scene_.run = placed ? program_.preview()->simulation : nullptr;
    if (scene_.run) {
        scene_.path_offset = now.work_zero - scene_.run->setup.work_origin;
        if (now.line == 0) {
            scene_.moves_done = scene_.line > 0 && now.resume_line == 0
                                    ? scene_.run->moves.size()
                                    : std::min(scene_.moves_done, scene_.run->moves.size());
        } else if (now.line != scene_.line) {
            scene_.moves_done =
                move_of_line(scene_.run->moves, now.line, scene_.line > 0 ? scene_.moves_done : 0);
        }
    }
    scene_.line = now.line;
}

void MachineScene::sample_wood() {
    if (job_.running() || !waiting_) {
        return;
    }
    using Stocks = std::pair<std::shared_ptr<const sim::Stock>, std::shared_ptr<const sim::Stock>>;
    job_.start(
        {},
        [wood = *std::exchange(waiting_, std::nullopt),
         before = Stocks(whole_stock_, scene_.stock)](Progress& progress) {
            sim::Stock whole = before.first
                                   ? *before.first
                                   : sim::Stock(wood.whole, sim::step_for(wood.whole.blank()), &progress);
            whole.advance(wood.whole, &progress);
            sim::Stock shown = whole;
            shown.advance(wood.now, &progress);
            if (before.first) {
                shown.share_equal_tiles(*before.second);
            }
            return Stocks(std::make_shared<const sim::Stock>(std::move(whole)),
                          std::make_shared<const sim::Stock>(std::move(shown)));
        },
        [this](Stocks stocks) {
            whole_stock_ = std::move(stocks.first);
            scene_.stock = std::move(stocks.second);
            scenes_.set_scene(Showing::machine, scene_);
            sample_wood();
        });
}

}  // namespace stanok::gui

#include "app/gui/view/comparison.hpp"

#include <algorithm>
#include <cmath>

#include "app/gui/program/program_model.hpp"
#include "base/error.hpp"
#include "base/files.hpp"
#include "base/text_file.hpp"
#include "lessons/grading/deviation.hpp"
#include "lessons/part/target.hpp"
#include "sim/run/job.hpp"
#include "sim/run/simulation.hpp"
#include "sim/scenery/wood/deviation_colours.hpp"
#include "sim/scenery/wood/height_field.hpp"

namespace stanok::gui {
namespace {

constexpr double program_tolerance_mm = 0.1;

sim::Simulation cut_program(const std::filesystem::path& file, const sim::Setup& like, gcode::Options options,
                            Progress& progress) {
    if (like.blank.is_round()) {
        throw UserError("round-stock", msg("This works only on a block, not on round stock."));
    }
    const std::string text = read_text_file(file, gcode::max_program_bytes).text;
    const std::string name = path_to_utf8(file.filename());
    options.progress = &progress;
    options.subprogram_folder = file.parent_path();
    options.dialect.reset();
    sim::Job job = sim::read_job(text, options, {.blank = like.blank});
    if (job.setup.cutters.empty()) {
        job = {like, gcode::interpret(text, sim::options_for(like, options))};
    }
    const Findings& findings = job.program.findings;
    if (const auto error = std::ranges::find(findings, Severity::error, &Finding::severity);
        error != findings.end()) {
        throw UserError(error->code, error->line > 0
                                         ? msg("“{0}” cannot serve as a target. Its line {1}: {2}", name,
                                               error->line, error->what)
                                         : msg("“{0}” cannot serve as a target. {1}", name, error->what));
    }
    return sim::simulate(std::move(job.program.moves), std::move(job.setup), {}, &progress);
}

scenery::ExactSurface surface_of(const std::shared_ptr<const lessons::Target>& target) {
    return {[target](Vec2 point) { return target->height_at(point); },
            [target](Vec2 point) {
                const lessons::Cavity* cavity = target->cavity_at(point);
                const auto inside = [&](double x, double y) {
                    return cavity == nullptr
                               ? 0
                               : -cavity->wall_distance(point + Vec2(x, y) * 1e-4, target->blank.top());
                };
                return Vec2(inside(1, 0) - inside(-1, 0), inside(0, 1) - inside(0, -1));
            }};
}

scenery::ColourMap colour_map_of(const lessons::Target& target, const sim::Part& part, Vec3 offset,
                                 double tolerance_mm, Progress& progress) {
    constexpr double most_cells = 1e6;
    const Vec2 size = target.blank.outline().size();
    const lessons::DeviationMap map =
        lessons::deviation_map(target, scenery::recut(part, -offset, target.blank),
                               std::max(0.1, std::sqrt(size.x * size.y / most_cells)), &progress);
    return scenery::colour_deviations({map.area.min + Vec2(offset), map.area.max + Vec2(offset)}, map.columns,
                                      map.values_mm, tolerance_mm);
}

}  // namespace

Comparison::Comparison(Workbench& workbench)
    : workbench_(workbench),
      view_(workbench.shared<ViewModel>()),
      scenes_(workbench.shared<SceneModel>()),
      reading_job_(workbench.activity),
      job_(workbench.activity) {
    const auto follow_task = [this] {
        if (view_.target() != target_ || view_.tolerance_mm() != target_tolerance_mm_) {
            target_ = view_.target();
            target_tolerance_mm_ = view_.tolerance_mm();
            forget_program();
        }
        catch_up();
    };
    view_.changed.connect(this, follow_task);
    scenes_.changed.connect(this, [this] { catch_up(); });
    follow_task();
}

void Comparison::compare_with_program(const std::filesystem::path& file) {
    const ProgramModel& program = workbench_.shared<ProgramModel>();
    reading_job_.start(
        msg("Cutting the part to compare with"),
        [file, like = program.preview() ? program.preview()->simulation->setup : sim::Setup{},
         options = program.options()](Progress& progress) {
            return std::make_shared<const sim::Simulation>(cut_program(file, like, options, progress));
        },
        [this, file](std::shared_ptr<const sim::Simulation> model) {
            model_ = std::move(model);
            program_name_ = path_to_utf8(file.filename());
            program_look_ = TargetLook::deviation;
            start_afresh();
        });
}

void Comparison::forget_program() {
    model_ = nullptr;
    program_name_.clear();
    start_afresh();
}

void Comparison::set_look(TargetLook look) {
    if (model_) {
        program_look_ = look;
        catch_up();
        changed.emit();
    } else {
        view_.set_target_look(look);
    }
}

double Comparison::tolerance_mm() const {
    return model_ ? program_tolerance_mm : target_tolerance_mm_;
}

/// A target belongs to its blank, and a program to its work zero.
Vec3 Comparison::offset() const {
    const Scene& scene = scenes_.scene();
    if (model_) {
        return scene.work_origin - model_->setup.work_origin;
    }
    const auto corner = [](const sim::Blank& blank) { return Vec3(Vec2(blank.box.min), blank.top()); };
    return target_ && scene.setup ? corner(scene.setup->blank) - corner(target_->blank) : Vec3(0);
}

void Comparison::apply(StageOptions& options) const {
    const auto& stock = scenes_.scene().stock;
    if (stock) {
        options.target_look = look();
        options.target = field_;
        options.target_offset = offset();
        const bool same_blank = mapped_stock_ && mapped_stock_->part().blank() == stock->part().blank();
        options.colour_map = same_blank ? colour_map_ : nullptr;
    }
}

void Comparison::start_afresh() {
    job_.cancel();
    field_ = nullptr;
    colour_map_ = nullptr;
    mapped_stock_ = nullptr;
    catch_up();
    changed.emit();
}

// One piece of work at a time, each for the latest scene, so that the map keeps coming while a cut plays.
void Comparison::catch_up() {
    if (job_.running() || (!model_ && !target_) || look() == TargetLook::hidden) {
        return;
    }
    if (look() != TargetLook::deviation) {
        if (!field_) {
            make_field();
        }
    } else if (scenes_.scene().stock && scenes_.scene().stock != mapped_stock_) {
        make_colour_map();
    }
}

void Comparison::make_field() {
    job_.start(
        {},
        [model = model_, target = target_](Progress& progress) {
            return model ? scenery::field_of(*model->stock)
                         : scenery::sample_field(target->blank, surface_of(target), &progress);
        },
        [this](std::shared_ptr<const scenery::HeightField> field) {
            field_ = std::move(field);
            changed.emit();
            catch_up();
        });
}

void Comparison::make_colour_map() {
    const std::shared_ptr<const sim::Stock> stock = scenes_.scene().stock;
    job_.start(
        colour_map_ ? Message() : msg("Comparing with the target"),
        [stock, model = model_, target = target_, offset = offset(),
         tolerance_mm = tolerance_mm()](Progress& progress) {
            const sim::Part& part = stock->part();
            return std::make_shared<const scenery::ColourMap>(
                model ? scenery::colour_differences(part, scenery::recut(model->part, offset, part.blank()),
                                                    tolerance_mm, &progress)
                      : colour_map_of(*target, part, offset, tolerance_mm, progress));
        },
        [this, stock](std::shared_ptr<const scenery::ColourMap> map) {
            colour_map_ = std::move(map);
            mapped_stock_ = stock;
            changed.emit();
            catch_up();
        });
}

}  // namespace stanok::gui

// The parts in 3D, over their moulds, coloured by their deviations.
#include "app/gui/laboratory/mould/parts.hpp"
#include "app/gui/view/canvas/canvas.hpp"
#include "app/gui/view/canvas/overlay.hpp"
#include "app/gui/widgets/text.hpp"
#include "cam/mould/trial/figures.hpp"
#include "lessons/laboratories/mould.hpp"

namespace stanok::gui {
namespace {

namespace mould = cam::mould;

class MouldView : public Canvas {
public:
    MouldView(wxWindow* parent, Shell& shell, Bench& bench)
        : Canvas(parent, shell.workbench().activity), bench_(bench), scene_job_(shell.workbench().activity) {
        SetName("laboratory.mould.view");
        bench.worked.connect(this, [this] { take_outcome(); });
        take_outcome();
    }

private:
    void take_outcome() {
        const auto state = bench_.detail<lab::MouldState>();
        scene_job_.start(
            {}, [state](Progress&) { return state ? state->scene() : mould::MouldScene(); },
            [this](mould::MouldScene scene) {
                const bool another_subject = scene.anchors.size() != scene_.anchors.size();
                scene_ = std::move(scene);
                if (!scene_.bounds.empty() && (is_framed() || another_subject)) {
                    frame(scene_.bounds);
                }
                show(scene_.stage);
            });
    }

    void paint_over(Overlay& overlay) override {
        if (scene_.bounds.empty()) {
            return;
        }
        for (std::size_t index = 0; index < scene_.anchors.size(); ++index) {
            if (const std::optional<Vec2> pixel = overlay.pixel_of(scene_.anchors[index])) {
                overlay.tag(*pixel, index == 0 ? ui("Before") : ui("After"));
            }
        }
        std::vector<CardLine> legend{{ui("Deviations ×{0}", scene_.magnification), true}};
        for (std::size_t band = mould::band_inks.size(); band-- > 0;) {
            scenery::Rgba swatch = mould::band_colour(band);
            swatch[3] = scenery::ColourMap::plain_alpha;
            legend.push_back({to_wx(mould::band_name(band)), false, swatch});
        }
        overlay.card(Corner::top_left, legend);
    }

    Bench& bench_;
    mould::MouldScene scene_;
    Job scene_job_;
};

}  // namespace

wxWindow* make_mould_view(wxWindow* parent, Shell& shell, Bench& bench) {
    return new MouldView(parent, shell, bench);
}

}  // namespace stanok::gui

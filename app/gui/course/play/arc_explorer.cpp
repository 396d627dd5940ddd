// The arc explorer: drag an arc's ends and centre, or type its words, and watch its block.
#include <wx/button.h>
#include <wx/stattext.h>
#include <wx/textctrl.h>

#include "app/gui/course/play/plaything.hpp"
#include "app/gui/course/reading/article.hpp"
#include "app/gui/widgets/controls.hpp"
#include "app/gui/widgets/figure_view.hpp"
#include "base/numbers.hpp"
#include "lessons/play/arc_trial.hpp"

namespace stanok::gui {
namespace {

using lessons::ArcForm;

class ArcExplorer : public Plaything {
public:
    explicit ArcExplorer(wxWindow* parent)
        : Plaything(parent, "arc", ui("Try it: drag the ends and the centre, or type the numbers")) {
        add_switch("arc.direction", {"G02", "G03"}, [this](std::size_t which) {
            trial_.clockwise = which == 0;
            update();
        });
        add_switch("arc.form", {ui("By R"), ui("By I and J")}, [this](std::size_t which) {
            trial_ = in_form(trial_, which == 0 ? ArcForm::radius : ArcForm::centre);
            update();
        });
        add_word("R", ArcForm::radius, trial_.radius_mm);
        flip_ = button(this, "arc.flip", ui("Change the Sign"), [this] {
            trial_.radius_mm = -trial_.radius_mm;
            update();
        });
        add_control(flip_);
        add_word("I", ArcForm::centre, trial_.offset.x);
        add_word("J", ArcForm::centre, trial_.offset.y);

        figure_view().on_press = [this](Vec2 at) {
            held_ = handle_near(trial_, at, FromDIP(16) / figure_view().sheet().scale.x);
            return true;  // a miss must not pan the figure away
        };
        figure_view().on_drag = [this](Vec2 to) {
            if (held_) {
                trial_ = dragged(trial_, *held_, to);
                update();
            }
        };
        update();
    }

private:
    struct Word {
        ArcForm form;
        double* value;
        wxWindow* letter;
        wxTextCtrl* box;
    };

    void add_word(const std::string& letter, ArcForm form, double& value) {
        constexpr double largest_mm = 10'000;
        wxWindow* caption = heading(this, to_wx(letter), 1);
        auto* box = new wxTextCtrl(this, wxID_ANY, {}, wxDefaultPosition, FromDIP(wxSize(80, -1)));
        box->SetName(to_wx("arc." + letter));
        box->Bind(wxEVT_TEXT, [this, box, &value](wxCommandEvent&) {
            if (const auto typed = parse_number(to_utf8(box->GetValue()));
                typed && std::abs(*typed) <= largest_mm) {
                value = *typed;
                update(box);
            }
        });
        add_control(caption, 16);
        add_control(box);
        words_.push_back({form, &value, caption, box});
    }

    void update(const wxTextCtrl* being_typed = nullptr) {
        for (const Word& word : words_) {
            word.letter->Show(word.form == trial_.form);
            word.box->Show(word.form == trial_.form);
            if (word.box != being_typed) {
                word.box->ChangeValue(to_wx(format_number(*word.value)));
            }
        }
        flip_->Show(trial_.form == ArcForm::radius);
        show(figure_of(trial_), block_of(trial_), explanation_of(trial_));
        Layout();
    }

    lessons::ArcTrial trial_;
    std::optional<lessons::ArcHandle> held_;
    std::vector<Word> words_;
    wxButton* flip_;
};

const EmbeddedFigure embedded("arc-explorer",
                              [](wxWindow* parent, Shell&) -> wxWindow* { return new ArcExplorer(parent); });

}  // namespace
}  // namespace stanok::gui

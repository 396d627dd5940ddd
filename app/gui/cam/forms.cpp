#include "app/gui/cam/forms.hpp"

#include <wx/choice.h>
#include <wx/scrolwin.h>
#include <wx/sizer.h>

#include "app/gui/cam/panes.hpp"
#include "app/gui/widgets/paragraph.hpp"
#include "app/gui/widgets/text.hpp"

namespace stanok::gui {
namespace {

/// Scrolls a form, and makes it anew whenever the model is changed by anything else.
class FormHolder : public wxScrolledWindow {
public:
    FormHolder(wxWindow* parent, CamModel& model, const std::string& name,
               std::function<wxWindow*(wxWindow*)> make)
        : wxScrolledWindow(parent), make_(std::move(make)) {
        SetName(to_wx(name));
        SetScrollRate(0, FromDIP(12));
        SetMinSize(FromDIP(wxSize(100, 100)));
        SetSizer(new wxBoxSizer(wxVERTICAL));
        model.changed.connect(this, [this, name](const std::string& form) {
            if (form.empty() ||
                (form == job_form && name != job_form)) {  // the material sets the recommended mode

                rebuild();
            }
        });

        rebuild();
    }

private:
    void rebuild() {
        GetSizer()->Clear(true);
        GetSizer()->Add(make_(this), wxSizerFlags().Expand().Border(wxALL, FromDIP(8)));
        FitInside();
        Layout();
    }

    std::function<wxWindow*(wxWindow*)> make_;
};

}  // namespace

wxChoice* narrowed(wxChoice* choice) {
    choice->SetMinSize(choice->FromDIP(wxSize(100, -1)));
    return choice;
}

wxWindow* make_operation_form(wxWindow* parent, CamModel& model) {
    return new FormHolder(parent, model, operation_form, [&model](wxWindow* holder) -> wxWindow* {
        if (model.current()) {
            return make_operation_fields(holder, model);
        }
        return new Paragraph(holder,
                             ui("Pick contours on the drawing, and press one of the four buttons above. With "
                                "nothing picked, the operation takes all the contours."));
    });
}

wxWindow* make_job_form(wxWindow* parent, CamModel& model) {
    return new FormHolder(parent, model, job_form,
                          [&model](wxWindow* holder) { return make_job_fields(holder, model); });
}

}  // namespace stanok::gui

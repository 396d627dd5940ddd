// What is amiss with the drawing and the job, the worst first.
#include <algorithm>

#include <wx/scrolwin.h>
#include <wx/sizer.h>
#include <wx/statbmp.h>

#include "app/gui/cam/panes.hpp"
#include "app/gui/widgets/controls.hpp"
#include "app/gui/widgets/paragraph.hpp"

namespace stanok::gui {
namespace {

constexpr std::size_t most_listed_findings = 20;

class FindingsPane : public wxScrolledWindow {
public:
    FindingsPane(wxWindow* parent, CamModel& model) : wxScrolledWindow(parent), model_(model) {
        SetName("cam.findings");
        SetScrollRate(0, FromDIP(10));
        SetMinSize(FromDIP(wxSize(100, 76)));
        SetSizer(new wxBoxSizer(wxVERTICAL));
        model.view_changed.connect(this, [this] { list_findings(); });
        list_findings();
    }

private:
    void list_findings() {
        Findings findings = model_.findings();
        findings.resize(std::min(findings.size(), most_listed_findings));
        std::string all;
        for (const Finding& finding : findings) {
            all += finding.text() + '\n';
        }
        if (GetLabel() == to_wx(all)) {
            return;
        }
        SetLabel(to_wx(all));
        GetSizer()->Clear(true);
        for (const Finding& finding : findings) {
            auto* row = new wxBoxSizer(wxHORIZONTAL);
            const wxBitmapBundle sign =
                icon(std::string(severity_name(finding.severity)), ink_of(finding.severity), 16);
            row->Add(new wxStaticBitmap(this, wxID_ANY, sign), wxSizerFlags().Border(wxRIGHT, FromDIP(6)));
            row->Add(new Paragraph(this, to_wx(finding.text())), wxSizerFlags(1).Expand());
            GetSizer()->Add(row, wxSizerFlags().Expand().Border(wxLEFT | wxRIGHT | wxBOTTOM, FromDIP(6)));
        }
        FitInside();
        Layout();
    }

    CamModel& model_;
};

}  // namespace

wxWindow* make_findings_pane(wxWindow* parent, CamModel& model) {
    return new FindingsPane(parent, model);
}

}  // namespace stanok::gui

// The glossary and the reference of codes: a search box over a list, and the chosen entry beside them.
#include <algorithm>

#include <wx/listbox.h>
#include <wx/panel.h>
#include <wx/sizer.h>
#include <wx/srchctrl.h>

#include "app/gui/course/course_model.hpp"
#include "app/gui/course/pages/pages.hpp"
#include "app/gui/course/reading/article.hpp"
#include "app/gui/course/reading/look_up.hpp"
#include "app/gui/shell/shell.hpp"
#include "app/gui/widgets/flowing/tile.hpp"
#include "app/gui/widgets/focus.hpp"
#include "app/gui/widgets/text.hpp"
#include "interpreter/editing/reference.hpp"

namespace stanok::gui {
namespace {

struct Index {
    CourseSection section;
    std::string name;
    wxString prompt;
    std::function<std::vector<IndexLine>(const std::string& query)> search;
    std::function<lessons::Document(const std::string& id)> entry;
    /// The id of the line that a link means.
    std::function<std::string(const std::string& target)> line_of = std::identity();
};

class IndexPage : public wxPanel {
public:
    IndexPage(wxWindow* parent, Shell& shell, Index index)
        : wxPanel(parent),
          shell_(shell),
          course_(shell.workbench().shared<CourseModel>()),
          index_(std::move(index)),
          query_(new wxSearchCtrl(this, wxID_ANY)),
          list_(new wxListBox(this, wxID_ANY, wxDefaultPosition, FromDIP(wxSize(340, 50)))),
          text_(new Column(this, 24, reading_width)) {
        query_->SetName(to_wx(index_.name + ".search"));
        query_->SetDescriptiveText(index_.prompt);
        list_->SetName(to_wx(index_.name + ".list"));
        set_role(text_, FocusRole::area);
        auto* left = new wxBoxSizer(wxVERTICAL);
        left->Add(query_, wxSizerFlags().Expand().Border(wxBOTTOM, FromDIP(8)));
        left->Add(list_, wxSizerFlags(1).Expand());
        SetSizer(new wxBoxSizer(wxHORIZONTAL));
        GetSizer()->Add(left, wxSizerFlags().Expand().Border(wxALL, FromDIP(10)));
        GetSizer()->Add(text_, wxSizerFlags(1).Expand());

        query_->Bind(wxEVT_TEXT, [this](wxCommandEvent&) { search({}); });
        query_->Bind(wxEVT_CHAR_HOOK, [this](wxKeyEvent& event) {
            if (event.GetKeyCode() == WXK_DOWN || event.GetKeyCode() == WXK_UP) {
                show(list_->GetSelection() + (event.GetKeyCode() == WXK_DOWN ? 1 : -1));
            } else {
                event.Skip();
            }
        });
        list_->Bind(wxEVT_LISTBOX, [this](wxCommandEvent&) { show(list_->GetSelection()); });
        for (Signal<>* signal : {&course_.moved, &course_.loaded}) {
            signal->connect(this, [this] { CallAfter([this] { follow(); }); });
        }
        CallAfter([this] { follow(); });
    }

private:
    void follow() {
        const CoursePlace& place = course_.place();
        if (place.section != index_.section) {
            return;
        }
        if (!place.id.empty() || lines_.empty()) {
            query_->ChangeValue({});
            search(index_.line_of(place.id));
        }
        if (IsShownOnScreen()) {
            query_->SetFocus();
        }
    }

    void search(const std::string& wanted) {
        lines_ = index_.search(to_utf8(query_->GetValue()));
        wxArrayString labels;
        for (const IndexLine& line : lines_) {
            labels.push_back(to_wx(line.label));
        }
        list_->Set(labels);
        const auto found = std::ranges::find(lines_, wanted, &IndexLine::id);
        show(found == lines_.end() ? 0 : static_cast<int>(found - lines_.begin()));
    }

    void show(int line) {
        text_->cut_back();
        if (lines_.empty()) {
            text_->add(new Tile(text_, index_.name + ".text",
                                {"find", Ink::soft, tr("Nothing is found. Try a shorter word.")}),
                       16);
        } else {
            line = std::clamp(line, 0, static_cast<int>(lines_.size()) - 1);
            list_->SetSelection(line);
            list_->EnsureVisible(line);
            add_article(*text_, shell_, index_.entry(lines_[static_cast<std::size_t>(line)].id),
                        index_.name + ".text", reading_scale, 14);
        }
        text_->arrange();
    }

    Shell& shell_;
    CourseModel& course_;
    Index index_;
    wxSearchCtrl* query_;
    wxListBox* list_;
    Column* text_;
    std::vector<IndexLine> lines_;
};

}  // namespace

wxWindow* make_glossary(wxWindow* parent, Shell& shell) {
    auto& course = shell.workbench().shared<CourseModel>();
    const auto search = [&course](const std::string& query) {
        std::vector<IndexLine> lines;
        for (const lessons::Term* term : course.glossary().search(query)) {
            lines.push_back({term->id, term->name});
        }
        return lines;
    };
    const auto entry = [&course](const std::string& id) { return term_entry(course.glossary(), id, "h2"); };
    return new IndexPage(parent, shell,
                         {CourseSection::glossary, "glossary", ui("Find a term"), search, entry});
}

wxWindow* make_code_reference(wxWindow* parent, Shell& shell) {
    const auto line_of = [](const std::string& word) {
        const gcode::ReferenceEntry* entry = gcode::find_reference(word);
        return std::string(entry != nullptr ? entry->name : "");
    };
    return new IndexPage(parent, shell,
                         {CourseSection::codes, "codes", ui("Find a code, such as G02 or arc"), search_codes,
                          code_entry, line_of});
}

}  // namespace stanok::gui

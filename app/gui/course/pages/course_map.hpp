// The course as a toolpath across a board: the groove is cut as far as the student has come.
#pragma once

#include <functional>
#include <string>
#include <vector>

#include "app/gui/widgets/flowing/column.hpp"
#include "app/gui/widgets/focus.hpp"
#include "base/geometry.hpp"

class wxGraphicsContext;

namespace stanok::gui {

struct Station {
    std::string lesson;
    std::string number;  ///< Empty for a lesson without one.
    std::string title;
    int tasks = 0;
    int passed = 0;
    bool current = false;

    bool finished() const { return tasks > 0 && passed == tasks; }
};

class CourseMap : public Flowing, public FocusParts {
public:
    CourseMap(wxWindow* parent, std::vector<Station> stations,
              std::function<void(const std::string& lesson)> open);

    int height_for(int width) override;
    /// A line for each lesson.
    wxString GetLabel() const override;
    wxRect place_of(std::size_t station) const;
    std::vector<wxRect> focus_parts() const override;

private:
    Vec2 centre_of(std::size_t station) const;
    void point_at(int station);
    void on_key(wxKeyEvent& event);
    void paint();
    void paint_board(wxGraphicsContext& context) const;
    void paint_groove(wxGraphicsContext& context, std::size_t from) const;
    void paint_badge(wxGraphicsContext& context, std::size_t index) const;
    void paint_card(wxGraphicsContext& context, std::size_t index);

    std::vector<Station> stations_;
    std::function<void(const std::string&)> open_;
    double dip_;
    std::size_t columns_ = 1;
    double pitch_ = 0;  ///< Between columns.
    int pointed_ = -1;
};

}  // namespace stanok::gui

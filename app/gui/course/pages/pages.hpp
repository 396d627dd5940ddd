// The parts of the Course page. Each follows the CourseModel and the Students by itself.
#pragma once

class wxWindow;

namespace stanok::gui {

class Shell;

/// Asks for a name and a language, and leads to the first cut.
wxWindow* make_welcome(wxWindow* parent, Shell& shell);
/// Who is studying, how far they are, and the map.
wxWindow* make_overview(wxWindow* parent, Shell& shell);
/// The theory of the lesson last gone to, beside its tasks.
wxWindow* make_lesson_page(wxWindow* parent, Shell& shell);
wxWindow* make_glossary(wxWindow* parent, Shell& shell);
wxWindow* make_code_reference(wxWindow* parent, Shell& shell);

}  // namespace stanok::gui

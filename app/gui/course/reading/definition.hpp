// A term's or a code's definition on a card beside its link, so that the reader keeps their place.
#pragma once

namespace stanok::lessons {
struct Document;
struct Link;
}  // namespace stanok::lessons

namespace stanok::gui {

class Prose;
class Shell;

/// By the link of `text` that was followed last. Escape, or a click elsewhere, takes the card away.
void show_definition(Shell& shell, Prose& text, const lessons::Link& link, const lessons::Document& entry);

}  // namespace stanok::gui

// Help while typing G-code: a list of codes to complete from, and a tip for the word under the pointer.
#pragma once

namespace stanok::gui {

class CodeView;
class ProgramModel;

void add_code_help(CodeView& view, ProgramModel& program);
/// Lists the G or M codes that fit what is typed before the caret; with nothing typed, all of them.
void offer_codes(CodeView& view);

}  // namespace stanok::gui

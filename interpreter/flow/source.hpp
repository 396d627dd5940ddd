// The texts that a run reads, and the finding of labels in them.
#pragma once

#include <cstdint>
#include <deque>
#include <filesystem>
#include <functional>
#include <map>
#include <optional>
#include <string>
#include <string_view>

#include "interpreter/reading/log.hpp"

namespace stanok::gcode {

enum class Keyword : std::uint8_t {
    none,
    sub,
    end_sub,
    leave_sub,
    call,
    begin_if,
    else_if,
    otherwise,
    end_if,
    loop_while,
    end_while,
    begin_do,
    repeat,
    end_repeat,
    leave_loop,
    next_round,
    go_to,
};

/// As a program spells it.
std::string_view keyword_name(Keyword keyword);
/// Takes the word that follows an O label, if there is one.
Keyword take_keyword(Cursor& cursor);
/// Takes "100" or "<name>" after an O, and gives it in a form that can be compared.
std::optional<std::string> take_label(Cursor& cursor);

/// How a line begins. Macro B's END1 has the label "do1" and the keyword end_while.
struct Heading {
    std::optional<double> number;  ///< N
    std::string label;             ///< O
    Keyword keyword = Keyword::none;
};

Heading heading_of(std::string_view line);

struct Source;

/// The start of a line.
struct Place {
    Source* source = nullptr;
    std::size_t offset = 0;
    int line = 1;

    bool at_end() const;
    std::string_view text() const;
    Place following() const { return {source, offset + text().size() + 1, line + 1}; }
};

struct Source {
    std::string_view text;
    std::string file;  ///< Empty for the user's own.
    std::string storage;
    std::optional<std::map<std::string, Place>>
        programs;  ///< "O100" and "o100 sub" lines, once they are asked for.
    std::map<std::pair<std::size_t, std::int64_t>, std::optional<Place>> searches;
};

inline bool Place::at_end() const {
    return offset >= source->text.size();
}
inline std::string_view Place::text() const {
    return line_at(source->text, offset);
}

class Library {
public:
    Library(std::filesystem::path folder, Log& log) : folder_(std::move(folder)), log_(log) {}

    /// Forgets every text, and gives the start of this one. The caller keeps the text alive.
    Place open(std::string_view text);
    Place start() { return {&sources_.front()}; }

    /// The line that names the program or subroutine: in `near`, in the user's text, or in a file of the
    /// folder.
    std::optional<Place> find_program(const std::string& label, Source& near);
    /// The first line from `from` on whose heading fits. The answer is kept under `from` and `key`.
    std::optional<Place> find_ahead(const Place& from, std::int64_t key,
                                    const std::function<bool(const Heading&)>& fits);
    /// The block N`number`: ahead within the program, else behind within it, else anywhere.
    std::optional<Place> find_block(const Place& from, double number);
    /// Nothing unless the program that begins at `start` is one that returns. Then the line after its return,
    /// if a main program's end lies further on, and else the end of the text.
    std::optional<Place> after_subprograms(const Place& start);

private:
    std::optional<Place> program_in(Source& source, const std::string& label);
    std::optional<Place> search_block(const Place& from, double number, std::int64_t key);
    std::optional<Place> program_in_folder(const std::string& label);
    Source* load(const std::filesystem::path& path, std::size_t max_bytes);

    std::filesystem::path folder_;
    Log& log_;
    std::deque<Source> sources_;
    std::map<std::string, std::optional<Place>> from_folder_;
    std::map<std::filesystem::path, Source*> loaded_;
};

}  // namespace stanok::gcode

// The one G-code writer: moves in, short readable text out. Words that repeat the modes in force are left
// out, and arcs are adjusted so that a control still accepts them after rounding.
//
// Positions are written as they are given, as coordinates of the work system. Frame moves write nothing.
#pragma once

#include <memory>
#include <span>
#include <string>
#include <string_view>

#include "interpreter/description.hpp"
#include "interpreter/dialect.hpp"
#include "interpreter/move.hpp"

namespace stanok::gcode {

struct WriterOptions {
    Dialect dialect = Dialect::iso;
    int decimals = 3;
    bool number_blocks = false;  ///< N10, N20 and so on.
    bool compact = false;        ///< For a serial line: no comments, no spaces, G1 for G01.
    bool lathe = false;          ///< G18 and no Y words.
    bool diameter = false;       ///< X words are diameters; always so for a fanuc lathe.
    char rotary_letter = 'A';    ///< B for a table that turns about Y; the reader knows only A.
};

class Writer {
public:
    explicit Writer(WriterOptions options = {});
    Writer(Writer&& other) noexcept;
    Writer& operator=(Writer&& other) noexcept;
    ~Writer();

    /// The opening lines: the title, the description's comments, and the block that sets the modes.
    void begin(std::string_view title = {}, const Description& description = {});
    void comment(std::string_view text);
    /// A line written as it is. The writer then assumes nothing about the modes and the position.
    void raw(std::string_view line);

    /// The first motion names X, Y and Z, unless assume_position() said where the tool is.
    /// Throws UserError "cannot-write" for what the dialect lacks, such as a thread on GRBL.
    void write(const Move& move);
    void write(std::span<const Move> moves);
    void assume_position(const Position& position);

    /// Shorthands that go on from the last position.
    void rapid_to(const Position& to);
    void feed_to(const Position& to, double feed_mm_min);
    /// A rapid along Z alone, which is safe while X and Y are still unknown.
    void rapid_to_height(double z_mm);

    /// The closing lines: spindle and coolant off if they are on, and the end, unless a Stop wrote it.
    void end();
    /// The lines written since the last call, each ending in LF.
    std::string take();

private:
    class Lines;
    std::unique_ptr<Lines> lines_;
};

/// A whole program: begin(), the moves, end().
std::string write_program(std::span<const Move> moves, const WriterOptions& options = {},
                          std::string_view title = {}, const Description& description = {});

}  // namespace stanok::gcode

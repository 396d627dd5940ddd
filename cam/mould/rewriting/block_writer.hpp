// Writes a divided cut in place of its line. Only the words that must change do; the first piece takes the
// line itself, with its number, feed and comment, and each further piece gets a line of its own.
#pragma once

#include <string>
#include <vector>

#include "cam/mould/rewriting/division.hpp"

namespace stanok::cam::mould {

class BlockWriter {
public:
    explicit BlockWriter(double tolerance_mm) : tolerance_mm_(tolerance_mm) {}

    /// Cuts must come in the order in which they run. The lines are joined by LF, with none at the end, and
    /// hold until the next call.
    std::string_view write(const Cut& cut, const Division& division);
    /// Of the last cut written.
    std::size_t piece_count() const { return targets_.size(); }
    /// Whether an arc with no G02 or G03 of its own would now be read as a line.
    bool arc_mode_lost() const { return arc_mode_lost_; }
    /// A motion code that is not ours has been given since.
    void forget_mode() { arc_mode_lost_ = false; }

private:
    /// What takes the place of some bytes of the line.
    struct Splice {
        gcode::Span span;
        std::string word;
    };

    bool choose_targets(const Cut& cut, const Division& division);
    Vec3 rounded(Vec3 point_mm) const;
    std::string word(char address, double value) const;
    std::string axis_word(const Cut& cut, int axis, Vec3 target);
    std::string inverse_time_word(const Cut& cut, Vec3 target) const;
    void splice_axes(const Cut& cut);
    void splice_code(const Cut& cut, bool as_arc);
    void write_own_line(const Cut& cut, bool as_arc);
    void write_further_line(const Cut& cut, Vec3 target);

    double tolerance_mm_;
    Vec3 offset_{0};  ///< Of the tool from the old path, between cuts.
    bool arc_mode_lost_ = false;

    // Of the cut in hand.
    double unit_mm_ = 1;
    int decimals_ = 3;
    std::string_view gap_;
    Vec3 at_{0};
    std::vector<Vec3> targets_;
    std::vector<Splice> splices_;
    std::string lines_;
};

}  // namespace stanok::cam::mould

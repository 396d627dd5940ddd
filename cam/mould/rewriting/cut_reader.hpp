// Runs a program on the interpreter and picks out its cuts, a batch at a time.
#pragma once

#include <memory>
#include <optional>
#include <string_view>
#include <vector>

#include "cam/mould/rewriting/cut.hpp"
#include "interpreter/program.hpp"

namespace stanok::cam::mould {

class CutReader {
public:
    /// The caller keeps the text alive. With no `ball_radius_mm`, the tool table and the program's comments
    /// say which cutters are balls.
    CutReader(std::string_view text, const gcode::Options& options, std::optional<double> ball_radius_mm);
    CutReader(const CutReader&) = delete;
    CutReader& operator=(const CutReader&) = delete;
    ~CutReader();

    /// Replaces `cuts` with the next ones, in the order in which they run; with none at the end. Their
    /// placings last as long as the reader. Throws UserError if the cuts cannot be placed on the model.
    void read(std::vector<Cut>& cuts);

    /// The rest are for when all has been read. These are the interpreter's findings, and the reader's own.
    Findings findings();
    /// Whether the line has also run as something else than a cut that can be moved.
    bool runs_otherwise(int line) const;
    /// Whether the program asks the control for positions, offsets or the results of probing.
    bool reads_control() const;

private:
    class Reading;
    std::unique_ptr<Reading> reading_;
};

}  // namespace stanok::cam::mould

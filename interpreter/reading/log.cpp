#include "interpreter/reading/log.hpp"

#include <algorithm>
#include <utility>

#include "base/strings.hpp"

namespace stanok::gcode {
namespace {

constexpr int most_of_one_warning = 20;
constexpr std::int64_t long_run_blocks = 100'000;
constexpr std::size_t finding_cost_bytes = 4096;  // a loop that only makes faults must end in time too

}  // namespace

Finding Log::make(Severity severity, std::string_view code, Span span, Remark remark) const {
    if (span.end == 0) {
        span = {std::min(site_.text.find_first_not_of(" \t"), site_.text.size()), site_.text.size()};
    }
    span = {std::min(span.begin, site_.text.size()), std::min(span.end, site_.text.size())};
    Finding finding{
        .code = std::string(code),
        .severity = severity,
        .line = site_.line,
        .column = 1 + static_cast<int>(count_characters(site_.text.substr(0, span.begin))),
        .length = static_cast<int>(count_characters(site_.text.substr(span.begin, span.end - span.begin))),
        .what = std::move(remark.what),
        .mend = std::move(remark.mend),
        .file = std::string(site_.file)};
    if (remark.replacement && site_.file.empty()) {
        finding.edit = {finding.line, finding.column, finding.length, std::move(*remark.replacement)};
    }
    return finding;
}

void Log::add(Severity severity, std::string_view code, Span span, Remark remark) {
    if (muted_ || seen_.contains({code, site_.file, site_.line, span.begin})) {
        count_repeat(severity == Severity::error ? finding_cost_bytes : 0);
        return;
    }
    if (++counts_[code] > most_of_one_warning && severity != Severity::error) {
        return;
    }
    if (severity == Severity::error && errors_ >= limits_.findings) {
        halt("too-many-errors", {},
             {msg("The reading stops here, at the limit of {0} errors.", limits_.findings),
              msg("Check that this is a G-code program, and that the dialect is right.")});
    }
    errors_ += severity == Severity::error ? 1 : 0;
    seen_.emplace(code, site_.file, site_.line, span.begin);
    findings_.push_back(make(severity, code, span, std::move(remark)));
}

void Log::error_at(const Site& site, std::string_view code, Remark remark) {
    const Site current = std::exchange(site_, site);
    error(code, {}, std::move(remark));
    site_ = current;
}

void Log::fail(std::string_view code, Span span, Remark remark) {
    error(code, span, std::move(remark));
    throw Fault();
}

void Log::fail_quietly() {
    count_repeat(finding_cost_bytes);
    throw Fault();
}

void Log::halt(std::string_view code, Span span, Remark remark) {
    halt_with(make(Severity::error, code, span, std::move(remark)));
}

void Log::halt_with(Finding reason) {
    ++errors_;
    findings_.push_back(reason);
    halt_reason_ = std::move(reason);
    throw Halt();
}

void Log::check_work() {
    const std::int64_t blocks = work_ / static_cast<std::int64_t>(block_bytes);
    if (blocks > limits_.repeated_blocks) {
        halt("endless-loop", {},
             {msg("The program does not end: its loops and cycles have passed the limit of {0} repeated "
                  "blocks.",
                  limits_.repeated_blocks),
              msg("Check that the loop's condition changes, and the number of repeats.")});
    }
    const bool long_run = blocks >= long_run_blocks;
    next_check_ = (long_run ? limits_.repeated_blocks : std::min(long_run_blocks, limits_.repeated_blocks)) *
                  static_cast<std::int64_t>(block_bytes);
    if (long_run && look_ahead_) {
        std::exchange(look_ahead_, nullptr)();
    }
}

Findings Log::take() {
    return std::exchange(findings_, {});
}

void Log::restart() {
    *this = Log(limits_);
}

}  // namespace stanok::gcode

// What a command has to say: text or one JSON object on standard output, findings on standard
// error, and the exit code that follows from them.
#pragma once

#include <iosfwd>
#include <memory>
#include <span>
#include <string>
#include <string_view>

#include <nlohmann/json_fwd.hpp>

#include "base/finding.hpp"

namespace stanok::cli {

class Report {
public:
    Report(std::ostream& out, std::ostream& errors, bool json);
    ~Report();

    bool wants_json() const { return json_wanted_; }
    /// The object that --json prints; `findings` is added to it.
    nlohmann::ordered_json& json() { return *json_; }
    /// Results for people, exactly as given. Dropped under --json.
    void print(std::string_view text);
    void print_line(std::string_view text);

    /// Names the file that later findings and thrown errors are about, unless they name their own.
    void set_subject(std::string file) { subject_ = std::move(file); }
    void add(const Finding& finding);
    void add(std::span<const Finding> findings);
    /// Prints the JSON object if it was asked for, and gives the exit code: 0 or 1.
    int finish();

private:
    std::ostream& out_;
    std::ostream& errors_;
    bool json_wanted_;
    std::string subject_;
    Findings findings_;
    std::unique_ptr<nlohmann::ordered_json> json_;
};

}  // namespace stanok::cli

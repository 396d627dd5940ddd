#include "app/cli/report.hpp"

#include <algorithm>
#include <ostream>

#include <fmt/core.h>
#include <nlohmann/json.hpp>

namespace stanok::cli {
namespace {

using Json = nlohmann::ordered_json;

Json to_json(const Finding& finding) {
    Json json{{"code", finding.code},
              {"severity", severity_name(finding.severity)},
              {"line", finding.line},
              {"column", finding.column},
              {"message", finding.text()}};
    if (!finding.file.empty()) {
        json["file"] = finding.file;
    }
    if (finding.time_s) {
        json["time_s"] = *finding.time_s;
    }
    if (finding.place) {
        json["place"] = {finding.place->x, finding.place->y, finding.place->z};
    }
    return json;
}

}  // namespace

Report::Report(std::ostream& out, std::ostream& errors, bool json)
    : out_(out), errors_(errors), json_wanted_(json), json_(std::make_unique<Json>(Json::object())) {}

Report::~Report() = default;

void Report::print(std::string_view text) {
    if (!json_wanted_) {
        out_ << text;
    }
}

void Report::print_line(std::string_view text) {
    print(text);
    print("\n");
}

void Report::add(const Finding& finding) {
    Finding& kept = findings_.emplace_back(finding);
    // A finding about a whole file points at its start, so that every line has the same form.
    const std::string& file = kept.file.empty() ? subject_ : kept.file;
    const std::string place =
        file.empty() ? "stanok-cli"
                     : fmt::format("{}:{}:{}", file, std::max(kept.line, 1), std::max(kept.column, 1));
    kept.line = file.empty() ? kept.line : std::max(kept.line, 1);
    errors_ << fmt::format("{}: {}: {} [{}]\n", place, severity_name(kept.severity), kept.text(), kept.code);
}

void Report::add(std::span<const Finding> findings) {
    for (const Finding& finding : findings) {
        add(finding);
    }
}

int Report::finish() {
    if (json_wanted_) {
        Json& list = (*json_)["findings"] = Json::array();
        for (const Finding& finding : findings_) {
            list.push_back(to_json(finding));
        }
        out_ << json_->dump(2, ' ', false, Json::error_handler_t::replace) << '\n';
    }
    return has_errors(findings_) ? 1 : 0;
}

}  // namespace stanok::cli

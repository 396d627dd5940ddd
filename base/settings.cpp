#include "base/settings.hpp"

#include <nlohmann/json.hpp>

#include "base/files.hpp"
#include "base/numbers.hpp"

namespace stanok {
namespace {

constexpr int format_version = 1;

}  // namespace

Settings::Settings(std::filesystem::path file) : file_(std::move(file)) {
    std::error_code ignored;
    if (!std::filesystem::exists(file_, ignored)) {
        return;
    }
    try {
        const auto json = nlohmann::json::parse(read_file(file_, 4 * mebibyte));
        from_newer_release_ = json.at("format").get<int>() > format_version;
        json.at("values").get_to(values_);
    } catch (const std::exception&) {
        if (!from_newer_release_) {
            std::filesystem::rename(file_, std::filesystem::path(file_) += ".damaged", ignored);
        }
    }
}

std::string Settings::text(const std::string& key, const std::string& fallback) const {
    const auto found = values_.find(key);
    return found == values_.end() ? fallback : found->second;
}

double Settings::number(const std::string& key, double fallback) const {
    return parse_number(text(key)).value_or(fallback);
}

void Settings::set_text(const std::string& key, std::string value) {
    changed_ |= !values_.contains(key) || values_[key] != value;
    values_[key] = std::move(value);
}

void Settings::set_number(const std::string& key, double value) {
    set_text(key, format_number(value, 9));
}

void Settings::save() {
    if (changed_ && !from_newer_release_) {
        changed_ = false;  // a disk that refuses is reported once, not at every try
        const nlohmann::json json{{"format", format_version}, {"values", values_}};
        write_file(file_, json.dump(2, ' ', false, nlohmann::json::error_handler_t::replace) + "\n");
    }
}

}  // namespace stanok

// Small choices that outlast a restart, as text by key in one JSON file.
#pragma once

#include <filesystem>
#include <map>
#include <string>

namespace stanok {

class Settings {
public:
    /// A file that cannot be understood is set aside as *.damaged. One from a newer release is read
    /// as far as it goes and never written.
    explicit Settings(std::filesystem::path file);

    std::string text(const std::string& key, const std::string& fallback = {}) const;
    double number(const std::string& key, double fallback) const;
    bool flag(const std::string& key, bool fallback) const { return number(key, fallback ? 1 : 0) != 0; }

    /// These only remember; save() writes.
    void set_text(const std::string& key, std::string value);
    void set_number(const std::string& key, double value);
    void set_flag(const std::string& key, bool value) { set_number(key, value ? 1 : 0); }

    /// Does nothing if nothing changed. Throws UsageError.
    void save();

private:
    std::filesystem::path file_;
    std::map<std::string, std::string> values_;
    bool changed_ = false;
    bool from_newer_release_ = false;
};

}  // namespace stanok

// Materials and cutters: one JSON file each in content/materials and content/tools. A file of the same name
// in the user's data folder takes a bundled one's place.
#pragma once

#include <array>
#include <cstdint>
#include <map>
#include <string>
#include <string_view>
#include <vector>

#include "base/finding.hpp"
#include "sim/cutting/model.hpp"

namespace stanok::cutting {

struct Wording {
    std::map<std::string, std::string> by_language;

    /// In the current language, or else in any.
    std::string text() const;
    /// Text that differs from text() replaces every language's.
    void set(const std::string& typed);
};

struct Coefficient {
    double value = 0;
    Wording source;  ///< Empty marks an estimate.

    /// "Source: …" or "An estimate."
    Message provenance() const;
};

struct Entry {
    std::string id;
    Wording name;
    bool bundled = false;
    bool own = false;  ///< The user's file; with `bundled`, an edited copy.
};

struct Material : Entry {
    bool has_grain = true;
    Coefficient factor{1};  ///< The force, as a multiple of dry pine's.
};

inline constexpr double least_factor = 0.05;
inline constexpr double most_factor = 20;

struct LibraryCutter : Entry {
    sim::Cutter cutter;
    Coefficient allowed_stress_mpa{Edge().allowed_stress_mpa};
    Coefficient cutting_angle_deg{Edge().cutting_angle_deg};
    Coefficient dullness{Edge().dullness};
    Coefficient runout_mm{0.05};

    Edge edge() const { return {cutting_angle_deg.value, dullness.value, allowed_stress_mpa.value}; }
};

/// A cutter's coefficient as its file, the editor and the calculators know it.
struct CutterCoefficient {
    const char* key;
    const char* input;  ///< Of the wood calculator.
    Coefficient LibraryCutter::* member;
    const char* label;
    const char* unit;
    double least;
    double most;
};

inline constexpr std::array<CutterCoefficient, 4> cutter_coefficients{{
    {"allowed_stress_mpa", "stress", &LibraryCutter::allowed_stress_mpa, N_("Allowed stress σ"), N_("MPa"), 1,
     5000},
    {"cutting_angle_deg", "angle", &LibraryCutter::cutting_angle_deg, N_("Cutting angle δ"), "°", 30, 110},
    {"dullness", "dullness", &LibraryCutter::dullness, N_("Dullness α"), "", 1, 3},
    {"runout_mm", "runout", &LibraryCutter::runout_mm, N_("Runout Δ"), N_("mm"), 0, 5},
}};

struct Library {
    std::vector<Material> materials;  ///< By id.
    std::vector<LibraryCutter> cutters;
    Findings problems;  ///< A warning "bad-library-file" for each file that was left out.

    /// By id or by a name in any language, case aside; null if there is none.
    const Material* find_material(std::string_view name) const;
    /// These throw UsageError "unknown-material" or "unknown-cutter", which lists the known ones.
    const Material& material(std::string_view name) const;
    const LibraryCutter& cutter(std::string_view name) const;
    /// That of the entry with just this shape and these sizes, the user's own first; or else the default.
    Edge edge_of(const sim::Cutter& cutter) const;
};

enum class Shelves : std::uint8_t { all, bundled };

Library load_library(Shelves shelves = Shelves::all);
/// A library cutter's id, or else what sim::parse_cutter reads. Throws UsageError "bad-tool".
sim::Cutter cutter_named(std::string_view text);

/// Into the user's folder; an empty id gets a new one, which is returned. Throws UserError.
std::string save(const Material& material);
std::string save(const LibraryCutter& cutter);
/// Deletes the user's file, which brings the bundled entry back if there is one.
void forget(const Material& material);
void forget(const LibraryCutter& cutter);

}  // namespace stanok::cutting

#include "interpreter/flow/parameters.hpp"

#include "interpreter/flow/system_parameters.hpp"

namespace stanok::gcode {
namespace {

constexpr int first_system_number = 2000;
constexpr std::size_t most_names = 10000;
constexpr std::size_t longest_name = 255;

template <class Key>
std::optional<double> look_up(const std::map<Key, double>& table, const Key& key) {
    const auto found = table.find(key);
    return found == table.end() ? std::nullopt : std::optional(found->second);
}

}  // namespace

bool Parameters::is_local(int number) const {
    return !scopes_.empty() && number <= (machine_.rules.macro_b ? static_cast<int>(most_local_numbers) : 30);
}

std::map<std::string, double>& Parameters::table_of(const std::string& name) {
    return scopes_.empty() || name.starts_with('_') ? machine_.state.named_parameters : scopes_.back().named;
}

std::optional<double> Parameters::read_own(const ParameterName& name) {
    if (!name.name.empty()) {
        const std::optional<double> value = look_up(table_of(name.name), name.name);
        return value ? value : read_system_name(machine_, name.name);
    }
    if (is_local(name.number)) {
        return scopes_.back().numbered.at(static_cast<std::size_t>(name.number));
    }
    const std::optional<double> value =
        name.number > first_system_number ? read_system_number(machine_, name.number) : std::nullopt;
    return value ? value
                 : look_up(machine_.state.numbered_parameters, name.number)
                       .value_or(machine_.rules.macro_b ? vacant : 0);
}

std::optional<double> Parameters::read(const ParameterName& name) {
    const std::optional<double> value = read_own(name);
    if (value && std::isinf(*value)) {
        machine_.log.fail_quietly();  // the expression that should have set it was reported
    }
    return value;
}

void Parameters::write(const Assignment& assignment) {
    const auto& [name, value, span] = assignment;
    const auto refuse = [this, where = span] {
        machine_.log.error(
            "read-only-parameter", where,
            {msg("This parameter belongs to the control, and cannot be set."), msg("Use another one.")});
    };
    if (!name.name.empty()) {
        std::map<std::string, double>& table = table_of(name.name);
        if (table.size() > most_names || name.name.size() > longest_name) {
            machine_.log.halt("too-many-parameters", span,
                              {msg("The limit is {0} named parameters, with names of up to {1} letters.",
                                   most_names, longest_name)});
        }
        if (!name.name.starts_with("_value") && read_system_name(machine_, name.name)) {
            refuse();
        } else {
            table[name.name] = value;
        }
    } else if (name.number != 0 && is_local(name.number)) {
        scopes_.back().numbered.at(static_cast<std::size_t>(name.number)) = value;
    } else if (name.number > first_system_number && !std::isinf(value) &&
               write_system_number(machine_, name.number, or_zero(value))) {
        return;
    } else if (name.number == 0 ||
               (name.number > first_system_number && read_system_number(machine_, name.number))) {
        refuse();
    } else if (std::isnan(value)) {
        machine_.state.numbered_parameters.erase(name.number);
    } else {
        machine_.state.numbered_parameters[name.number] = value;
    }
}

}  // namespace stanok::gcode

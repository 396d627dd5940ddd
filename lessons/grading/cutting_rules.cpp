#include "lessons/grading/cutting_rules.hpp"

#include <algorithm>

#include "base/error.hpp"
#include "base/numbers.hpp"
#include "base/strings.hpp"
#include "lessons/grading/check.hpp"
#include "lessons/task/spec.hpp"
#include "sim/cutting/calculators/calculator.hpp"
#include "sim/cutting/loads.hpp"

namespace stanok::lessons {
namespace {

constexpr const char* overload_rule = N_("The cutter does not break, and the spindle does not stall.");
constexpr const char* conventional_rule = N_("The sides are cut by conventional milling.");
constexpr const char* climb_rule = N_("The sides are cut by climb milling.");

/// A grade must not depend on what a student has put in their own library.
const cutting::Library& fixed_library() {
    static const cutting::Library library = cutting::load_library(cutting::Shelves::bundled);
    return library;
}

const cutting::Material& material_of(const Spec& spec, const Exercise& exercise) {
    const cutting::Material* material =
        fixed_library().find_material(exercise.workplace.setup.blank.material);
    if (material == nullptr) {
        spec.fail(msg("This check needs a stock whose material is in the bundled library, such as “pine”."));
    }
    return *material;
}

const CheckRegistration no_overload("no_overload", [](const Spec& spec, Exercise& exercise) {
    spec.allow({});
    return Check{.rule = text_of(msg(overload_rule)),
                 .judge = [material = &material_of(spec, exercise)](const Run& run, Findings& findings) {
                     const Findings found =
                         cutting::loads_of(run.simulation, *material, fixed_library(), run.progress).findings;
                     findings.insert(findings.end(), found.begin(), found.end());
                     return has_errors(found) ? 0.0 : 1.0;
                 }};
});

/// Entering the wood and turning corners may go the wrong way for a moment.
double judge_milling(const cutting::Loads& loads, bool climb, Findings& findings) {
    const cutting::Milling wrong_way = climb ? cutting::Milling::conventional : cutting::Milling::climb;
    const cutting::Milling right_way = climb ? cutting::Milling::climb : cutting::Milling::conventional;
    double right_mm = 0;
    double wrong_mm = 0;
    std::map<int, double> wrong_by_line;
    const cutting::LoadSample* first = nullptr;
    for (const cutting::LoadSample& sample : loads.samples) {
        right_mm += sample.milling == right_way ? sample.length_mm : 0;
        if (sample.milling == wrong_way) {
            wrong_mm += sample.length_mm;
            const double on_line_mm = wrong_by_line[sample.line] += sample.length_mm;
            first = first == nullptr && on_line_mm > sample.cut.diameter_mm ? &sample : first;
        }
    }
    if (first == nullptr && right_mm > 10 * wrong_mm) {
        return 1;
    }
    Finding finding{.code = "wrong-direction",
                    .what = climb ? msg("The wood is not cut by climb milling.")
                                  : msg("The wood is not cut by conventional milling."),
                    .mend = climb ? msg("Under M03, the wood must lie on the right of the cutter's travel.")
                                  : msg("Under M03, the wood must lie on the left of the cutter's travel.")};
    if (first != nullptr) {
        finding.line = first->line;
        finding.time_s = first->from_s;
        finding.place = first->place;
    }
    findings.push_back(finding);
    return 0;
}

const CheckRegistration mills("mills", [](const Spec& spec, Exercise& exercise) {
    spec.allow({}, 1);
    const bool climb = spec.item(0).one_of({"conventional", "climb"}) == 1;
    return Check{
        .rule = text_of(msg(climb ? climb_rule : conventional_rule)),
        .judge = [climb, material = &material_of(spec, exercise)](const Run& run, Findings& findings) {
            return judge_milling(cutting::loads_of(run.simulation, *material, fixed_library(), run.progress),
                                 climb, findings);
        }};
});

const FunctionRegistration calculate("calculate", [](std::span<const Value> arguments) {
    const cutting::Calculator& calculator = cutting::calculator(arguments.empty() ? "" : arguments[0].text);
    const Value inputs = arguments.size() > 1 ? arguments[1] : Value::table();
    cutting::Typed typed;
    for (const auto& [name, value] : inputs.fields) {
        const std::string key = replace_all(name, "_", "-");
        const auto input = std::ranges::find(calculator.inputs, key, &cutting::Input::key);
        // A machine may be named by a path, and scripts read no files.
        if (input == calculator.inputs.end() || (input->kind == cutting::InputKind::machine &&
                                                 value.text.find_first_of("./\\") != std::string::npos)) {
            throw UserError("bad-task", msg("The calculator does not take this “{0}”.", name));
        }
        typed[key] = value.is(Value::Type::number) ? format_number(value.number, 6) : value.text;
    }
    const cutting::Worked worked = cutting::calculate(calculator, typed, fixed_library());
    if (!worked.faults.empty()) {
        throw UserError("bad-task",
                        msg("Input “{0}”: {1}", worked.faults.begin()->first, worked.faults.begin()->second));
    }
    Value results = Value::table();
    for (const cutting::Step& step : worked.steps) {
        results.set(step.key, Value::of(step.value));
    }
    return results.set("limit", Value::of(worked.limit));
});

}  // namespace

bool judges_forces(const Exercise& exercise) {
    return std::ranges::any_of(exercise.rules, [](const Text& rule) {
        return rule.original == overload_rule || rule.original == conventional_rule ||
               rule.original == climb_rule;
    });
}

}  // namespace stanok::lessons

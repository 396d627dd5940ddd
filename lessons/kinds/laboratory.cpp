// Tasks whose answer is the inputs of a laboratory, and experiment(), by which a script runs one.
#include "lessons/kinds/laboratory.hpp"

#include <algorithm>
#include <cmath>

#include "base/error.hpp"
#include "base/numbers.hpp"
#include "base/strings.hpp"
#include "lessons/laboratories/laboratory.hpp"
#include "lessons/task/kind.hpp"

namespace stanok::lessons {
namespace {

const ConstructorRegistration result_constructor("result");

std::string key_of(const lab::Laboratory& laboratory, const std::string& name) {
    std::string key = replace_all(name, "_", "-");
    if (std::ranges::count(laboratory.inputs, key, &worksheet::Input::key) == 0) {
        throw UserError("bad-task", msg("The laboratory has no input “{0}”.", name));
    }
    return key;
}

std::string text_of_input(const Value& value) {
    return value.is(Value::Type::number) ? format_number(value.number, 6) : value.text;
}

lab::Typed read_inputs(const lab::Laboratory& laboratory, const Spec& table) {
    lab::Typed typed;
    for (const Value::Field& field : table.value().fields) {
        typed[key_of(laboratory, field.name)] = text_of_input(table[field.name].value());
    }
    return typed;
}

/// `first` prevails.
lab::Typed over(lab::Typed first, lab::Typed second) {
    first.merge(second);
    return first;
}

/// The results by key, and the inputs under "inputs".
Value table_of(const lab::Laboratory& laboratory, const lab::Typed& typed, const lab::Outcome& outcome) {
    Value inputs = Value::table();
    for (const worksheet::Input& input : laboratory.inputs) {
        const std::string& text = typed.contains(input.key) ? typed.at(input.key) : input.usual;
        inputs.set(replace_all(input.key, "-", "_"),
                   input.is_number() ? Value::of(parse_number(text).value_or(0)) : Value::of(text));
    }
    Value results = Value::table();
    for (const worksheet::Step& step : outcome.steps) {
        results.set(step.key, Value::of(step.value));
    }
    return results.set("inputs", std::move(inputs));
}

const FunctionRegistration experiment("experiment", [](std::span<const Value> arguments) {
    const lab::Laboratory& laboratory = lab::laboratory(arguments.empty() ? "" : arguments[0].text);
    lab::Typed typed;
    for (const auto& [name, value] :
         arguments.size() > 1 ? arguments[1].fields : std::vector<Value::Field>()) {
        typed[key_of(laboratory, name)] = text_of_input(value);
    }
    const lab::Outcome outcome = lab::run(laboratory, typed);
    if (has_errors(outcome.findings)) {
        throw UserError("bad-task", outcome.verdict);
    }
    return table_of(laboratory, typed, outcome);
});

/// One line of "What is checked".
struct Demand {
    Text rule;
    Text mend;
    std::string code;
    std::string result;  ///< Its key; empty for a script's own test.
    double least = -infinity;
    double most = infinity;
    Spec::Callback test;

    std::optional<Finding> fault(const lab::Outcome& outcome, const Value& results) const {
        Finding finding{.code = code, .what = msg("This rule is not kept: {0}", rule.message())};
        finding.mend = mend.empty() ? Message() : mend.message();
        if (test) {
            return test({&results, 1}).is_true() ? std::nullopt : std::optional(finding);
        }
        const worksheet::Step* step = outcome.find(result);
        if (step == nullptr) {
            return Finding{.code = "not-finished", .what = finding.what, .mend = outcome.verdict};
        }
        if (step->value >= least - 1e-9 && step->value <= most + 1e-9) {
            return std::nullopt;
        }
        const bool high = step->value > most;
        finding.code = !code.empty() ? code : high ? "result-too-high" : "result-too-low";
        finding.what =
            high ? msg("{0}: {1}, and at most {2:g} is allowed.", step->title, step->result(), most)
                 : msg("{0}: {1}, and at least {2:g} is needed.", step->title, step->result(), least);
        return finding;
    }
};

Demand read_demand(const Spec& spec) {
    Demand demand{
        .rule = spec.item(0).text(), .mend = spec["mend"].text(), .code = spec["finding"].word_or("")};
    if (spec.made_by() == "rule") {
        spec.allow({"test", "finding", "mend"}, 1);
        demand.test = spec.callback("test");
        demand.code = demand.code.empty() ? "rule-broken" : demand.code;
        return demand;
    }
    if (spec.made_by() != "result") {
        spec.fail(msg("“{0}” must be one of: {1}.", "check", "result, rule"));
    }
    spec.allow({"of", "at_least", "at_most", "finding", "mend"}, 1);
    demand.result = spec["of"].word();
    demand.least = spec["at_least"].number_or(-infinity);
    demand.most = spec["at_most"].number_or(infinity);
    return demand;
}

Grade judge(const lab::Laboratory& laboratory, const lab::Typed& typed, const std::vector<Demand>& demands,
            Progress* progress) {
    const lab::Outcome outcome = lab::run(laboratory, typed, progress);
    Grade grade;
    std::ranges::copy_if(outcome.findings, std::back_inserter(grade.findings),
                         [](const Finding& finding) { return finding.severity == Severity::error; });
    if (!grade.findings.empty()) {
        conclude(grade, 0);
        return grade;
    }
    const Value results = table_of(laboratory, typed, outcome);
    for (const Demand& demand : demands) {
        const std::optional<Finding> fault = demand.fault(outcome, results);
        grade.marks.push_back({demand.rule.message(), !fault});
        if (fault) {
            grade.findings.push_back(*fault);
        }
    }
    conclude(grade, 1 - static_cast<double>(grade.findings.size()) / static_cast<double>(demands.size()));
    return grade;
}

void build(const Spec& task, Exercise& exercise) {
    for (const char* key : {"laboratory", "check", "solution"}) {
        if (!task[key]) {
            task.fail(msg("“{0}” is missing.", key));
        }
    }
    const lab::Laboratory& laboratory = lab::laboratory(task["laboratory"].word());
    const lab::Typed starter = read_inputs(laboratory, task["starter"]);
    const auto solution_of = [&](const Spec& variant) {
        return over(read_inputs(laboratory, variant["solution"]), starter);
    };
    exercise.input = Input::laboratory;
    exercise.starter = {.original = lab::format_inputs(starter)};
    exercise.solution = {.original = lab::format_inputs(solution_of(task))};
    read_mistakes(task, exercise, "", [&](const Spec& mistake) {
        mistake.allow({"answer", "with", "finding"});
        return lab::format_inputs(over(read_inputs(laboratory, mistake["answer"]),
                                       solution_of(task.with_numbers(mistake["with"]))));
    });
    std::vector<Demand> demands;
    for (const Spec& spec : task["check"].list()) {
        exercise.rules.push_back(demands.emplace_back(read_demand(spec)).rule);
    }
    if (demands.empty()) {
        task.fail(msg("“{0}” is missing.", "check"));
    }
    exercise.judge = [&laboratory, given = lab::parse_inputs(exercise.given), demands](
                         std::string_view answer, Progress* progress) {
        return judge(laboratory, over(given, lab::parse_inputs(answer)), demands, progress);
    };
}

const KindRegistration laboratory_kind({"laboratory", "starter solution check", build});

}  // namespace

void read_laboratory(const Spec& task, Exercise& exercise) {
    if (!task["laboratory"]) {
        return;
    }
    const lab::Laboratory& laboratory = lab::laboratory(task["laboratory"].word());
    lab::Typed given = read_inputs(laboratory, task["given"]);
    for (const Spec& key : task["conceal"].list()) {
        given[std::string(lab::concealed_key)] += key.word() + ' ';
    }
    exercise.page = std::string(lab::page_prefix) + laboratory.id;
    exercise.given = lab::format_inputs(given);
}

}  // namespace stanok::lessons

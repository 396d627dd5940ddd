// Tasks answered with numbers: a calculation checked step by step, and predicting where the tool ends up.
#include "base/numbers.hpp"

#include <algorithm>
#include <cmath>

#include "base/strings.hpp"
#include "interpreter/interpreter.hpp"
#include "lessons/task/kind.hpp"

namespace stanok::lessons {
namespace {

constexpr double usual_within = 0.01;

const ConstructorRegistration quantity_constructor("quantity");

struct Expected {
    Text label;
    double value = 0;
    double within = usual_within;
    double percent = 0;

    bool agrees(double typed, double with) const {
        return std::abs(typed - with) <= std::max(within, std::abs(with) * percent / 100) + 1e-9;
    }
};

struct Question {
    std::vector<Expected> fields;
    std::vector<Mistake> mistakes;
    std::vector<Text> reasons;

    /// The author's word on a typical wrong value, or else a guess from how far off it is.
    Message advice(std::size_t index, double typed) const {
        const Expected& field = fields[index];
        for (std::size_t known = 0; known < mistakes.size(); ++known) {
            const std::vector<std::string> values = split_answer(mistakes[known].answer);
            const auto wrong = index < values.size() ? parse_number(values[index]) : std::nullopt;
            if (wrong && field.agrees(typed, *wrong) && !reasons[known].empty()) {
                return reasons[known].message();
            }
        }
        if (field.agrees(-typed, field.value)) {
            return msg("Check the sign.");
        }
        const auto off_by = [&](double factor) {
            return field.value != 0 &&
                   (field.agrees(typed * factor, field.value) || field.agrees(typed, field.value * factor));
        };
        return typed != 0 && (off_by(10) || off_by(60) || off_by(1000)) ? msg("Check the units.") : Message();
    }

    Grade judge(std::string_view answer) const {
        std::vector<std::string> values = split_answer(answer);
        values.resize(fields.size());
        Grade grade;
        for (std::size_t index = 0; index < fields.size(); ++index) {
            const Message label = fields[index].label.message();
            const std::optional<double> typed = parse_number(values[index]);
            const bool right = typed && fields[index].agrees(*typed, fields[index].value);
            grade.marks.push_back({label, right});
            if (values[index].empty()) {
                grade.findings.push_back(
                    {.code = "no-answer", .what = msg("{0}: nothing is entered.", label)});
            } else if (!typed) {
                grade.findings.push_back({.code = "not-a-number",
                                          .what = msg("{0}: “{1}” is not a number.", label, values[index]),
                                          .mend = msg("Type the number alone, with no unit.")});
            } else if (!right) {
                grade.findings.push_back({.code = "wrong-value",
                                          .what = msg("{0}: {1} is not right.", label, values[index]),
                                          .mend = advice(index, *typed)});
            }
        }
        conclude(grade, 1 - static_cast<double>(grade.findings.size()) / static_cast<double>(fields.size()));
        return grade;
    }
};

std::string answer_of(const std::vector<Expected>& fields) {
    std::string answer;
    for (const Expected& field : fields) {
        answer +=
            format_number(field.value, field.within >= usual_within && field.percent == 0 ? 3 : 6) + '\n';
    }
    return answer;
}

/// `work_out` gives the right values for a mistake's changes, or for nil.
void set_question(const Spec& task, Exercise& exercise,
                  const std::function<std::vector<Expected>(const Spec& mistake)>& work_out) {
    Question question{.fields = work_out(task.holding({}))};
    question.reasons = read_mistakes(task, exercise, "wrong-value", [&](const Spec& mistake) {
        std::string typed;
        for (const Spec& value : mistake["answer"].list()) {
            typed += (value.value().is(Value::Type::string) ? value.fragment().original
                                                            : format_number(value.number(), 6)) +
                     '\n';
        }
        return typed.empty() ? answer_of(work_out(mistake)) : typed;
    });
    question.mistakes = exercise.mistakes;
    exercise.input = Input::fields;
    exercise.listing = task["listing"].program();
    exercise.solution = {.original = answer_of(question.fields)};
    exercise.judge = [question](std::string_view answer, Progress* /*progress*/) {
        return question.judge(answer);
    };
}

void build_numeric(const Spec& task, Exercise& exercise) {
    for (const Spec& field : task["fields"].list()) {
        field.allow({"label", "unit", "value", "within", "percent"});
        exercise.fields.push_back({field["label"].text(), field["unit"].text()});
    }
    if (exercise.fields.empty()) {
        task.fail(msg("“{0}” is missing.", "fields"));
    }
    set_question(task, exercise, [&](const Spec& mistake) {
        std::vector<Expected> fields;
        for (const Spec& field : task.with_numbers(mistake["with"])["fields"].list()) {
            const double percent = field["percent"].positive_or(0);
            fields.push_back({field["label"].text(), field["value"].number(),
                              field["within"].number_or(percent > 0 ? 0 : usual_within), percent});
        }
        return fields;
    });
}

/// Where the interpreter has the tool once the listing, or its line `after_line`, is done.
gcode::Position end_of(const Spec& task, const Spec& mistake, const Workplace& workplace) {
    const int last_line = task["after_line"] ? task["after_line"].integer(1, 1'000'000) : 0;
    gcode::Interpreter interpreter(workplace.options());
    interpreter.load(altered_program(task, "listing", mistake).original);
    while (!interpreter.finished() && (last_line == 0 || interpreter.next_line() <= last_line)) {
        for (const Finding& finding : interpreter.step().findings) {
            if (finding.severity == Severity::error) {
                mistake.fail(msg("Line {0} of the listing has an error: {1}", finding.line, finding.what));
            }
        }
    }
    const bool in_work = task["coordinates"].one_of({"work", "machine"}) == 0;
    return in_work ? interpreter.state().work_position() : interpreter.state().position;
}

void build_predict(const Spec& task, Exercise& exercise) {
    constexpr std::string_view all_axes = "XYZA";
    const std::string axes = task["axes"].word_or("XYZ");
    if (axes.empty() || axes.size() > all_axes.size() ||
        axes.find_first_not_of(all_axes) != std::string::npos) {
        task.fail(msg("“{0}” must be one of: {1}.", "axes", "XY, XYZ, XZ, Z …"));
    }
    if (!task["listing"]) {
        task.fail(msg("“{0}” is missing.", "listing"));
    }
    for (const char axis : axes) {
        exercise.fields.push_back(
            {{.original = std::string(1, axis)}, text_of(axis == 'A' ? verbatim("°") : msg("mm"))});
    }
    set_question(task, exercise, [&](const Spec& mistake) {
        const gcode::Position end = end_of(task, mistake, exercise.workplace);
        std::vector<Expected> fields;
        for (const char axis : axes) {
            fields.push_back(
                {{.original = std::string(1, axis)}, axis == 'A' ? end.a_deg : end.xyz[axis - 'X']});
        }
        return fields;
    });
}

const KindRegistration numeric_kind({"numeric", "fields listing", build_numeric});
const KindRegistration predict_kind({"predict", "listing axes after_line coordinates", build_predict});

}  // namespace
}  // namespace stanok::lessons

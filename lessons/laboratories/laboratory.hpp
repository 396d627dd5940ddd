// A laboratory as data: its inputs, and a function from those to results, plots and files. The page in the
// window, the tasks of its lesson and Lua's experiment() all run that one function. Each laboratory is a
// file of this folder that registers itself; its method lives in cam or sim.
#pragma once

#include <any>
#include <functional>
#include <string>
#include <string_view>
#include <vector>

#include "base/figure.hpp"
#include "base/finding.hpp"
#include "base/progress.hpp"
#include "base/worksheet.hpp"

namespace stanok::lab {

using worksheet::Typed;

/// Plots and files are made only when they are wanted, perhaps on another thread, in the language of that
/// time. So their functions must own what they read, and grading pays nothing for them.
struct Plot {
    std::string key;   ///< Names its widget and its file.
    std::string view;  ///< The tab that shows it; the plots of one tab stand one above another.
    Message title;
    std::function<figure::Figure(Progress*)> draw;
};

struct Export {
    Message title;          ///< An entry of a menu, as "Corrected Pass".
    std::string file_name;  ///< Suggested. One that ends in ".nc" can also be opened in the workshop.
    std::function<std::string()> bytes;
};

/// The steps are its results, by key. The verdict is the one sentence that heads the page.
struct Outcome : worksheet::Working {
    bool missed = false;  ///< The verdict is bad news.
    Findings findings;    ///< An error among them fails a task.
    std::vector<Plot> plots;
    std::vector<Export> exports;
    std::any detail;  ///< For the page's own views; best a shared_ptr to const.

    /// Adds a step with no formula, shown with so many decimals.
    double result(std::string key, Message title, double value, const char* unit, int decimals);
};

struct View {
    std::string key;
    Message title;  ///< One short word or two.
};

struct Laboratory {
    std::string id;  ///< Its page is "laboratory.<id>".
    Message title;   ///< Short enough for a tab.
    Message summary;
    std::string lesson;  ///< The id of the lesson that explains it.
    /// Their usual values are the ready example. No input may name a file, since scripts set them too.
    std::vector<worksheet::Input> inputs;
    std::vector<View> views;
    /// Notes faults of single inputs by Outcome::require(), and throws UserError for what else is amiss.
    void (*work)(const worksheet::Values&, Outcome&, Progress*) = nullptr;
};

struct Registration {
    explicit Registration(Laboratory (*describe)()) noexcept;
};

/// Throws UserError "unknown-laboratory".
const Laboratory& laboratory(std::string_view id);
inline constexpr std::string_view page_prefix = "laboratory.";

/// Throws only Cancelled: a UserError becomes the verdict, and a finding.
Outcome run(const Laboratory& laboratory, const Typed& typed, Progress* progress = nullptr);

/// Under this key a task's given inputs list, with spaces between, the inputs, results, plots and files that
/// would give its answer away.
inline constexpr std::string_view concealed_key = "(concealed)";
bool is_concealed(const Typed& given, std::string_view key);
/// Takes those out. If a result goes, so does the verdict, which may quote it.
void conceal(Outcome& outcome, const Typed& given);

/// A line of "key=value" for each input. This is a task's answer, and how a page is kept.
std::string format_inputs(const Typed& typed);
Typed parse_inputs(std::string_view text);

/// The summary, a table of the results, the notes and the findings, in the plain HTML of a lesson.
std::string results_html(const Laboratory& laboratory, const Outcome& outcome);
/// One web page with the inputs, the results and every plot.
std::string report_html(const Laboratory& laboratory, const Outcome& outcome, Progress* progress = nullptr);
/// The results as CSV: key, title, value, unit.
std::string results_csv(const Outcome& outcome);

}  // namespace stanok::lab

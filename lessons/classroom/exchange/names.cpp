// Names are compared word by word, in any order, by a rough Latin spelling that all the usual
// transliterations share. A mark given to the wrong student is worse than a file listed as nobody's, so a
// word that may be another person's name rules a student out.
#include "lessons/classroom/exchange/names.hpp"

#include <algorithm>
#include <array>
#include <cstdint>
#include <optional>
#include <set>

#include "base/strings.hpp"
#include "lessons/classroom/exchange/file_name.hpp"

namespace stanok::lessons::classroom {
namespace {

constexpr std::string_view usual_words =
    "copy final new fixed last task lab work homework hw program prog variant var ver version v try attempt "
    "group "
    "nc cnc gcode txt tap ngc копия финал итог новый новая исправлено исправленный задание задача лаб лаба "
    "лр "
    "работа дз программа уп вариант вар версия попытка группа гр";

struct Word {
    std::string exact;  ///< In lower case, without accents.
    std::string sound;
    bool initial = false;
    bool number = false;
};
using Words = std::vector<Word>;

bool is_cyrillic(char32_t letter) {
    return letter >= 0x400 && letter <= 0x4FF;
}

bool is_digit(char32_t letter) {
    return letter >= '0' && letter <= '9';
}

bool is_capital(char32_t letter) {
    return (letter >= 'A' && letter <= 'Z') || (letter >= 0x400 && letter <= 0x42F);
}

bool is_letter(char32_t letter) {
    return is_capital(letter) || (letter >= 'a' && letter <= 'z') ||
           (letter >= 0xC0 && (letter < 0x2000 || letter >= 0x3040) && letter != 0xFFFD);
}

char32_t swapped(char32_t letter, std::u32string_view from, std::u32string_view to) {
    const std::size_t place = from.find(letter);
    return place == std::u32string_view::npos ? letter : to[place];
}

std::string sound_of(std::string_view lower) {
    constexpr std::array<std::string_view, 32> latin{
        "a", "b", "v", "g", "d", "e", "zh", "z",  "i",  "i",  "k", "l", "m", "n", "o",  "p",
        "r", "s", "t", "u", "f", "h", "c",  "ch", "sh", "sh", "",  "i", "",  "e", "iu", "ia"};
    constexpr std::array<std::pair<std::string_view, std::string_view>, 14> alike{{{"shch", "sh"},
                                                                                   {"sch", "sh"},
                                                                                   {"tch", "ch"},
                                                                                   {"kh", "h"},
                                                                                   {"ts", "c"},
                                                                                   {"tz", "c"},
                                                                                   {"ph", "f"},
                                                                                   {"x", "ks"},
                                                                                   {"w", "v"},
                                                                                   {"j", "i"},
                                                                                   {"y", "i"},
                                                                                   {"ii", "i"},
                                                                                   {"io", "e"},
                                                                                   {"ie", "e"}}};
    std::string sound;
    for (std::size_t at = 0; at < lower.size();) {
        const char32_t letter = next_character(lower, at);
        if (letter >= U'а' && letter <= U'я') {
            sound += latin.at(letter - U'а');
        } else {
            append_character(sound, letter);
        }
    }
    for (const auto& [from, to] : alike) {
        sound = replace_all(sound, from, to);
    }
    sound.erase(std::unique(sound.begin(), sound.end()), sound.end());
    return sound;
}

Word word_of(std::u32string_view letters) {
    const bool russian = std::ranges::any_of(letters, is_cyrillic);
    std::string text;
    for (char32_t letter : letters) {
        letter = swapped(letter, U"ёЁйЙáàâäãåçčćéèêëěíìîïñóòôöõøřšúùûüýžÁÀÄÅÇČÉÈÍÑÓÖØŠÚÜŽ",
                         U"ееииaaaaaaccceeeeeiiiinoooooorsuuuuyzaaaacceeinooosuuz");
        // Typed with the keyboard half switched.
        append_character(text,
                         russian ? swapped(letter, U"aceopxyABCEHKMOPTX", U"асеорхуавсенкмортх") : letter);
    }
    if (is_digit(letters.front())) {
        text.erase(0, std::min(text.find_first_not_of('0'), text.size() - 1));
        return {.exact = text, .sound = text, .number = true};
    }
    text = lower_case(text);
    return {.exact = text, .sound = sound_of(text), .initial = letters.size() == 1};
}

Words words_of(std::string_view text) {
    Words words;
    std::u32string run;
    const auto finish = [&] {
        // "IvanovPS" and "Ivanov PS" end in initials, while "LI" alone is a name.
        if (run.size() == 2 && !words.empty() && is_capital(run[0]) && is_capital(run[1])) {
            words.push_back(word_of(run.substr(0, 1)));
            run.erase(0, 1);
        }
        if (!run.empty()) {
            words.push_back(word_of(run));
        }
        run.clear();
    };
    for (std::size_t at = 0; at < text.size();) {
        const char32_t letter = next_character(text, at);
        if ((letter >= 0x300 && letter <= 0x36F) || letter == '\'' || letter == U'’') {
            continue;  // macOS writes ё and й as two characters
        }
        const bool wanted = is_letter(letter) || is_digit(letter);
        if (!wanted || (!run.empty() && (is_digit(letter) != is_digit(run.back()) ||
                                         (is_capital(letter) && !is_capital(run.back()))))) {
            finish();
        }
        if (wanted) {
            run += letter;
        }
    }
    finish();
    return words;
}

/// Greater is better.
struct Fit {
    int whole_words = 0;
    int initials = 0;
    bool in_group = false;
    bool complete = false;
    int same_spelling = 0;

    auto operator<=>(const Fit&) const = default;
};

/// Pairs off the words of one student's name with those of a file's.
class Pairing {
public:
    Pairing(const Words& name, const Words& file)
        : name_(name), file_(file), name_used_(name.size()), file_used_(file.size()) {
        pair_off([](const Word& a, const Word& b) { return !a.initial && a.exact == b.exact; },
                 fit.whole_words);
        pair_off([](const Word& a, const Word& b) { return !a.initial && !b.initial && a.sound == b.sound; },
                 fit.whole_words);
        pair_joined();
        pair_off([](const Word& a, const Word& b) { return is_initial_of(a, b) || is_initial_of(b, a); },
                 fit.initials);
        fit.complete = std::ranges::count(name_used_, false) == 0;
    }

    Words spare_in_file() const { return spare(file_, file_used_); }
    Words spare_in_name() const { return spare(name_, name_used_); }

    Fit fit;

private:
    static bool is_initial_of(const Word& letter, const Word& word) {
        return letter.initial && !letter.sound.empty() && !word.number &&
               word.sound.starts_with(letter.sound);
    }

    static Words spare(const Words& words, const std::vector<bool>& used) {
        Words rest;
        for (std::size_t index = 0; index < words.size(); ++index) {
            if (!used[index]) {
                rest.push_back(words[index]);
            }
        }
        return rest;
    }

    void pair_off(bool (*fits)(const Word&, const Word&), int& count) {
        for (std::size_t theirs = 0; theirs < file_.size(); ++theirs) {
            for (std::size_t ours = 0; ours < name_.size() && !file_used_[theirs]; ++ours) {
                if (!name_used_[ours] && fits(name_[ours], file_[theirs])) {
                    name_used_[ours] = file_used_[theirs] = true;
                    ++count;
                    fit.same_spelling += name_[ours].exact == file_[theirs].exact ? 1 : 0;
                }
            }
        }
    }

    /// "ivanovpetr" is whole words run together. An initial would not do: "ivanova" is another person.
    void pair_joined() {
        for (std::size_t theirs = 0; theirs < file_.size(); ++theirs) {
            std::vector<bool> used = name_used_;
            std::string joined;
            int count = 0;
            for (std::size_t turn = 0; !file_used_[theirs] && turn < name_.size() * name_.size(); ++turn) {
                const std::size_t ours = turn % name_.size();
                if (used[ours] || name_[ours].initial ||
                    file_[theirs].sound.size() < name_[ours].sound.size() ||
                    !file_[theirs].sound.starts_with(sound_of(joined + name_[ours].exact))) {
                    continue;
                }
                joined += name_[ours].exact;
                used[ours] = true;
                if (++count > 1 && sound_of(joined) == file_[theirs].sound) {
                    name_used_ = used;
                    file_used_[theirs] = true;
                    fit.whole_words += count;
                }
            }
        }
    }

    const Words& name_;
    const Words& file_;
    std::vector<bool> name_used_;
    std::vector<bool> file_used_;
};

bool is_patronymic(const Word& word) {
    return word.sound.ends_with("ich") || word.sound.ends_with("vna") || word.sound.ends_with("ichna");
}

bool has_all(const Words& words, const Words& wanted) {
    return !wanted.empty() && std::ranges::all_of(wanted, [&](const Word& each) {
        return std::ranges::count(words, each.sound, &Word::sound) > 0;
    });
}

}  // namespace

struct NameMatcher::Known {
    struct Person {
        Id id = 0;
        std::string file_name;
        Words name;
        Words group;
    };

    std::optional<Fit> fit_of(const Person& person, const Words& file) const {
        const Pairing pairing(person.name, file);
        Fit fit = pairing.fit;
        if (fit.whole_words == 0) {
            return {};
        }
        if (fit.whole_words == 1 && fit.initials == 0) {
            fit.same_spelling = 0;  // one word is too little to prefer a spelling by
        }
        Words strange = pairing.spare_in_file();
        fit.in_group = has_all(strange, person.group);
        std::erase_if(strange,
                      [&](const Word& word) { return word.number || other_words.contains(word.sound); });
        const Words missing = pairing.spare_in_name();
        const bool other_middle_name = std::ranges::any_of(
            strange, [](const Word& word) { return word.initial || is_patronymic(word); });
        const bool enough = fit.complete || strange.empty() ||
                            (fit.whole_words + fit.initials > 1 && !other_middle_name &&
                             std::ranges::all_of(missing, is_patronymic));
        return enough && std::ranges::none_of(missing, &Word::number) ? std::optional(fit) : std::nullopt;
    }

    std::vector<Person> people;
    std::set<std::string> other_words;
};

NameMatcher::NameMatcher(std::span<const Pupil> pupils, std::string_view other_words)
    : known_(std::make_unique<Known>()) {
    std::string words = std::string(usual_words) + ' ' + std::string(other_words);
    for (const Pupil& pupil : pupils) {
        known_->people.push_back(
            {pupil.id, safe_file_name(pupil.name), words_of(pupil.name), words_of(pupil.group)});
        words += ' ' + pupil.group;
    }
    for (const Word& word : words_of(lower_case(words))) {
        known_->other_words.insert(word.sound);
    }
    known_->other_words.erase("v");  // "v2" is a version, but "Ivanov V" is not Ivanov Petr
}

NameMatcher::~NameMatcher() = default;

std::vector<Id> NameMatcher::match(std::string_view name) const {
    std::string text(name);
    for (const char* version : {"_v", " v", "-v", "_V", "-V"}) {
        for (char digit = '1'; digit <= '9'; ++digit) {
            text = replace_all(text, version + std::string(1, digit), " ");
        }
    }
    const Words file = words_of(text);
    const std::size_t sign = name.rfind('#');
    const Words after_sign = words_of(sign == std::string_view::npos ? "" : name.substr(sign));
    std::vector<Id> best;
    std::vector<Id> to_the_letter;
    Fit best_fit;
    for (const Known::Person& person : known_->people) {
        const std::optional<Fit> fit = known_->fit_of(person, file);
        if ((fit || name.starts_with(person.file_name)) && !after_sign.empty() &&
            after_sign.front().exact == std::to_string(person.id)) {
            return {person.id};
        }
        if (person.file_name == safe_file_name(name)) {
            to_the_letter.push_back(person.id);
        }
        if (fit && *fit > best_fit) {
            best.clear();
            best_fit = *fit;
        }
        if (fit && *fit == best_fit) {
            best.push_back(person.id);
        }
    }
    return to_the_letter.empty() ? best : to_the_letter;
}

}  // namespace stanok::lessons::classroom

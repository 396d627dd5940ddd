#include "sim/shop/program_header.hpp"

#include <algorithm>

#include "base/error.hpp"
#include "base/numbers.hpp"
#include "base/strings.hpp"
#include "interpreter/description.hpp"
#include "sim/shop/turning_tool.hpp"

namespace stanok::sim {
namespace {

using Words = std::vector<std::string_view>;

constexpr std::size_t header_bytes = std::size_t{64} << 10;

struct Opening {
    std::vector<std::string> comments;  ///< In lower case.
    bool inches = false;
};

Opening read_opening(std::string_view text) {
    Opening opening;
    std::string code;
    for (const std::string_view line : split(text.substr(0, header_bytes), '\n')) {
        const std::size_t start = line.find_first_of("(;");
        if (start != std::string_view::npos) {
            const std::size_t end = line[start] == '(' ? line.find(')', start) : std::string_view::npos;
            opening.comments.push_back(lower_case(line.substr(start + 1, end - start - 1)));
        }
        code += line.substr(0, start);
    }
    opening.inches =
        std::min(code.find("G20"), code.find("g20")) < std::min(code.find("G21"), code.find("g21"));
    return opening;
}

Words words_of(std::string_view comment) {
    Words words;
    for (std::string_view word : split(comment, ' ')) {
        if (word.ends_with(',') || word.ends_with(';')) {
            word.remove_suffix(1);
        }
        if (!word.empty()) {
            words.push_back(word);
        }
    }
    return words;
}

std::optional<double> number_after(std::string_view word, std::string_view prefix) {
    if (word.ends_with("deg")) {
        word.remove_suffix(3);
    }
    return word.starts_with(prefix) ? parse_number(word.substr(prefix.size())) : std::nullopt;
}

std::optional<int> tool_number(std::string_view word) {
    const double number = number_after(word, "t").value_or(-1);
    return number >= 0 && number < 1e6 ? std::optional(static_cast<int>(number)) : std::nullopt;
}

/// "d=6. cr=0. taper=118deg - zmin=-5. - drill"
Cutter fusion_cutter(std::span<const std::string_view> words, double unit_mm) {
    Cutter cutter;
    for (const std::string_view word : words) {
        cutter.diameter_mm = number_after(word, "d=").value_or(cutter.diameter_mm);
        cutter.corner_radius_mm = number_after(word, "cr=").value_or(cutter.corner_radius_mm);
        cutter.angle_deg = number_after(word, "taper=").value_or(cutter.angle_deg);
    }
    cutter.diameter_mm *= unit_mm;
    cutter.corner_radius_mm *= unit_mm;
    const auto says = [&](std::string_view word) { return std::ranges::find(words, word) != words.end(); };
    if (cutter.angle_deg > 0 && says("drill")) {
        cutter.shape = says("spot") ? CutterShape::vee : CutterShape::drill;  // a spot drill may chamfer
    } else if (cutter.angle_deg > 0 && says("chamfer")) {
        cutter.shape = CutterShape::vee;
        cutter.angle_deg *= 2;  // a mill's taper is measured from its axis
    } else {
        cutter.angle_deg = 0;
        if (cutter.corner_radius_mm > 0.99 * cutter.radius_mm()) {
            cutter.shape = CutterShape::ball;
            cutter.corner_radius_mm = 0;
        } else if (cutter.corner_radius_mm > 0) {
            cutter.shape = CutterShape::bull;
        }
    }
    validate(cutter);
    return cutter;
}

/// Reads what begins at the first word. The first description of a thing stands.
void read_phrase(std::span<const std::string_view> words, bool inches, ProgramHeader& header) {
    const std::optional<int> tool = tool_number(words[0]);
    if (words[0] == "stock" && !header.blank && !inches) {
        header.blank = parse_blank(words[1]);
    } else if (tool && words[1].starts_with("d=")) {
        header.cutters.emplace(*tool, fusion_cutter(words, inches ? 25.4 : 1));
    } else if (tool && words.size() > 2 && number_after(words[2], "d") && !inches) {
        header.cutters.emplace(*tool,
                               parse_cutter(std::string(words[1]) + ":" + std::string(words[2].substr(1))));
    } else if (const auto turning = tool && words[1].find(':') != std::string_view::npos
                                        ? parse_turning_tool(words[1])
                                        : std::nullopt) {
        header.cutters[*tool] = *turning;  // the interpreter's own reading knows no orientation
    } else if (words[0] == "fitting" && words.size() == 3) {
        const auto fitted = header.cutters.find(tool_number(words[1]).value_or(-1));
        if (fitted != header.cutters.end()) {
            fitted->second = parse_cutter(format_cutter(fitted->second) + ":" + std::string(words[2]));
        }
    }
}

/// A comment that does not make sense is only a comment.
template <class Read>
bool understood(Read read) {
    try {
        read();
        return true;
    } catch (const UsageError&) {
        return false;
    }
}

}  // namespace

std::vector<std::string> header_comments(const ProgramHeader& header) {
    std::vector<std::string> comments;
    if (header.blank) {
        comments.push_back("STOCK " + format_blank(*header.blank));
        if (!header.blank->material.empty() &&
            header.blank->material.find_first_of("() \n") == std::string::npos) {
            comments.push_back("MATERIAL " + header.blank->material);
        }
    }
    for (const auto& [tool, cutter] : header.cutters) {
        const std::string text = format_cutter(cutter);
        const std::size_t equals = text.find('=');
        const std::size_t end = equals == std::string::npos ? equals : text.rfind(':', equals);
        comments.push_back("TOOL T" + std::to_string(tool) + " " + text.substr(0, end));
        if (end != std::string::npos) {
            comments.push_back("FITTING T" + std::to_string(tool) + " " + text.substr(end + 1));
        }
    }
    return comments;
}

ProgramHeader read_header(std::string_view program_text) {
    ProgramHeader header;
    const gcode::Description described = gcode::read_description(program_text);
    understood([&] { header.blank = parse_blank(described.stock); });
    for (const auto& [number, tool] : described.tools) {
        header.cutters[number] = cutter_from(tool);
    }
    const Opening opening = read_opening(program_text);
    std::string material;
    for (const std::string& comment : opening.comments) {
        const Words words = words_of(comment);
        if (words.size() == 2 && words[0] == "material") {
            material = words[1];
        }
        for (std::size_t first = 0; first + 1 < words.size(); ++first) {
            understood([&] { read_phrase(std::span(words).subspan(first), opening.inches, header); });
        }
    }
    if (header.blank) {
        header.blank->material = material;
    }
    return header;
}

void apply_header(const ProgramHeader& header, Setup& setup) {
    if (header.blank) {
        setup.blank = *header.blank;
        setup.blank.box = {header.blank->box.min + setup.work_origin,
                           header.blank->box.max + setup.work_origin};
    }
    for (const auto& [tool, cutter] : header.cutters) {
        setup.cutters[tool] = cutter;
    }
    if (!header.cutters.empty()) {
        setup.first_tool = header.cutters.begin()->first;
    }
}

}  // namespace stanok::sim

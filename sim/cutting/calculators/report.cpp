#include "sim/cutting/calculators/report.hpp"

namespace stanok::cutting {

std::string report_html(const Calculator& calculator, const Worked& worked) {
    worksheet::Sheet sheet{calculator.title, calculator.summary, calculator.inputs, worked.block};
    for (const figure::Figure& each : worked.figures) {
        sheet.figures.emplace_back(Message(), figure::to_svg(each, {430, 300}));
    }
    return worksheet::report_html(sheet, worked);
}

std::string report_text(const Worked& worked) {
    return steps_text(worked) + (worked.block.empty() ? "" : worked.block + '\n');
}

}  // namespace stanok::cutting

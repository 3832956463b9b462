#include "core/io/table_words.h"

#include "core/io/text.h"

namespace pinna {

bool isBlankLine(std::string_view line) {
    return line.find_first_not_of(" \t,;\"") == std::string_view::npos;
}

bool isCommentLine(std::string_view line) {
    line = trimmed(line);
    for (const char* fault : {"#DIV/0!", "#N/A", "#NAME?", "#NULL!", "#NUM!", "#REF!", "#VALUE!"}) {
        if (line.starts_with(fault)) return false;  // A spreadsheet's cell, in a row of data.
    }
    return line.starts_with("//") || line.find_first_of("#*%") == 0;
}

bool meansEmptyCell(std::string_view cell) {
    const std::string word = lowerCase(cell);
    return word == "na" || word == "n/a" || word == "#n/a" || word == "null" || word == "-";
}

std::optional<double> parseTruth(std::string_view cell) {
    const std::string word = lowerCase(cell);
    if (word == "true" || word == "yes") return 1.0;
    if (word == "false" || word == "no") return 0.0;
    return std::nullopt;
}

void rejoinNames(std::vector<std::string>& names, std::size_t columns) {
    const auto joinWhere = [&](auto belongsToPrevious) {
        if (names.size() <= columns) return;
        std::vector<std::string> joined;
        for (std::string& word : names) {
            if (!joined.empty() && belongsToPrevious(word)) {
                joined.back() += " " + word;
            } else {
                joined.push_back(std::move(word));
            }
        }
        names = std::move(joined);
    };
    joinWhere([](const std::string& word) { return word.find_first_of("([") == 0; });
    joinWhere([](const std::string& word) { return lowerCase(word).find_first_of("wxyz") == 0; });
}

}  // namespace pinna

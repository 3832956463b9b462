#include "core/io/table.h"

#include <algorithm>
#include <cmath>
#include <limits>
#include <unordered_set>

#include <fmt/core.h>

#include "core/base/memory.h"
#include "core/base/statistics.h"
#include "core/io/csv_dialect.h"
#include "core/io/table_words.h"
#include "core/io/text.h"

namespace pinna {
namespace {

constexpr std::uintmax_t kMaxTableBytes = 1U << 30;
constexpr std::size_t kMaxTableLines = 20'000'000;
constexpr std::size_t kMaxTableColumns = 250'000;  // One ear of CIPIC, in one row.
constexpr std::size_t kMaxTableCells = 200'000'000;
constexpr std::size_t kMaxLineBytes = 8U << 20;
constexpr std::size_t kMaxPreambleLines = 10'000;
constexpr std::size_t kMaxPreambleBytes = 16U << 20;
constexpr std::size_t kLinesToJudgeBy = 300;
constexpr std::size_t kBytesToJudgeBy = 1U << 20;
constexpr std::size_t kMaxSummaryLines = 50;
constexpr double kEmptyCell = std::numeric_limits<double>::quiet_NaN();

}  // namespace

/// Sorts the lines of a file into preamble, header, data and summary.
class TableParser {
public:
    TableParser(const Path& file, Warnings& warnings)
        : text_(readText(file, kMaxTableBytes)), warnings_(warnings) {
        table_.file_ = file;
    }

    Table parse() && {
        countLines();
        judgeShape();
        std::string_view rest = text_;
        while (!rest.empty()) {
            const std::string_view line = takeLine(rest);
            ++lineNumber_;
            if (isBlankLine(line) || (!rest.empty() && addPlainRow(line))) continue;
            if (table_.rows() == 0) {
                readBeforeData(line);
            } else if (!isCommentLine(line)) {
                readAfterFirstRow(line, trimmed(rest).empty());
            }
        }
        if (table_.rows() == 0) throw FileError(table_.file_, "holds no rows of numbers");
        if (summaryLines_ > 0) {
            warn(warnings_, table_.file_,
                 fmt::format("line {} and what follows is not data, and was left out", oddLine_));
        }
        return std::move(table_);
    }

private:
    void countLines() {
        for (std::string_view rest = text_; !rest.empty();) {
            if (++lineCount_ > kMaxTableLines)
                throw beyondLimit(kMaxTableLines / 1'000'000, "million lines");
            if (takeLine(rest).size() <= kMaxLineBytes) continue;
            throw FileError(
                table_.file_, lineCount_,
                fmt::format("is longer than {} MB, the limit for a table", kMaxLineBytes >> 20));
        }
    }

    FileError beyondLimit(std::size_t limit, const char* things) const {
        return {table_.file_,
                fmt::format("has more than {} {}, the limit for a table", limit, things)};
    }

    void judgeShape() {
        std::vector<std::string_view> lines;
        std::size_t bytes = 0;
        for (std::string_view rest = text_; !rest.empty() && lines.size() < kLinesToJudgeBy;) {
            const std::string_view line = takeLine(rest);
            if (isBlankLine(line) || isCommentLine(line)) continue;
            lines.push_back(line);
            bytes += line.size();
            if (bytes > kBytesToJudgeBy && lines.size() > 1) break;
        }
        dialect_ = CsvDialect::detect(lines);

        std::vector<double> numberCounts;
        std::vector<double> widths;
        for (const std::string_view line : lines) {
            parseCells(line);
            if (numbers_ == 0) continue;
            numberCounts.push_back(numbers_);
            widths.push_back(cells_.size());
        }
        usualNumbers_ = static_cast<std::size_t>(quantile(numberCounts, 0.6));
        table_.columns_ = static_cast<std::size_t>(quantile(widths, 0.6));
    }

    void parseCells(std::string_view line) {
        dialect_.split(line, cells_);
        values_.clear();
        words_.clear();
        numbers_ = 0;
        for (const std::string_view cell : cells_) {
            auto value = cell.empty() ? std::nullopt : parseNumber(cell, dialect_.decimalMark);
            if (value) {
                ++numbers_;
            } else if (!cell.empty() && !meansEmptyCell(cell)) {
                value = parseTruth(cell);
                if (!value) words_.push_back(values_.size());
            }
            values_.push_back(value.value_or(kEmptyCell));
        }
    }

    void readBeforeData(std::string_view line) {
        parseCells(line);
        const bool isBare = numbers_ > 0 && words_.empty();
        if (isBare && lineNumber_ == 1 && cells_.size() < table_.columns_) {
            warn(warnings_, table_.file_,
                 fmt::format("line {}, the first, is cut short and was left out", lineNumber_));
            return;
        }
        const bool isData = (isBare && cells_.size() >= table_.columns_) ||
                            (2 * numbers_ > usualNumbers_ && numbers_ > words_.size());
        if (isCommentLine(line) || !isData) {
            addToPreamble(line);
            return;
        }
        findHeader();
        if (table_.columns_ > kMaxTableColumns) throw beyondLimit(kMaxTableColumns, "columns");
        const std::size_t cells = (lineCount_ - lineNumber_ + 1) * table_.columns_;
        if (cells > kMaxTableCells) throw beyondLimit(kMaxTableCells / 1'000'000, "million cells");
        table_.cells_.reserve(cells);  // Growing would copy every row.
        addRow();
    }

    void addToPreamble(std::string_view line) {
        preamble_.push_back(line);
        repeatable_.insert(line);
        preambleBytes_ += line.size();
        if (preamble_.size() <= kMaxPreambleLines && preambleBytes_ <= kMaxPreambleBytes) return;
        throw FileError(table_.file_,
                        fmt::format("holds no rows of numbers in its first {} lines or {} MB",
                                    kMaxPreambleLines, kMaxPreambleBytes >> 20));
    }

    /// The header is the last run of lines above the data that are as wide as the data.
    void findHeader() {
        auto& header = table_.headerRows_;
        std::vector<std::string_view> cells;
        for (auto line = preamble_.rbegin(); line != preamble_.rend(); ++line) {
            const bool comment = isCommentLine(*line);
            if (comment && !header.empty()) break;
            const std::size_t start = comment ? line->find_first_not_of("#*%/ \t") : 0;
            dialect_.split(line->substr(std::min(start, line->size())), cells);
            if (comment && !cells.empty() && parseNumber(cells[0], dialect_.decimalMark)) continue;
            std::vector<std::string> names(cells.begin(), cells.end());
            if (dialect_.separator == ' ') rejoinNames(names, table_.columns_);

            // Rows may leave out empty cells at their end, and a header the one after a last comma.
            if (header.empty() && !comment && dialect_.separator != ' ') {
                table_.columns_ = std::max(table_.columns_, names.size());
            }
            if (names.size() + 1 == table_.columns_ && cells_.back().empty()) names.emplace_back();
            if (names.size() == table_.columns_) {
                header.insert(header.begin(), std::move(names));
            } else if (!header.empty()) {
                break;
            }
        }
    }

    /// Nearly every line of a long log is a full row of plain numbers, which needs no judging.
    bool addPlainRow(std::string_view line) {
        if (table_.rows() == 0 || summaryLines_ > 0) return false;
        numbers_ = dialect_.readPlain(line, values_);
        if (numbers_ == 0 || values_.size() != table_.columns_) return false;
        storeRow();
        return true;
    }

    void readAfterFirstRow(std::string_view line, bool isLast) {
        parseCells(line);
        const std::size_t lastRow = table_.cells_.size() - table_.columns_;
        const bool isLabelled = !words_.empty() && words_.front() == 0 &&
                                !table_.firstWords_.contains(0) &&
                                !std::isnan(table_.cells_[lastRow]);
        if (isLast && summaryLines_ == 0 && !isLabelled && isCut()) {
            warn(warnings_, table_.file_,
                 fmt::format("line {}, the last, is cut short and was left out", lineNumber_));
        } else if (isLabelled || numbers_ == 0) {
            if (repeatable_.contains(line)) return;  // Logs joined.
            if (summaryLines_++ > 0) return;
            oddLine_ = lineNumber_;
            oddText_ = words_.empty() ? line : cells_[words_.front()];
            oddAfterGap_ = lineNumber_ > table_.lines_.back() + 1;
        } else if (summaryLines_ == 0) {
            addRow();
        } else if (!oddAfterGap_ || ++summaryLines_ > kMaxSummaryLines) {
            throw FileError(table_.file_, oddLine_,
                            fmt::format("\"{}\" is not a number", oddText_.substr(0, 40)));
        }
    }

    bool isCut() const {
        if (cells_.size() != lastWidth_) return cells_.size() < lastWidth_;
        const bool lineIsEnded = text_.ends_with('\n') || text_.ends_with('\r');
        return !lineIsEnded && std::isnan(values_.back()) && numbers_ < lastNumbers_;
    }

    void addRow() {
        const auto beyond = cells_.begin() + std::min(cells_.size(), table_.columns_);
        if (std::any_of(beyond, cells_.end(), [](auto cell) { return !cell.empty(); })) {
            throw FileError(table_.file_, lineNumber_,
                            fmt::format("has {} cells where the table has {} columns",
                                        cells_.size(), table_.columns_));
        }
        for (const std::size_t column : words_) {
            table_.firstWords_.try_emplace(
                column, Table::Word{table_.rows(), std::string(cells_[column].substr(0, 40))});
        }
        storeRow();
    }

    void storeRow() {
        lastWidth_ = values_.size();
        lastNumbers_ = numbers_;
        values_.resize(table_.columns_, kEmptyCell);
        table_.cells_.insert(table_.cells_.end(), values_.begin(), values_.end());
        table_.lines_.push_back(lineNumber_);
    }

    std::string text_;
    Warnings& warnings_;
    Table table_;
    CsvDialect dialect_;
    std::size_t usualNumbers_ = 0;
    std::size_t lineCount_ = 0;
    std::vector<std::string_view> preamble_;
    std::unordered_set<std::string_view> repeatable_;  ///< The same lines, to be found at once.
    std::size_t preambleBytes_ = 0;

    // The line in hand, and the row before it.
    std::uint32_t lineNumber_ = 0;
    std::vector<std::string_view> cells_;
    std::vector<double> values_;
    std::vector<std::size_t> words_;
    std::size_t numbers_ = 0;
    std::size_t lastWidth_ = 0;
    std::size_t lastNumbers_ = 0;

    // The first line after the data that is none: the start of a summary, or a fault.
    std::size_t summaryLines_ = 0;
    std::uint32_t oddLine_ = 0;
    std::string_view oddText_;
    bool oddAfterGap_ = false;
};

Table Table::read(const Path& file, Warnings& warnings) {
    return withinMemory(file, [&] { return TableParser(file, warnings).parse(); });
}

bool Table::holdsNumber(std::size_t row, std::size_t column) const {
    return std::isfinite(cells_[row * columns_ + column]);
}

double Table::optionalNumber(std::size_t row, std::size_t column) const {
    const double value = cells_[row * columns_ + column];
    if (std::isfinite(value)) return value;
    if (const auto word = firstWords_.find(column);
        word != firstWords_.end() && word->second.row == row) {
        throw errorAt(
            row, fmt::format("\"{}\" in {} is not a number", word->second.text, describe(column)));
    }
    return kEmptyCell;
}

double Table::number(std::size_t row, std::size_t column) const {
    const double value = optionalNumber(row, column);
    if (std::isnan(value)) throw errorAt(row, describe(column) + " has no finite number");
    return value;
}

FileError Table::errorAt(std::size_t row, const std::string& cause) const {
    return {file_, lines_[row], cause};
}

std::string Table::describe(std::size_t column) const {
    if (headerRows_.empty()) return fmt::format("column {}", column + 1);
    return fmt::format("column {} ({})", column + 1, headerRows_.back()[column]);
}

}  // namespace pinna

#include "solver/study/table.h"

#include "solver/support/text.h"

#include <algorithm>
#include <cmath>

namespace matdl {
namespace {

bool startsLikeFormula(std::string_view text) {
    const std::size_t first = text.find_first_not_of('\'');
    return first != std::string_view::npos && std::string_view("=+-@#").find(text[first]) != std::string_view::npos;
}

std::string cleanCell(const std::string& cell) {
    const std::string spaced = replaced(replaced(replaced(cell, "\u00A0", " "), "\u202F", " "), "\u200B", "");
    const std::string_view text = trimmed(spaced);
    return std::string(text.substr(text.starts_with('\'') && startsLikeFormula(text) ? 1 : 0));
}

/// Nothing if a quote is left open.
std::optional<std::vector<std::string>> splitCells(std::string_view line, char delimiter) {
    std::vector<std::string> cells(1);
    bool quoted = false;
    for (std::size_t i = 0; i < line.size(); ++i) {
        if (quoted && line.substr(i, 2) == "\"\"")
            cells.back() += line[i++];
        else if (line[i] == '"' && (quoted || trimmed(cells.back()).empty()))
            quoted = !quoted;
        else if (line[i] == delimiter && !quoted)
            cells.emplace_back();
        else
            cells.back() += line[i];
    }
    std::transform(cells.begin(), cells.end(), cells.begin(), cleanCell);
    return quoted ? std::nullopt : std::optional(cells);
}

/// A spreadsheet may have quoted a comment and padded it with delimiters.
std::optional<std::string> commentIn(std::string_view line) {
    line = trimmed(line);
    if (!line.starts_with('#') && !line.starts_with("\"#"))
        return std::nullopt;
    line = line.substr(0, line.find_last_not_of(",;\t|\" ") + 1);
    return std::string(trimmed(line.substr(line.find('#') + 1)));
}

} // namespace

Table::Table(std::string_view text, const std::vector<std::string>& required) {
    const auto lines = splitLines(text);
    std::vector<std::string> missing = required;
    std::size_t at = 0;
    for (bool found = false; !found; ++at) {
        if (at == lines.size())
            throw InputError("no line is a header with the columns " + joined(required, ", ") + "; the nearest lacks " +
                             joined(missing, ", "));
        if (const auto comment = commentIn(lines[at]))
            m_comments.push_back(*comment);
        else
            found = readHeader(lines[at], required, missing);
    }
    const auto header = splitCells(lowerCase(lines[at - 1]), m_delimiter);
    for (; at < lines.size(); ++at) {
        if (commentIn(lines[at]) || trimmed(lines[at]) == "\x1A")
            continue;
        Row row;
        row.m_table = this;
        row.m_line = at + 1;
        std::string record(lines[at]);
        auto cells = splitCells(record, m_delimiter);
        for (int more = 0; !cells && at + 1 < lines.size() && more < 20; ++more) // a quoted cell may hold line breaks
            cells = splitCells(record.append(" ").append(lines[++at]), m_delimiter);
        if (!cells)
            row.fail("a quote is never closed");
        while (!cells->empty() && cells->back().empty())
            cells->pop_back();
        if (cells->size() > m_width)
            row.fail("the row has " + std::to_string(cells->size()) + " cells, but the header has " +
                     std::to_string(m_width) + "; a cell that holds the delimiter needs quotes");
        row.m_cells = std::move(*cells);
        if (!row.m_cells.empty() &&
            splitCells(lowerCase(record), m_delimiter) != header) // joined files repeat the header
            m_rows.push_back(std::move(row));
    }
}

bool Table::readHeader(std::string_view line, const std::vector<std::string>& required,
                       std::vector<std::string>& fewestMissing) {
    for (const char delimiter : {'\t', ',', ';', '|'}) {
        const auto names = splitCells(lowerCase(line), delimiter).value_or(std::vector<std::string>());
        std::vector<std::string> missing;
        std::copy_if(required.begin(), required.end(), std::back_inserter(missing),
                     [&](const std::string& name) { return std::count(names.begin(), names.end(), name) == 0; });
        if (missing.size() < fewestMissing.size())
            fewestMissing = missing;
        if (!missing.empty())
            continue;
        m_delimiter = delimiter;
        m_width = names.size();
        for (std::size_t i = 0; i < names.size(); ++i)
            if (!m_columns.emplace(names[i], i).second && !names[i].empty())
                throw InputError("the header has the column " + inQuotes(names[i]) + " twice");
        return true;
    }
    return false;
}

std::string Table::Row::text(const std::string& column) const {
    const auto found = m_table->m_columns.find(column);
    return found != m_table->m_columns.end() && found->second < m_cells.size() ? m_cells[found->second] : "";
}

std::string Table::Row::requiredText(const std::string& column) const {
    std::string cell = text(column);
    if (cell.empty())
        fail("the column " + inQuotes(column) + " is empty");
    if (!isUtf8(cell))
        fail("the column " + inQuotes(column) + " is in an unknown encoding; save the file as UTF-8");
    return cell;
}

double Table::Row::number(const std::string& column) const {
    const std::string cell = text(column);
    const std::string lower = lowerCase(cell);
    if (cell.empty() || lower == "na" || lower == "n/a" || lower == "#n/a" || lower == "null")
        return notANumber;
    const auto value = readNumber(replaced(cell, ",", "."));
    if (!value)
        fail(column + " is " + inQuotes(cell) +
             ", which is not a number; write it without thousands separators or units");
    return *value;
}

std::optional<Count> Table::Row::count(const std::string& column) const {
    const std::string cell = text(column);
    const std::size_t mark = cell.find_first_of(".,");
    if (mark != std::string::npos && cell.size() == mark + 4 && cell.find_first_of("eE") == std::string::npos)
        fail(column + " is " + inQuotes(cell) + ", which may have a thousands separator; write it without one");
    const double value = number(column);
    if (std::isnan(value))
        return std::nullopt;
    if (value < 0 || value > 1e15 || value != std::trunc(value))
        fail(column + " must be a whole number that is not negative, not " + inQuotes(cell));
    return static_cast<Count>(value);
}

void Table::Row::fail(const std::string& cause) const {
    throw InputError("line " + std::to_string(m_line) + ": " + cause);
}

std::string csvText(std::string_view text) {
    std::string cell = replaced(replaced(std::string(trimmed(text)), "\n", " "), "\r", " ");
    if (startsLikeFormula(cell))
        cell.insert(0, "'");
    return cell.find_first_of(",;\t\"") == std::string::npos ? cell : '"' + replaced(cell, "\"", "\"\"") + '"';
}

std::string csvNumber(double value) {
    return std::isnan(value) ? "" : formatNumber(value);
}

} // namespace matdl

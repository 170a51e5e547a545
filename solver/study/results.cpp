#include "solver/study/results.h"

#include "solver/support/text.h"

#include <algorithm>
#include <cmath>
#include <set>

namespace matdl {
namespace {

constexpr std::string_view formatKey = "matdl-results";
constexpr std::string_view resultColumns =
    "problem,params,n,solver,status,nf,ng,f,gradient_norm,iterations,restarts,seconds,message\n";

/// Whether a status other than "converged" may have been meant as a success.
bool isDoubtful(const std::string& status) {
    static const std::set<std::string> otherWordsForSuccess{"solved", "success", "successful", "ok", "optimal",
                                                            "true",   "yes",     "0",          "1"};
    return otherWordsForSuccess.contains(status) || status.starts_with("converge") ||
           std::any_of(status.begin(), status.end(), [](unsigned char c) { return c < ' ' || c > '~'; });
}

ResultRow readResultRow(const Table::Row& cells) {
    const auto count = [&](const std::string& column) {
        const auto value = cells.count(column);
        return value ? real(*value) : notANumber;
    };
    ResultRow row{readInstance(cells),
                  cells.requiredText("solver"),
                  lowerCase(cells.requiredText("status")),
                  count("nf"),
                  count("ng"),
                  cells.number("f"),
                  cells.number("gradient_norm"),
                  count("iterations"),
                  count("restarts"),
                  cells.number("seconds"),
                  cells.text("message")};
    if (!row.solved() && isDoubtful(row.status))
        cells.fail(
            "the status " + inQuotes(row.status) +
            " would count as a failure; write 'converged' for a solved run and a word such as 'failed' otherwise");
    if (row.solved() && (std::isnan(row.nf) || std::isnan(row.ng)))
        cells.fail("a converged run needs both nf and ng");
    if (row.seconds < 0)
        cells.fail("seconds cannot be negative");
    return row;
}

bool sameOutcome(const ResultRow& a, const ResultRow& b) {
    return a.solved() == b.solved() && (!a.solved() || (a.nf == b.nf && a.ng == b.ng));
}

/// Only a file laid out as a study writes it can have been cut by a kill. Its last row counts once every number is in.
std::string_view withoutUnfinishedRow(std::string_view text) {
    if (!text.starts_with("# " + std::string(formatKey)) || text.find(resultColumns) == std::string_view::npos)
        return text;
    const std::size_t start = text.rfind('\n') + 1;
    std::ptrdiff_t commas = 0;
    bool quoted = false;
    for (const char c : text.substr(start)) {
        quoted = quoted != (c == '"');
        commas += c == ',' && !quoted ? 1 : 0;
    }
    const bool whole = !quoted && commas >= std::count(resultColumns.begin(), resultColumns.end(), ',');
    return whole ? text : text.substr(0, start);
}

} // namespace

std::vector<std::string> Results::solvers() const {
    std::vector<std::string> names;
    for (const ResultRow& row : rows)
        if (std::find(names.begin(), names.end(), row.solver) == names.end())
            names.push_back(row.solver);
    return names;
}

void Results::merge(const Results& other) {
    for (const auto& [name, value] : other.settings) {
        const auto [entry, isNew] = settings.emplace(name, value);
        if (!isNew && entry->second != value && name != "suite" && name != "version")
            throw InputError("these results were made with other settings: " + name + " is " + inQuotes(value) +
                             ", not " + inQuotes(entry->second));
    }
    std::map<std::pair<Instance, std::string>, std::size_t> places;
    std::map<std::string, std::string> spellings;
    std::vector<ResultRow> all;
    for (const auto* source : {&std::as_const(rows), &other.rows}) {
        for (ResultRow row : *source) {
            row.solver = spellings.emplace(lowerCase(row.solver), row.solver).first->second;
            const auto [place, isNew] = places.try_emplace({row.instance, row.solver}, all.size());
            if (isNew)
                all.push_back(std::move(row));
            else if (!sameOutcome(all[place->second], row))
                throw InputError(inQuotes(row.solver) + " has two different results for " +
                                 inQuotes(row.instance.label()));
        }
    }
    rows = std::move(all);
}

std::string formatHeading(const RecordedSettings& settings) {
    std::string text = "# " + std::string(formatKey) + ": " + std::to_string(resultsFormat) + "\n";
    for (const auto& [name, value] : settings)
        text.append("# ").append(name).append(": ").append(value).append("\n");
    return text.append(resultColumns);
}

std::string formatRow(const ResultRow& row) {
    std::string text = joined({csvText(row.instance.problem), csvText(formatParameterValues(row.instance.parameters)),
                               std::to_string(row.instance.n), csvText(row.solver), csvText(row.status)},
                              ",");
    for (const double number : {row.nf, row.ng, row.f, row.gradientNorm, row.iterations, row.restarts, row.seconds})
        text += "," + csvNumber(number);
    const std::string message = csvText(row.message);
    return text + (message.starts_with('"') ? "," + message : ",\"" + message + '"') + "\n";
}

std::string formatResults(const Results& results) {
    std::string text = formatHeading(results.settings);
    for (const ResultRow& row : results.rows)
        text += formatRow(row);
    return text;
}

Results parseResults(std::string_view text) {
    const Table table(withoutUnfinishedRow(text), {"problem", "params", "n", "solver", "status", "nf", "ng"});
    Results read;
    for (const std::string& comment : table.comments())
        if (const std::size_t colon = comment.find(": "); colon != std::string::npos)
            read.settings[comment.substr(0, colon)] = comment.substr(colon + 2);
    const auto format = read.settings.extract(std::string(formatKey));
    if (!format)
        read.settings.clear(); // another program's remarks
    else if (readNumber(format.mapped()) != resultsFormat)
        throw InputError("the results have format " + inQuotes(format.mapped()) + ", but this version reads only " +
                         std::to_string(resultsFormat) + "; use a newer MatDL Workbench");
    for (const Table::Row& cells : table.rows())
        read.rows.push_back(readResultRow(cells));
    Results results;
    results.merge(read);
    return results;
}

Results readResults(const std::vector<Path>& files) {
    Results all;
    for (const Path& file : files)
        parseFile(file, [&](std::string_view text) { all.merge(parseResults(text)); });
    return all;
}

} // namespace matdl

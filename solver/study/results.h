#pragma once

#include "solver/study/suite.h"

namespace matdl {

/// One solver on one instance. Numbers that a file does not give are NaN.
struct ResultRow {
    Instance instance;
    std::string solver;
    std::string status; ///< other programs have statuses of their own, so this is text
    double nf = notANumber;
    double ng = notANumber;
    double f = notANumber;
    double gradientNorm = notANumber;
    double iterations = notANumber;
    double restarts = notANumber;
    double seconds = notANumber;
    std::string message;

    [[nodiscard]] bool solved() const { return status == "converged"; }
};

/// The leading "# name: value" lines of a results file.
using RecordedSettings = std::map<std::string, std::string>;

struct Results {
    RecordedSettings settings;
    std::vector<ResultRow> rows;

    /// In the order in which they first appear.
    [[nodiscard]] std::vector<std::string> solvers() const;

    /// Adds other rows. Throws an InputError if the two were made with different settings or contradict each other.
    void merge(const Results& other);
};

inline constexpr int resultsFormat = 1;

std::string formatHeading(const RecordedSettings& settings);
std::string formatRow(const ResultRow& row);
std::string formatResults(const Results& results);

/// A last line that a killed study left unfinished is dropped.
Results parseResults(std::string_view text);

/// Reads and merges.
Results readResults(const std::vector<Path>& files);

} // namespace matdl

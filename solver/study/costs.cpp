#include "solver/study/costs.h"

#include "solver/support/text.h"

#include <algorithm>
#include <cmath>

namespace matdl {

const std::vector<CostMeasure>& costMeasures() {
    static const std::vector<CostMeasure> measures{
        {"nf2g", "nf + 2·ng", [](const ResultRow& row) { return row.nf + 2 * row.ng; }, 1},
        {"nf", "values of f", [](const ResultRow& row) { return row.nf; }, 1},
        {"ng", "gradients", [](const ResultRow& row) { return row.ng; }, 1},
        {"iterations", "iterations", [](const ResultRow& row) { return row.iterations; }, 1},
        {"time", "seconds", [](const ResultRow& row) { return row.seconds; }, 1e-6},
    };
    return measures;
}

CostTable::CostTable(const Results& results, const CostChoice& choice)
    : measure(choice.measure), unsolved(choice.unsolved), solvers(results.solvers()) {
    if (!choice.solvers.empty()) {
        const std::vector<std::string> known = std::exchange(solvers, {});
        for (const std::string& name : choice.solvers) {
            const auto found = std::find_if(known.begin(), known.end(),
                                            [&](const std::string& other) { return sameIgnoringCase(name, other); });
            if (found == known.end())
                throw InputError(describeUnknown("solver", name, known));
            if (std::find(solvers.begin(), solvers.end(), *found) == solvers.end())
                solvers.push_back(*found);
        }
    }
    std::map<Instance, Vector> table;
    for (const ResultRow& row : results.rows) {
        const auto column = std::find(solvers.begin(), solvers.end(), row.solver);
        if (column == solvers.end())
            continue;
        const double cost = row.solved() ? measure->of(row) : infinity;
        if (std::isnan(cost))
            throw InputError("the results of " + inQuotes(row.solver) + " do not give " + measure->title + " for " +
                             inQuotes(row.instance.label()) + "; choose another cost");
        table.try_emplace(row.instance, solvers.size(), notANumber).first->second[column - solvers.begin()] =
            std::max(cost, measure->least);
    }
    for (const auto& [instance, row] : table) {
        if (const auto gap = std::find_if(row.begin(), row.end(), [](double cost) { return std::isnan(cost); });
            gap != row.end()) {
            if (incomplete++ == 0)
                firstMissing = inQuotes(solvers[gap - row.begin()]) + " has no row for " + inQuotes(instance.label()) +
                               " with n = " + std::to_string(instance.n);
            continue;
        }
        const bool solvedByNone = std::isinf(*std::min_element(row.begin(), row.end()));
        unsolvedByAll += solvedByNone ? 1 : 0;
        if (!solvedByNone || unsolved == Unsolved::Kept) {
            instances.push_back(instance);
            costs.push_back(row);
        }
    }
}

std::string CostTable::caption() const {
    std::string text = "Cost: " + measure->title + ". " + counted(std::ssize(instances), "instance") + "; " +
                       std::to_string(unsolvedByAll) + " unsolved by all " +
                       (unsolved == Unsolved::Kept ? "kept" : "left out");
    if (incomplete > 0)
        text += "; " + std::to_string(incomplete) + " with a missing row left out";
    return text + ".";
}

} // namespace matdl

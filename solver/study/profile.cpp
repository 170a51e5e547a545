#include "solver/study/profile.h"

#include <algorithm>
#include <cmath>

namespace matdl {

Profile::Profile(const CostTable& table, ProfileKind profileKind)
    : kind(profileKind), solvers(table.solvers), caption(table.caption()) {
    std::vector<Vector> ratios(solvers.size());
    if (kind == ProfileKind::Performance)
        tau.push_back(1);
    for (std::size_t i = 0; i < table.costs.size(); ++i) {
        const Vector& costs = table.costs[i];
        const double unit =
            kind == ProfileKind::Data ? real(table.instances[i].n + 1) : *std::min_element(costs.begin(), costs.end());
        for (std::size_t solver = 0; solver < solvers.size(); ++solver)
            if (std::isfinite(costs[solver]))
                tau.push_back(ratios[solver].emplace_back(costs[solver] / unit));
    }
    std::sort(tau.begin(), tau.end());
    tau.erase(std::unique(tau.begin(), tau.end()), tau.end());
    for (Vector& own : ratios) {
        std::sort(own.begin(), own.end());
        Vector& shares = rho.emplace_back();
        for (const double limit : tau)
            shares.push_back(real(std::upper_bound(own.begin(), own.end(), limit) - own.begin()) /
                             real(std::max<std::size_t>(table.costs.size(), 1)));
    }
}

double Profile::at(std::size_t solver, double where) const {
    const auto after = std::upper_bound(tau.begin(), tau.end(), where);
    return after == tau.begin() ? 0 : rho[solver][after - tau.begin() - 1];
}

std::string Profile::csv() const {
    std::string text = "# " + caption + "\ntau";
    for (const std::string& solver : solvers)
        text += "," + csvText(solver);
    for (std::size_t i = 0; i < tau.size(); ++i) {
        text += "\n" + csvNumber(tau[i]);
        for (const Vector& shares : rho)
            text += "," + csvNumber(shares[i]);
    }
    return text + "\n";
}

} // namespace matdl

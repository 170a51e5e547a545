#include "widgets/figures/study_figures.h"

#include "solver/method/method_text.h"
#include "solver/study/study.h"
#include "widgets/text.h"

#include <cmath>

namespace matdl {
namespace {

Series staircase(const Profile& profile, std::size_t solver, double end) {
    constexpr std::array<Stroke, 3> strokes{Stroke::Solid, Stroke::Dashed, Stroke::Dotted};
    Series series{qt(profile.solvers[solver]),
                  {},
                  QColor(runColours[solver % runColours.size()]),
                  strokes[solver % strokes.size()]};
    for (std::size_t i = 0; i < profile.tau.size(); ++i) {
        const double share = profile.rho[solver][i];
        if (i > 0 && share == series.points.back().y)
            continue;
        if (i > 0)
            series.points.push_back({profile.tau[i], series.points.back().y});
        series.points.push_back({profile.tau[i], share});
    }
    series.points.push_back({end, series.points.back().y});
    return series;
}

Panel enlarged(const Profile& profile, Panel panel, Interval tau, const QString& label) {
    Interval shares{1, 0};
    for (std::size_t solver = 0; solver < profile.solvers.size(); ++solver)
        shares = {std::min(shares.low, profile.at(solver, tau.low)),
                  std::max(shares.high, profile.at(solver, tau.high))};
    const double margin = std::max(0.08 * shares.size(), 0.004);
    panel.x = {label, tau.high > 4 * tau.low ? panel.x.scale : Scale::Linear, tau};
    panel.y.range = {shares.low - margin, shares.high + margin};
    return panel;
}

Axis gridAxis(const SweepAxis& axis) {
    Axis result{.label = qt(axis.setting.title), .range = Interval{-0.5, real(axis.values.size()) - 0.5}};
    for (std::size_t i = 0; i < axis.values.size(); ++i)
        result.ticks.push_back({real(i), number(axis.values[i], 2)});
    result.toData = [values = axis.values](double index) { return values[std::lround(index)]; };
    return result;
}

} // namespace

Figure profileFigure(const Profile& profile, Scale scale) {
    const bool performance = profile.kind == ProfileKind::Performance;
    Figure figure{performance ? "Performance profile" : "Data profile", qt(profile.caption)};
    if (profile.tau.empty() || profile.solvers.empty()) {
        figure.message = "No instance is solved yet.";
        return figure;
    }
    const Interval tau{profile.tau.front(), std::max(profile.tau.back(), 2 * profile.tau.front()) * 1.1};
    Panel& panel = figure.panel;
    panel.x = {performance ? "τ: cost as a multiple of the least" : "cost / (n + 1)", scale, tau};
    panel.y = {performance ? "ρ(τ): share solved within τ" : "share solved", Scale::Linear, Interval{0, 1.02}};
    for (std::size_t solver = 0; solver < profile.solvers.size(); ++solver)
        panel.series.push_back(staircase(profile, solver, tau.high));
    if (performance)
        figure.insets = {
            enlarged(profile, panel, {1, std::min(1.5, std::sqrt(tau.high))}, "τ near 1: efficiency"),
            enlarged(profile, panel, {std::min(4.0, std::sqrt(tau.high)), tau.high}, "large τ: robustness")};
    for (Panel& inset : figure.insets)
        inset.y.label = "ρ(τ)";
    return figure;
}

double sweepCost(const Sweep& sweep, const CostMeasure& cost, std::size_t cell) {
    const auto& end = sweep.cells[cell];
    if (!end || !end->converged())
        return notANumber;
    return cost.of({.nf = real(end->evaluations.nf),
                    .ng = real(end->evaluations.ng),
                    .iterations = real(end->iterations),
                    .seconds = end->seconds});
}

Point sweepPlace(const Sweep& sweep, const CostMeasure& cost, std::size_t cell) {
    const std::size_t columns = sweep.axes[0].values.size();
    const std::size_t row = cell / columns;
    if (sweep.axes.size() > 1)
        return {real(cell % columns), real(row)};
    if (const double own = sweepCost(sweep, cost, cell); !std::isnan(own))
        return {sweep.axes[0].values[cell], own};
    double highest = 0; // failures stand above every success
    for (std::size_t i = 0; i < sweep.cells.size(); ++i)
        highest = std::max(highest, sweepCost(sweep, cost, i));
    return {sweep.axes[0].values[cell], highest > 0 ? 1.1 * highest : 1};
}

Figure sweepFigure(const Sweep& sweep, const CostMeasure& cost) {
    Figure figure{"Cost of convergence", "from " + qt(spelledOut(sweep.base)).replace(":", ", ")};
    const bool isMap = sweep.axes.size() > 1;
    Series solved{isMap ? QString() : qt(cost.title),
                  {},
                  QColor(runColours[1]),
                  isMap ? Stroke::None : Stroke::Solid,
                  isMap ? Marker::None : Marker::Dot};
    Series failed{"did not converge", {}, QColor(runColours[0]), Stroke::None, Marker::Cross};
    Series best{"least cost", {}, inkColour, Stroke::None, Marker::Star};
    Vector costs;
    double least = infinity;
    for (std::size_t cell = 0; cell < sweep.cells.size(); ++cell) {
        costs.push_back(sweepCost(sweep, cost, cell));
        if (!sweep.cells[cell])
            continue;
        const Point place = sweepPlace(sweep, cost, cell);
        const Pick pick{0, static_cast<Count>(cell)};
        solved.points.push_back(std::isnan(costs.back()) ? Point{place.x, notANumber} : place);
        solved.picks.push_back(pick);
        if (std::isnan(costs.back())) {
            failed.points.push_back(place);
            failed.picks.push_back(pick);
        } else if (costs.back() < least) {
            least = costs.back();
            best.points = {place};
        }
    }
    Panel& panel = figure.panel;
    const SweepAxis& first = sweep.axes[0];
    if (isMap) {
        panel = {gridAxis(first), gridAxis(sweep.axes[1])};
        const Box box{{0, real(first.values.size() - 1)}, {0, real(sweep.axes[1].values.size() - 1)}};
        panel.backdrop = {std::make_shared<const Relief>(box, first.values.size(), costs), qt(cost.title),
                          Backdrop::Look::Cells};
    } else {
        panel = {{qt(first.setting.title), first.spacing == Spacing::Logarithmic ? Scale::Logarithmic : Scale::Linear},
                 {qt(cost.title)}};
        panel.series.push_back({.points = {{first.values.front(), notANumber}, {first.values.back(), notANumber}}});
    }
    for (const Series& series : {solved, failed, best})
        if (!series.points.empty())
            panel.series.push_back(series);
    return figure;
}

} // namespace matdl

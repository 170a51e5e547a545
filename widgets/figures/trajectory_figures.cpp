#include "widgets/figures/trajectory_figures.h"

#include "widgets/text.h"

#include <cmath>

namespace matdl {
namespace {

bool isGraph(const Scene& scene) {
    return scene.problem->dimension() == 1;
}

/// The path from iteration `first` to `last`.
Series pathOf(const Scene& scene, std::size_t index, Count first, Count last, Purpose purpose) {
    const RunScene& run = scene.runs[index];
    const History& history = *run.history;
    Series series{run.name(purpose), {}, run.colour, Stroke::Solid, Marker::Dot};
    const auto add = [&](Count iteration, Point at) {
        series.points.push_back(at);
        series.picks.push_back({index, iteration});
    };
    if (run.path) {
        for (const auto& [iteration, at] : *run.path)
            if (iteration >= first && iteration <= last)
                add(iteration, at);
        return series;
    }
    // A long path keeps its turning points in both coordinates, and all of its beginning and end.
    const Count buckets = purpose == Purpose::Data ? history.size() : last - first < 3000 ? 3000 : 400;
    std::vector<Count> indices = history.outline(History::Quantity::TrackedX, first, last, buckets);
    for (const auto& more : {history.outline(History::Quantity::TrackedY, first, last, buckets),
                             history.outline(History::Quantity::TrackedX, first, std::min(last, first + 200), 400),
                             history.outline(History::Quantity::TrackedX, std::max(first, last - 200), last, 400)})
        indices.insert(indices.end(), more.begin(), more.end());
    std::sort(indices.begin(), indices.end());
    indices.erase(std::unique(indices.begin(), indices.end()), indices.end());
    for (const Count i : indices)
        add(i, isGraph(scene) ? Point{history[i].tracked.x, history[i].iteration.f} : history[i].tracked);
    return series;
}

/// Axes, labels and the map of f.
Figure landscape(const Scene& scene, const QString& title) {
    Figure figure{title};
    if (!scene.slice) {
        figure.message = "Finding the path's principal directions…";
        return figure;
    }
    const Slice& slice = *scene.slice;
    const std::size_t n = scene.problem->dimension();
    Panel& panel = figure.panel;
    panel.x.label = variableName(slice.coordinates()[0], n);
    panel.y.label = isGraph(scene) ? "f" : variableName(slice.coordinates()[1], n);
    if (isGraph(scene)) {
        Series graph{"f", {}, guideColour};
        graph.extent = Extent::Ignored;
        for (std::size_t i = 0; scene.terrain && i < scene.terrain->values.size(); ++i)
            graph.points.push_back({scene.terrain->node(i).x, scene.terrain->values[i]});
        panel.series.push_back(graph);
        return figure;
    }
    panel.equalAxes = true;
    panel.backdrop = {scene.terrain, "f"};
    if (!slice.alongCoordinates()) {
        panel.x.label = "first principal direction (" + number(100 * slice.shares().x, 3) + "%)";
        panel.y.label = "second (" + number(100 * slice.shares().y, 3) + "%)";
    }
    if (n > 2)
        figure.caption = QString("slice through the %1; paths projected")
                             .arg(slice.through() == scene.start ? "start" : "selected run's last point");
    return figure;
}

Box squareAround(const std::vector<Point>& points, double margin) {
    Box box{{infinity, -infinity}, {infinity, -infinity}};
    for (const Point at : points)
        if (std::abs(at.x) < 1e200 && std::abs(at.y) < 1e200)
            box = {{std::min(box.x.low, at.x), std::max(box.x.high, at.x)},
                   {std::min(box.y.low, at.y), std::max(box.y.high, at.y)}};
    if (box.x.size() < 0)
        return {{-1, 1}, {-1, 1}};
    const double size = std::max(box.x.size(), box.y.size());
    const double pad = size > 0
                           ? std::max({margin * size, 1e-12 * std::abs(box.x.low), 1e-12 * std::abs(box.y.low), 1e-200})
                           : std::max({1.0, std::abs(box.x.low), std::abs(box.y.low)});
    return {{box.x.low - pad, box.x.high + pad}, {box.y.low - pad, box.y.high + pad}};
}

void setView(Panel& panel, const Box& view) {
    panel.x.range = view.x;
    panel.y.range = view.y;
}

Series arrowFrom(Point from, Point along, const QString& name, const QColor& colour, double weight = 1.2) {
    return {name, {from, from + along}, colour, Stroke::Arrow, Marker::None, weight};
}

/// The landscape with the selected run's last few steps; a message instead if there is nothing to draw on it.
Figure closeUp(const Scene& scene, const QString& title, Purpose purpose) {
    Figure figure = landscape(scene, title);
    if (isGraph(scene))
        figure.message = "With one variable there is only one line to search along.";
    else if (figure.message.isEmpty())
        figure.message = scene.whyNoInspection();
    if (!figure.message.isEmpty())
        return figure;
    const Count k = scene.inspection->iteration.index;
    Series path = pathOf(scene, scene.view.run, std::max<Count>(k - 50, 0),
                         std::min(k, scene.selected().history->size() - 1), purpose);
    path.colour = guideColour;
    path.weight = 0.7;
    path.picks.clear();
    path.name = purpose == Purpose::Screen ? "path so far" : path.name;
    figure.panel.series.push_back(path);
    return figure;
}

/// A step length for drawing, also where the search failed.
double drawnStep(const Inspection& at) {
    return at.step > 0 ? at.step : at.task.firstStep;
}

} // namespace

Figure trajectoryFigure(const Scene& scene, Purpose purpose) {
    Figure figure = landscape(scene, "Trajectory");
    if (!figure.message.isEmpty())
        return figure;
    const Problem& problem = *scene.problem;
    const Slice& slice = *scene.slice;
    Panel& panel = figure.panel;
    Point start = slice.project(*scene.start);
    if (isGraph(scene))
        start.y =
            scene.selected().history->size() > 0 ? scene.selected().history->value(History::Quantity::Value, 0) : 0;
    Series minimisers{"minimiser", {}, inkColour, Stroke::None, Marker::Star};
    for (const Vector& x : problem.minimisers)
        minimisers.points.push_back(slice.project(x) + Point{0, isGraph(scene) ? problem.minimum.value_or(0) : 0});

    std::vector<Point> extent{start};
    std::vector<Series> heads;
    for (std::size_t i = 0; i < scene.runs.size(); ++i) {
        const RunScene& run = scene.runs[i];
        if (!run.visible)
            continue;
        Series path = pathOf(scene, i, 0, scene.shown(run), purpose);
        if (problem.dimension() != 2 || !problem.view) {
            const Count last = run.history->size() - 1;
            const std::vector<Point> whole =
                scene.shown(run) == last || problem.view ? path.points : pathOf(scene, i, 0, last, purpose).points;
            extent.insert(extent.end(), whole.begin(), whole.end());
        }
        if (const Count stride = run.history->kept.points.stride(); run.path && stride > 1)
            path.name += QString(" (1 in %1 points)").arg(stride);
        if (!path.points.empty())
            heads.push_back({{}, {path.points.back()}, run.colour, Stroke::None, Marker::Dot, 1.6});
        panel.series.push_back(std::move(path));
    }
    const bool draggable = slice.alongCoordinates();
    panel.series.push_back({draggable && purpose == Purpose::Screen ? "start (drag it)" : "start",
                            {start},
                            inkColour,
                            Stroke::None,
                            Marker::Ring});
    panel.series.insert(panel.series.end(), heads.begin(), heads.end());
    if (!minimisers.points.empty())
        panel.series.push_back(minimisers);
    if (draggable)
        panel.handle = start;

    if (isGraph(scene)) {
        for (Point& at : extent)
            at.y = 0;
        panel.x.range = squareAround(extent, 0.4).x;

    } else if (problem.dimension() != 2 || !problem.view) {
        setView(panel, squareAround(extent, 0.2));
    } else if (const Box& view = *problem.view; view.x.contains(start.x) && view.y.contains(start.y)) {
        setView(panel, view);
    } else {
        setView(panel, squareAround({start, {view.x.low, view.y.low}, {view.x.high, view.y.high}}, 0.04));
    }
    return figure;
}

Mark trajectoryMark(const Scene& scene, Pick pick) {
    if (!scene.slice)
        return {};
    const std::vector<Point> points = pathOf(scene, pick.run, pick.iteration, pick.iteration, Purpose::Screen).points;
    const Iteration& at = (*scene.runs[pick.run].history)[pick.iteration].iteration;
    const QString place =
        points.empty() ? "this point was not kept" : "(" + number(points[0].x, 6) + ", " + number(points[0].y, 6) + ")";
    return {points, scene.runs[pick.run].name().left(36) +
                        QString("\nk = %1   α = %2\n").arg(at.index).arg(number(at.alpha)) + place};
}

Figure directionFigure(const Scene& scene, Purpose purpose) {
    Figure figure = closeUp(scene, "Direction", purpose);
    if (!figure.message.isEmpty())
        return figure;
    const Inspection& at = *scene.inspection;
    const Slice& slice = *scene.slice;
    const Point x = slice.project(at.x);
    const Point step = drawnStep(at) * slice.projectDirection(at.d);
    const double length = std::hypot(step.x, step.y);
    const auto asLong = [&](Point v) { return length / std::hypot(v.x, v.y) * v; };
    const Point g = slice.projectDirection(at.g);
    auto& series = figure.panel.series;
    series.push_back(arrowFrom(x, asLong(-1 * g), at.preconditioned ? "−Hg" : "−g", QColor(runColours[2]), 0.9));
    series.push_back(arrowFrom(x, step, "the run's d", QColor(runColours[0])));
    if (scene.choice && at.geometry) {
        const Weights weights = scene.triedDirection().weights;
        series.push_back(arrowFrom(x,
                                   asLong(weights.onG * g + weights.onS * slice.projectDirection(at.s) +
                                          weights.onY * slice.projectDirection(at.y)),
                                   "your d", inkColour, 1.4));
    }
    setView(figure.panel, squareAround({x - Point{length, length}, x + Point{length, length}}, 0.06));
    return figure;
}

Figure termsFigure(const Scene& scene, Purpose purpose) {
    Figure figure = closeUp(scene, "α·d from its terms", purpose);
    if (!figure.message.isEmpty())
        return figure;
    const Inspection& at = *scene.inspection;
    const Slice& slice = *scene.slice;
    const Weights weights = at.choice.weights;
    Panel& panel = figure.panel;
    std::vector<Point> corners{slice.project(at.x)};
    const Point step = drawnStep(at) * slice.projectDirection(at.d);
    panel.series.push_back(arrowFrom(corners[0], step, "α·d", inkColour, 1.6));
    const auto addTerm = [&](double weight, const Vector& v, const QString& name, unsigned colour) {
        if (weight == 0)
            return;
        const Point along = drawnStep(at) * weight * slice.projectDirection(v);
        panel.series.push_back(arrowFrom(corners.back(), along, name + " term", QColor(colour)));
        panel.labels.push_back({corners.back() + 0.5 * along, name, QColor(colour)});
        corners.push_back(corners.back() + along);
    };
    const QString metric = at.preconditioned ? "H" : "";
    if (at.iteration.restart != Restart::None) {
        addTerm(1, at.d, "−g", runColours[2]);
    } else {
        addTerm(weights.onG, at.g, "−" + metric + "g", runColours[2]);
        addTerm(weights.onS, at.s, "s", runColours[1]);
        addTerm(weights.onY, at.y, metric + "y", runColours[0]);
    }
    setView(panel, squareAround(corners, 0.25));
    return figure;
}

} // namespace matdl

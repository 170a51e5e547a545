#include "solver/inspect/relief.h"

#include <algorithm>
#include <array>
#include <chrono>
#include <cmath>

namespace matdl {
namespace {

constexpr std::size_t shadeSteps = 64;

Point gridNode(const Box& box, std::size_t columns, std::size_t rows, std::size_t index) {
    const std::size_t row = index / columns;
    return {box.x.at(real(index % columns) / real(columns - 1)), box.y.at(rows > 1 ? real(row) / real(rows - 1) : 0)};
}

} // namespace

Relief::Relief(const Box& area, std::size_t columnCount, Vector gridValues)
    : box(area), columns(columnCount), values(std::move(gridValues)) {
    Vector sorted;
    Interval range{infinity, -infinity};
    const std::size_t stride = values.size() > 8000 ? 11 : 1;
    for (std::size_t i = 0; i < values.size(); ++i) {
        if (!std::isfinite(values[i]))
            continue;
        range = {std::min(range.low, values[i]), std::max(range.high, values[i])};
        if (i % stride == 0)
            sorted.push_back(values[i]);
    }
    if (range.low <= range.high)
        sorted.insert(sorted.end(), {range.low, range.high});
    std::sort(sorted.begin(), sorted.end());
    // Area grows with the square of the distance from a minimiser, so these ranks space contours evenly around one.
    for (std::size_t step = 0; step <= shadeSteps && !sorted.empty(); ++step)
        m_quantiles.push_back(sorted[std::lround(square(real(step) / shadeSteps) * real(sorted.size() - 1))]);

    shades.reserve(values.size());
    for (const double value : values) {
        double shade = notANumber;
        if (std::isfinite(value)) {
            const auto above = std::lower_bound(m_quantiles.begin() + 1, m_quantiles.end() - 1, value);
            const double gap = *above - *(above - 1);
            shade = (real(above - m_quantiles.begin()) - (gap > 0 ? (*above - value) / gap : 1)) / shadeSteps;
        }
        shades.push_back(static_cast<float>(shade));
    }
}

Point Relief::node(std::size_t index) const {
    return gridNode(box, columns, rows(), index);
}

double Relief::valueOfShade(double shade) const {
    return m_quantiles.empty() ? notANumber : m_quantiles[std::lround(shade * shadeSteps)];
}

void Relief::traceContours(int count) {
    Vector levels;
    for (int i = 1; i <= count && !m_quantiles.empty(); ++i)
        levels.push_back(valueOfShade(real(i) / (count + 1)));
    levels.erase(std::unique(levels.begin(), levels.end()), levels.end());
    for (std::size_t cell = 0; cell + columns < values.size(); ++cell) {
        if (cell % columns + 1 == columns)
            continue;
        const std::array<std::size_t, 4> corners{cell, cell + 1, cell + columns + 1, cell + columns};
        const std::array<double, 4> at{values[corners[0]], values[corners[1]], values[corners[2]], values[corners[3]]};
        const double centre = (at[0] + at[1] + at[2] + at[3]) / 4;
        if (!std::isfinite(centre))
            continue;
        const auto [low, high] = std::minmax_element(at.begin(), at.end());
        for (auto level = std::lower_bound(levels.begin(), levels.end(), *low); level != levels.end() && *level < *high;
             ++level) {
            std::array<Point, 4> crossings;
            std::size_t found = 0;
            for (std::size_t i = 0; i < 4; ++i)
                if (const std::size_t next = (i + 1) % 4; (at[i] > *level) != (at[next] > *level))
                    crossings[found++] = node(corners[i]) + (*level - at[i]) / (at[next] - at[i]) *
                                                                (node(corners[next]) - node(corners[i]));
            if (found == 4 &&
                (centre > *level) != (at[0] > *level)) // at a saddle the centre decides which corners join
                std::swap(crossings[1], crossings[3]);
            for (std::size_t i = 0; i < found; i += 2)
                contours.push_back({crossings[i], crossings[i + 1], *level});
        }
    }
}

void sampleRelief(const Box& box, const std::function<double(Point)>& function, const StopFlag& stop,
                  const std::function<void(Relief)>& publish) {
    using Clock = std::chrono::steady_clock;
    const bool isLine = box.y.size() == 0;
    const double finest = isLine ? 1000 : 340;
    for (double side = 7;;) {
        const auto columns = static_cast<std::size_t>(side);
        const std::size_t rows = isLine ? 1 : columns;
        const auto started = Clock::now();
        Vector values(columns * rows);
        for (std::size_t i = 0; i < values.size(); ++i) {
            if (stop.raised())
                return;
            values[i] = function(gridNode(box, columns, rows, i));
        }
        const double each = std::chrono::duration<double>(Clock::now() - started).count() / real(values.size()) + 1e-12;
        const auto sideWithin = [&](double seconds) {
            return std::min(finest, isLine ? seconds / each : std::sqrt(seconds / each));
        };
        const bool last = side == finest || sideWithin(5) < 1.5 * side;
        const double next = std::max(sideWithin(0.006), std::min(3 * side, sideWithin(5)));
        if (last || side > 7 || sideWithin(0.006) < next) { // the first grid is only for timing, unless f is slow
            Relief relief(box, columns, std::move(values));
            relief.traceContours(15);
            publish(std::move(relief));
        }
        if (last)
            return;
        side = next;
    }
}

} // namespace matdl

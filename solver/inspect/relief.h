#pragma once

#include "solver/support/numbers.h"
#include "solver/support/stop_flag.h"

#include <functional>

namespace matdl {

/// Values on a grid whose outer nodes lie on the edges of a box, with shades and contour lines.
struct Relief {
    /// Shades and levels follow the ranks of the values, so that they spread well whatever the function's scale.
    Relief(const Box& area, std::size_t columnCount, Vector gridValues);

    [[nodiscard]] std::size_t rows() const { return values.size() / columns; }
    [[nodiscard]] Point node(std::size_t index) const;

    /// Traces contour lines by marching squares.
    void traceContours(int count);

    /// The value that has this shade.
    [[nodiscard]] double valueOfShade(double shade) const;

    struct Segment {
        Point from;
        Point to;
        double level;
    };

    Box box;
    std::size_t columns;
    Vector values;             ///< row by row from the bottom
    std::vector<float> shades; ///< from 0 at the least value to 1 at the greatest; NaN where it is not finite
    std::vector<Segment> contours;

private:
    Vector m_quantiles;
};

/// Samples ever finer grids and hands each to `publish`: the first within milliseconds, the last within seconds.
/// A box of no height is sampled as a single row.
void sampleRelief(const Box& box, const std::function<double(Point)>& function, const StopFlag& stop,
                  const std::function<void(Relief)>& publish);

} // namespace matdl

#pragma once

#include <cstddef>
#include <cstdint>
#include <limits>
#include <span>
#include <vector>

namespace matdl {

using Vector = std::vector<double>;
using Span = std::span<double>;
using ConstSpan = std::span<const double>;
using Count = std::int64_t;

inline constexpr double notANumber = std::numeric_limits<double>::quiet_NaN();
inline constexpr double infinity = std::numeric_limits<double>::infinity();
inline constexpr double epsilon = std::numeric_limits<double>::epsilon();

constexpr double square(double value) {
    return value * value;
}
constexpr double cube(double value) {
    return value * value * value;
}

/// An index or a count, as a factor in a formula.
template <class Integer>
constexpr double real(Integer value) {
    return static_cast<double>(value);
}

struct Point {
    double x = 0;
    double y = 0;

    friend Point operator+(Point a, Point b) { return {a.x + b.x, a.y + b.y}; }
    friend Point operator-(Point a, Point b) { return {a.x - b.x, a.y - b.y}; }
    friend Point operator*(double factor, Point a) { return {factor * a.x, factor * a.y}; }
    bool operator==(const Point&) const = default;
};

struct Interval {
    double low = 0;
    double high = 0;

    [[nodiscard]] double size() const { return high - low; }
    [[nodiscard]] double at(double fraction) const { return low + fraction * size(); }
    [[nodiscard]] bool contains(double value) const { return low <= value && value <= high; }
    bool operator==(const Interval&) const = default;
};

struct Box {
    Interval x;
    Interval y;

    bool operator==(const Box&) const = default;
};

} // namespace matdl

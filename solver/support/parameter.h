#pragma once

#include "solver/support/numbers.h"

#include <string>

namespace matdl {

enum class Spacing { Linear, Logarithmic, Integer };
enum class Ends { Closed, OpenBelow, Open };

/// A number that users may set: all that a slider, a flag or a sweep needs to know of it.
struct Parameter {
    std::string name;
    std::string help;
    double initial = 0;
    Interval valid{-infinity, infinity};
    Interval usual{0, 1}; ///< what a slider or a sweep covers
    Spacing spacing = Spacing::Linear;
    Ends ends = Ends::Closed;

    /// For example "[0, 1]".
    [[nodiscard]] std::string rangeText() const;

    /// Returns the value, or throws an InputError that names the range.
    double checked(double value) const;

    /// The value a fraction of the way through the usual range, rounded to four digits; and the inverse.
    [[nodiscard]] double valueAt(double fraction) const;
    [[nodiscard]] double fractionOf(double value) const;

    bool operator==(const Parameter&) const = default;
};

} // namespace matdl

#include "solver/core/options.h"

namespace matdl {

void Stopping::validate() const {
    Parameter{.name = "the gradient tolerance", .valid = {0, infinity}}.checked(gradientTolerance);
    if (budget)
        Parameter{.name = "the budget", .valid = {3, infinity}}.checked(real(*budget));
    if (iterations)
        wholeCount(real(*iterations), "the iteration limit");
    if (seconds)
        Parameter{.name = "the time limit", .valid = {0, infinity}, .ends = Ends::OpenBelow}.checked(*seconds);
}

Count wholeCount(double value, const std::string& what) {
    return static_cast<Count>(Parameter{.name = what, .valid = {0, 1e15}, .spacing = Spacing::Integer}.checked(value));
}

} // namespace matdl

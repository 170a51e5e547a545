#include "solver/core/summary.h"

#include <array>

namespace matdl {

std::string_view statusName(Status status) {
    constexpr std::array<std::string_view, 6> names{"converged", "budget_exhausted", "stalled",
                                                    "unbounded", "non_finite_start", "cancelled"};
    return names.at(static_cast<std::size_t>(status));
}

} // namespace matdl

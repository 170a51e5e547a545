#pragma once

#include "solver/problems/problem.h"

namespace matdl {

struct FormulaOutline {
    std::vector<std::string> constants; ///< in order of appearance, in lower case
    bool scalable = false;              ///< whether it mentions n
};

/// Throws an expression::FormulaError for a mistake in the syntax.
FormulaOutline outlineFormula(std::string_view text);

/// Every named constant needs a value. A scalable formula has 10 variables unless `n` is given; any other has as
/// many as the highest that it uses. The start is 0.
Problem loadFormula(std::string_view text, std::optional<std::size_t> n, const ParameterValues& constants);

} // namespace matdl

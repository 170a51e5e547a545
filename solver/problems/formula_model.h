#pragma once

#include "solver/expression/formula.h"
#include "solver/expression/model.h"
#include "solver/problems/problem.h"

namespace matdl {

/// Visits each name that no sum or product within `syntax` binds.
void visitFreeNames(const expression::Syntax& syntax, const std::function<void(const expression::Syntax&)>& visit);

/// Turns each sum into one batch over all its terms. Without `n`, the highest variable used sets the dimension.
std::shared_ptr<const expression::Model>
buildFormulaModel(const expression::Syntax& syntax, const ParameterValues& constants, std::optional<std::size_t> n);

} // namespace matdl

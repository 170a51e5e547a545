#pragma once

#include "solver/expression/operation.h"

#include <cstddef>

namespace matdl::expression {

/// result[i] = op(a[i], b[i]). The arrays are padded to whole packs.
using ArrayFunction = void (*)(const double* a, const double* b, double* result, std::size_t count);

/// SLEEF's version of an operation, within 1 ulp, for the active vector unit; null if there is none.
ArrayFunction vectorised(Op op);

ArrayFunction sleefAvx2(Op op);
ArrayFunction sleefAvx512(Op op);

} // namespace matdl::expression

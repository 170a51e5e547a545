#include "solver/expression/vector_math.h"

#include "solver/support/simd.h"

namespace matdl::expression {

ArrayFunction vectorised([[maybe_unused]] Op op) {
#ifdef MATDL_WITH_SLEEF
    if (simd::activeUnit() == simd::Unit::Avx512)
        return sleefAvx512(op);
    if (simd::activeUnit() == simd::Unit::Avx2)
        return sleefAvx2(op);
#endif
    return nullptr;
}

} // namespace matdl::expression

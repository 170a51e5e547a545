#include "solver/support/simd.h"

#include <cstdlib>
#include <string_view>

namespace matdl::simd {

Unit detectUnit() {
#ifdef MATDL_X86_DISPATCH
    const char* setting = std::getenv("MATDL_SIMD");
    const std::string_view cap = setting ? setting : "";
    if (cap == "baseline")
        return Unit::Baseline;
    if (cap != "avx2" && __builtin_cpu_supports("avx512f"))
        return Unit::Avx512;
    if (__builtin_cpu_supports("avx2") && __builtin_cpu_supports("fma"))
        return Unit::Avx2;
#endif
    return Unit::Baseline;
}

} // namespace matdl::simd

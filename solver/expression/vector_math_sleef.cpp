// Compiled once for each x86 vector unit. It must call no inline function that other files use, because the linker
// might keep this file's copy for processors that cannot run it.
#include "solver/expression/vector_math.h"

#include <immintrin.h>
#include <sleef.h>

#ifdef __AVX512F__
#define MATDL_SLEEF(name) Sleef_##name##d8_u10avx512f
#define MATDL_LOAD _mm512_loadu_pd
#define MATDL_STORE _mm512_storeu_pd
#define MATDL_ENTRY sleefAvx512
#else
#define MATDL_SLEEF(name) Sleef_##name##d4_u10avx2
#define MATDL_LOAD _mm256_loadu_pd
#define MATDL_STORE _mm256_storeu_pd
#define MATDL_ENTRY sleefAvx2
#endif

namespace matdl::expression {
namespace {

constexpr std::size_t registerWidth = sizeof(MATDL_LOAD(nullptr)) / sizeof(double);

struct Loops {
    template <auto Function>
    static void unary(const double* a, const double* /*b*/, double* result, std::size_t count) {
        for (std::size_t i = 0; i < count; i += registerWidth)
            MATDL_STORE(result + i, Function(MATDL_LOAD(a + i)));
    }
    template <auto Function>
    static void binary(const double* a, const double* b, double* result, std::size_t count) {
        for (std::size_t i = 0; i < count; i += registerWidth)
            MATDL_STORE(result + i, Function(MATDL_LOAD(a + i), MATDL_LOAD(b + i)));
    }
};

} // namespace

ArrayFunction MATDL_ENTRY(Op op) {
    switch (op) {
    case Op::Exp:
        return Loops::unary<MATDL_SLEEF(exp)>;
    case Op::Log:
        return Loops::unary<MATDL_SLEEF(log)>;
    case Op::Sin:
        return Loops::unary<MATDL_SLEEF(sin)>;
    case Op::Cos:
        return Loops::unary<MATDL_SLEEF(cos)>;
    case Op::Tan:
        return Loops::unary<MATDL_SLEEF(tan)>;
    case Op::Atan:
        return Loops::unary<MATDL_SLEEF(atan)>;
    case Op::Tanh:
        return Loops::unary<MATDL_SLEEF(tanh)>;
    case Op::Atan2:
        return Loops::binary<MATDL_SLEEF(atan2)>;
    case Op::Power:
        return Loops::binary<MATDL_SLEEF(pow)>;
    default:
        return nullptr;
    }
}

} // namespace matdl::expression

#include "solver/problems/sif/sif_problem.h"
#include "solver/support/error.h"
#include "tests/fuzz/exercise.h"

#include <cstdint>

/// The only exception that may leave the reader is an InputError.
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
    using namespace matdl;
    // Low limits keep each input quick, and let the fuzzer reach them.
    const sif::Limits limits{
        .loopTrips = 300, .nestedLoopTrips = 3000, .cardsExecuted = 2e4, .names = 2000, .entries = 10'000};
    try {
        const Problem problem = sif::loadText(decodeText({reinterpret_cast<const char*>(data), size}),
                                              {.ignoreBounds = size % 2 == 0, .limits = limits});
        fuzz::exercise(problem);
        problem.findWrongDerivatives(problem.start);
    } catch (const InputError&) {
        return 0;
    }
    return 0;
}

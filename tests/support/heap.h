#pragma once

#include "solver/support/numbers.h"

#if defined(__SANITIZE_ADDRESS__)
extern "C" std::size_t __sanitizer_get_current_allocated_bytes();
#elif defined(__GLIBC__)
#include <malloc.h>
#endif

namespace matdl::test {

/// NaN where the allocator does not say.
inline double bytesInUse() {
#if defined(__SANITIZE_ADDRESS__)
    return real(__sanitizer_get_current_allocated_bytes());
#elif defined(__GLIBC__)
    return real(mallinfo2().uordblks + mallinfo2().hblkhd);
#else
    return notANumber;
#endif
}

} // namespace matdl::test

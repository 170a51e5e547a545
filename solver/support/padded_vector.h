#pragma once

#include "solver/support/memory.h"

#include "solver/support/numbers.h"

#include <new>

namespace matdl {

/// Kernels work on this many numbers at a time, whatever the processor.
inline constexpr std::size_t packSize = 8;

constexpr std::size_t paddedSize(std::size_t size) {
    return (size + packSize - 1) / packSize * packSize;
}

template <class T>
struct CacheLineAllocator {
    using value_type = T;
    static constexpr std::align_val_t alignment{64};

    CacheLineAllocator() = default;
    template <class U>
    explicit CacheLineAllocator(const CacheLineAllocator<U>& /*other*/) {}
    T* allocate(std::size_t count) {
        void* memory = ::operator new(count * sizeof(T), alignment);
        preferHugePages(memory, count * sizeof(T));
        return static_cast<T*>(memory);
    }
    void deallocate(T* memory, std::size_t /*count*/) { ::operator delete(memory, alignment); }
    bool operator==(const CacheLineAllocator&) const = default;
};

/// Sized with paddedSize() and zero beyond its logical end, so that kernels need no remainder loop.
using PaddedVector = std::vector<double, CacheLineAllocator<double>>;

} // namespace matdl

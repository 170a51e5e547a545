#include "solver/support/memory.h"

#include "solver/support/error.h"
#include "solver/support/text.h"

#include <fstream>

#ifndef _WIN32
#include <sys/mman.h>
#include <unistd.h>
#endif

namespace matdl {
namespace {

double installedBytes() {
    double bytes = infinity;
#ifndef _WIN32
    bytes = real(sysconf(_SC_PHYS_PAGES)) * real(sysconf(_SC_PAGE_SIZE));
#endif
    double containerLimit = 0;
    if (std::ifstream("/sys/fs/cgroup/memory.max") >> containerLimit && containerLimit < bytes)
        return containerLimit;
    return bytes;
}

} // namespace

void preferHugePages([[maybe_unused]] void* memory, [[maybe_unused]] std::size_t bytes) {
#ifdef MADV_HUGEPAGE
    if (bytes < 4'000'000)
        return;
    // Whole pages, so that neighbouring blocks join into one range and share the huge pages between them.
    const std::size_t lead = reinterpret_cast<std::uintptr_t>(memory) % sysconf(_SC_PAGE_SIZE);
    madvise(static_cast<char*>(memory) - lead, lead + bytes, MADV_HUGEPAGE);
#endif
}

void requireMemory(double doubles, std::string_view what) {
    static const double installed = installedBytes();
    const double bytes = doubles * sizeof(double);
    if (bytes > 0.8 * installed)
        throw InputError(std::string(what) + " needs about " + formatNumber(bytes / 1e9, 3) +
                         " GB of memory, but this machine has " + formatNumber(installed / 1e9, 3) + " GB");
}

} // namespace matdl

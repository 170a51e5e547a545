#include "solver/support/memory.h"

#include "solver/support/error.h"
#include "solver/support/text.h"

#include <fstream>

#ifndef _WIN32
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

void requireMemory(double doubles, std::string_view what) {
    static const double installed = installedBytes();
    const double bytes = doubles * sizeof(double);
    if (bytes > 0.8 * installed)
        throw InputError(std::string(what) + " needs about " + formatNumber(bytes / 1e9, 3) +
                         " GB of memory, but this machine has " + formatNumber(installed / 1e9, 3) + " GB");
}

} // namespace matdl

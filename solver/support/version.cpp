#include "solver/support/version.h"

namespace matdl {

std::string_view version() {
    return MATDL_VERSION;
}

} // namespace matdl

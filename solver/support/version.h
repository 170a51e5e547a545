#pragma once

#include <string_view>

namespace matdl {

std::string_view version();

} // namespace matdl

#pragma once

#include <string_view>

namespace matdl {

/// Throws an InputError if `doubles` numbers would not fit in this machine's memory. Systems that overcommit would
/// grant the allocation and kill the process later.
void requireMemory(double doubles, std::string_view what);

} // namespace matdl

#pragma once

#include "app/cli/arguments.h"

namespace matdl::cli {

enum class Exit { Done = 0, Unfinished = 1, BadInput = 2 };

/// Raised by Ctrl-C.
const StopFlag& interruption();

Exit list(const Arguments& arguments);
Exit eval(const Arguments& arguments);
Exit checkGradient(const Arguments& arguments);
Exit solve(const Arguments& arguments);
Exit analyze(const Arguments& arguments);
Exit study(const Arguments& arguments);
Exit paper(const Arguments& arguments);
Exit merge(const Arguments& arguments);
Exit profile(const Arguments& arguments);

} // namespace matdl::cli

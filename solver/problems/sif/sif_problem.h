#pragma once

#include "solver/problems/sif/settings.h"
#include "solver/support/files.h"

namespace matdl::sif {

/// Errors are InputErrors that give the line.
Problem loadText(std::string text, const Settings& settings = {});
Problem loadFile(const Path& path, const Settings& settings = {});

} // namespace matdl::sif

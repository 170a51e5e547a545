#pragma once

#include "solver/problems/sif/definitions.h"

namespace matdl::sif {

struct Assembly {
    std::shared_ptr<const expression::Model> model;
    std::map<int, std::string> gradientLines; ///< with the name of each line's type
};

/// Lays the problem out as one batch for each element type, the groups' arguments, one batch for each group type,
/// and their sum.
Assembly assemble(const Deck& deck, const Structure& structure, Trust trust = {});

} // namespace matdl::sif

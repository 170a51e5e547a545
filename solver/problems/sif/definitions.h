#pragma once

#include "solver/problems/sif/structure.h"

namespace matdl::sif {

/// Which G cards to believe. Differentiating the F card stands in for the others.
struct Trust {
    bool allCards = true;
    int onlyLine = 0;
};

struct Definition {
    expression::Kernel kernel;
    std::vector<int> gradientLines; ///< of its G cards; of its T card for a derivative that has none and so is 0
};

/// Reads the ELEMENTS or GROUPS part. A type that it does not define has no entry.
std::map<int, Definition> readDefinitions(const std::vector<Card>& cards, const std::vector<FunctionType>& types,
                                          Trust trust);

} // namespace matdl::sif

#pragma once

#include "solver/problems/sif/settings.h"
#include "solver/problems/sif/symbols.h"

namespace matdl::sif {

/// A data card as a loop reaches it: indices expanded, and a Z card's parameter looked up.
struct Entry {
    const Card& card;
    char kind; ///< the code without its X or Z; a blank if nothing is left
    std::string name2;
    std::string name3;
    std::string name5;
    std::optional<double> value4;
    std::optional<double> value6;

    /// Calls `use(name, value)` for fields 3 and 4, and for 5 and 6, where there is a name.
    template <class Use>
    void forEachPair(double blankValue, Use use) const {
        if (!name3.empty())
            use(name3, value4.value_or(blankValue));
        if (!name5.empty())
            use(name5, value6.value_or(blankValue));
    }
};

/// Runs the parameter assignments and loops of the data part, and hands every other card to `take`.
/// `sizes` replaces the values of $-PARAMETER cards.
void interpret(const std::vector<Card>& cards, const ParameterValues& sizes, const Settings& settings,
               const std::function<void(const Entry&)>& take);

} // namespace matdl::sif

#pragma once

#include "solver/problems/sif/cards.h"
#include "solver/problems/sif/name_table.h"
#include "solver/support/numbers.h"

namespace matdl::sif {

/// A name on a card, split once so that a loop need not parse it again. X(I,J) stands for "X3,4", and
/// whatever follows the bracket is ignored.
struct Name {
    std::string stem;
    std::vector<int> indices; ///< integer parameters

    [[nodiscard]] bool empty() const { return stem.empty() && indices.empty(); }
};

/// A file's integer and real parameters. The card is the one to blame for an error.
class Symbols {
public:
    explicit Symbols(std::size_t mostReals) : m_mostReals(mostReals) {}

    int integerNamed(std::string_view name);
    [[nodiscard]] Count integer(int number, const Card& card) const;
    void setInteger(int number, double value, const Card& card);

    Name parseName(std::string_view text, bool indexed);
    [[nodiscard]] std::string expand(const Name& name, const Card& card) const;

    [[nodiscard]] double realValue(const Name& name, const Card& card) const;
    void setReal(const Name& name, double value, const Card& card);

private:
    NameTable m_integerNames;
    std::vector<std::optional<Count>> m_integers;
    NameTable m_realNames;
    std::vector<double> m_reals;
    std::size_t m_mostReals;
};

} // namespace matdl::sif

#pragma once

#include "solver/problems/sif/cards.h"
#include "solver/support/numbers.h"

#include <unordered_map>

namespace matdl::sif {

/// Numbers names in the order in which they first appear.
class NameTable {
public:
    static constexpr int absent = -1;

    [[nodiscard]] int find(const std::string& name) const {
        const auto found = m_numbers.find(name);
        return found == m_numbers.end() ? absent : found->second;
    }
    int add(const std::string& name) {
        return m_numbers.try_emplace(name, static_cast<int>(m_numbers.size())).first->second;
    }
    [[nodiscard]] std::size_t size() const { return m_numbers.size(); }

    /// Searches the whole table, so it is for messages only.
    [[nodiscard]] std::string nameOf(std::size_t number) const;

private:
    std::unordered_map<std::string, int> m_numbers;
};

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
    std::unordered_map<std::string, double> m_reals;
    std::size_t m_mostReals;
};

} // namespace matdl::sif

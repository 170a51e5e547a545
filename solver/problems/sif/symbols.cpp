#include "solver/problems/sif/symbols.h"

#include "solver/support/text.h"

#include <array>
#include <charconv>
#include <cmath>

namespace matdl::sif {

int Symbols::integerNamed(std::string_view name) {
    const int number = m_integerNames.add(std::string(name));
    if (m_integers.size() < m_integerNames.size()) {
        // A name that is a number stands for itself until the file says otherwise.
        int literal = 0;
        const auto [end, error] = std::from_chars(name.data(), name.data() + name.size(), literal);
        m_integers.push_back(error == std::errc() && end == name.data() + name.size() ? std::optional<Count>(literal)
                                                                                      : std::nullopt);
    }
    return number;
}

Count Symbols::integer(int number, const Card& card) const {
    if (!m_integers[number])
        card.fail("the integer parameter " + inQuotes(m_integerNames.nameOf(number)) + " has no value");
    return *m_integers[number];
}

void Symbols::setInteger(int number, double value, const Card& card) {
    if (!(std::abs(value) <= std::numeric_limits<std::int32_t>::max()))
        card.fail("the integer parameter " + inQuotes(m_integerNames.nameOf(number)) + " would be " +
                  formatNumber(value) + ", beyond 32 bits");
    m_integers[number] = static_cast<Count>(value);
}

Name Symbols::parseName(std::string_view text, bool indexed) {
    const std::size_t open = text.find('(');
    const std::size_t close = text.find(')', open);
    if (!indexed || close == std::string_view::npos)
        return {std::string(text)};
    Name name{std::string(text.substr(0, open))};
    for (const std::string& index : splitList(text.substr(open + 1, close - open - 1), ','))
        if (!index.empty())
            name.indices.push_back(integerNamed(index));
    return name;
}

std::string Symbols::expand(const Name& name, const Card& card) const {
    std::string text = name.stem;
    for (std::size_t i = 0; i < name.indices.size(); ++i) {
        std::array<char, 24> digits{','};
        char* end = std::to_chars(digits.data() + 1, digits.data() + digits.size(), integer(name.indices[i], card)).ptr;
        const char* first = digits.data() + (i == 0 ? 1 : 0);
        text.append(first, end - first);
    }
    return text;
}

double Symbols::realValue(const Name& name, const Card& card) const {
    const int number = m_realNames.find(expand(name, card));
    if (number == NameTable::absent)
        card.fail("the real parameter " + inQuotes(expand(name, card)) + " has no value");
    return m_reals[number];
}

void Symbols::setReal(const Name& name, double value, const Card& card) {
    if (!std::isfinite(value))
        card.fail("the real parameter " + inQuotes(expand(name, card)) + " would be " + formatNumber(value));
    const int number = m_realNames.add(expand(name, card));
    m_reals.resize(m_realNames.size());
    m_reals[number] = value;
    if (m_reals.size() > m_mostReals)
        card.fail("the file has more than " + std::to_string(m_mostReals) + " real parameters");
}

} // namespace matdl::sif

#pragma once

#include "solver/support/error.h"

#include <string>
#include <vector>

namespace matdl::expression {

/// A mistake in a formula. The position counts characters from 0.
class FormulaError : public InputError {
public:
    FormulaError(const std::string& cause, std::size_t position)
        : InputError("at position " + std::to_string(position + 1) + ": " + cause), m_position(position) {}
    [[nodiscard]] std::size_t position() const { return m_position; }

private:
    std::size_t m_position;
};

struct Token {
    enum class Kind { Number, Name, Variable, Symbol, End };

    Kind kind = Kind::End;
    std::size_t position = 0;
    std::string text;  ///< a name in lower case, or a symbol in ASCII
    double number = 0; ///< a number, or the subscript of a variable
};

/// Whether x, y, z, x1, x2, ... are variables, or names like any other.
enum class Variables { Known, None };

/// Ends with an End token. Superscripts become a power in brackets.
std::vector<Token> tokenise(std::string_view formula, Variables variables);

} // namespace matdl::expression

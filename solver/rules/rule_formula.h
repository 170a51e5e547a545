#pragma once

#include "solver/expression/program.h"
#include "solver/rules/direction.h"

#include <string>

namespace matdl {

/// t and ν as formulas in sy, ss, yy, gs, gy, gg and k.
class RuleFormula {
public:
    /// Throws an InputError that says which formula is wrong, and where.
    RuleFormula(std::string_view t, std::string_view nu);

    [[nodiscard]] Direction direction(const Geometry& at) const;
    [[nodiscard]] const std::string& tText() const { return m_t; }
    [[nodiscard]] const std::string& nuText() const { return m_nu; }

    bool operator==(const RuleFormula& other) const { return m_t == other.m_t && m_nu == other.m_nu; }

private:
    std::string m_t;
    std::string m_nu;
    expression::Program m_program;
};

} // namespace matdl

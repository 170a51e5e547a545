#include "solver/rules/rule_formula.h"

#include "solver/expression/formula.h"
#include "solver/support/text.h"

#include <algorithm>

namespace matdl {
namespace {

constexpr std::size_t mostRuleRegisters = 128;

} // namespace

RuleFormula::RuleFormula(std::string_view t, std::string_view nu) : m_t(trimmed(t)), m_nu(trimmed(nu)) {
    using namespace expression;
    const std::vector<std::string> names{"sy", "ss", "yy", "gs", "gy", "gg", "k"};
    Graph graph;
    std::vector<NodeId> inputs(names.size());
    std::generate(inputs.begin(), inputs.end(), [&] { return graph.newInput(); });
    const auto leaf = [&](const Syntax& syntax) {
        if (syntax.kind != Syntax::Kind::Name)
            throw FormulaError("a rule cannot hold a sum or product over an index", syntax.position);
        const auto found = std::find(names.begin(), names.end(), syntax.name);
        if (found == names.end())
            throw FormulaError(describeUnknown("name", syntax.name, names), syntax.position);
        return inputs[found - names.begin()];
    };
    const auto compile = [&](const std::string& name, const std::string& text) {
        try {
            return lower(parseFormula(text, Variables::None), graph, leaf);
        } catch (const FormulaError& error) {
            throw InputError("in the formula for " + name + ", " + error.what());
        }
    };
    m_program = Program(graph, inputs, {compile("t", m_t), compile("nu", m_nu)});
    if (m_program.registerCount > mostRuleRegisters)
        throw InputError("the rule's formulas hold more than about a hundred numbers at once");
}

Direction RuleFormula::direction(const Geometry& at) const {
    std::array<double, mostRuleRegisters> registers{at.sy, at.ss, at.yy, at.gs, at.gy, at.gg, real(at.k)};
    m_program.runScalar(registers);
    return matDlDirection(at, registers[m_program.inputCount], registers[m_program.inputCount + 1]);
}

} // namespace matdl

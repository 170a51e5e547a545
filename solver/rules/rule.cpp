#include "solver/rules/rule.h"

#include "solver/rules/rule_formula.h"
#include "solver/support/error.h"
#include "solver/support/text.h"

#include <charconv>
#include <optional>

namespace matdl {
namespace {

/// The numbers of "-0.5-1e-3", if that is all the text holds.
std::optional<Vector> hyphenatedNumbers(std::string_view text) {
    Vector numbers;
    while (text.starts_with('-')) {
        const auto [end, error] = std::from_chars(text.data() + 1, text.data() + text.size(), numbers.emplace_back());
        if (error != std::errc())
            return std::nullopt;
        text.remove_prefix(end - text.data());
    }
    return text.empty() ? std::optional(numbers) : std::nullopt;
}

[[noreturn]] void throwUnknownRule(std::string_view name) {
    // Suggest the user's own numbers behind the right spelling.
    std::string_view numbers;
    for (std::size_t at = name.size(); at-- > 0;)
        if (name.size() < 100 && hyphenatedNumbers(name.substr(at)))
            numbers = name.substr(at);
    std::vector<std::string> known;
    for (const RuleKind& kind : ruleKinds()) {
        const bool fits = !numbers.empty() && hyphenatedNumbers(numbers)->size() == kind.parameters.size();
        known.push_back(fits ? kind.name + std::string(numbers) : Rule(kind).name());
    }
    known.insert(known.end(), {"best", "best-memoryless", "L-BFGS"});
    throw InputError(describeUnknown("rule", name, known));
}

} // namespace

std::string RuleKind::pattern() const {
    std::string text = name;
    for (const Parameter& parameter : parameters)
        text += "-" + upperCase(parameter.name);
    return text;
}

Rule::Rule() : Rule(ruleKinds().front()) {}

Rule::Rule(const RuleKind& kind) : m_kind(&kind) {
    for (std::size_t i = 0; i < kind.parameters.size(); ++i)
        m_values.at(i) = kind.parameters[i].initial;
    if (kind.needs == Needs::Formulas)
        setFormula("yy/sy", "0.5/sy");
}

Rule Rule::parse(std::string_view name) {
    name = trimmed(name);
    for (const RuleKind& kind : ruleKinds()) {
        if (!sameIgnoringCase(name.substr(0, kind.name.size()), kind.name))
            continue;
        const auto numbers = hyphenatedNumbers(name.substr(kind.name.size()));
        if (!numbers || numbers->size() > kind.parameters.size())
            continue;
        Rule rule(kind);
        for (std::size_t i = 0; i < numbers->size(); ++i)
            rule.setValue(i, (*numbers)[i]);
        return rule;
    }
    throwUnknownRule(name);
}

Rule Rule::scaleFree(const Geometry& at, double t, double nu) {
    Rule rule = parse("MatDL-scaled");
    rule.setValue(0, t * at.sy / at.yy);
    rule.setValue(1, nu * at.sy);
    return rule;
}

std::string Rule::name() const {
    std::string text = m_kind->name;
    for (std::size_t i = 0; i < m_kind->parameters.size(); ++i)
        text += "-" + formatNumber(m_values[i]);
    return text;
}

void Rule::setValue(std::size_t index, double value) {
    try {
        m_values.at(index) = m_kind->parameters.at(index).checked(value) + 0.0;
    } catch (const InputError& error) {
        throw InputError("in " + m_kind->pattern() + ", " + error.what());
    }
}

void Rule::setFormula(const std::string& t, const std::string& nu) {
    m_formula = std::make_shared<const RuleFormula>(t, nu);
}

bool Rule::operator==(const Rule& other) const {
    return m_kind == other.m_kind && m_values == other.m_values && (!m_formula || *m_formula == *other.m_formula);
}

} // namespace matdl

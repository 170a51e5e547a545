#include "solver/method/settings.h"

#include "solver/rules/rule_formula.h"
#include "solver/support/error.h"
#include "solver/support/text.h"

namespace matdl {
namespace {

template <auto Member>
ChoiceSetting enumSetting(const char* name, const char* title, std::vector<Choice> choices) {
    return {name, title, std::move(choices),
            [](const Method& method) { return static_cast<std::size_t>(method.*Member); },
            [](Method& method, std::size_t index) {
                method.*Member = static_cast<std::remove_reference_t<decltype(method.*Member)>>(index);
            }};
}

template <class Number>
NumberSetting memberSetting(Number Method::*member, const char* title, const Parameter& parameter,
                            bool (*applies)(const Method&)) {
    return {parameter, title, [=](const Method& method) { return real(method.*member); },
            [=](Method& method, double value) { method.*member = static_cast<Number>(parameter.checked(value)); },
            applies};
}

ChoiceSetting searchSetting() {
    std::vector<Choice> choices;
    for (const LineSearch& search : lineSearches())
        choices.push_back({search.name, search.title, search.conditions});
    return {"search", "Line search", choices,
            [](const Method& method) { return static_cast<std::size_t>(method.search - lineSearches().data()); },
            [](Method& method, std::size_t index) { method.search = &lineSearches().at(index); }};
}

template <class AnyMethod>
auto& lastRule(AnyMethod& method) {
    return method.changes.empty() ? method.rule : method.changes.back().rule;
}

void addRuleChange(Method& method, std::string_view text) {
    const auto parts = splitList(text, '@');
    if (parts.size() != 2)
        throw InputError("write a change of rule as then=RULE@ITERATION, not " + inQuotes(text));
    const Parameter iteration{"the iteration of a change of rule", "", 1, {1, 1e15}, {}, Spacing::Integer};
    const Rule next = Rule::parse(parts[0]);
    method = method.branched(static_cast<Count>(iteration.checked(parseNumber(parts[1], iteration.name))), next);
}

} // namespace

const std::vector<ChoiceSetting>& choiceSettings() {
    static const std::vector<ChoiceSetting> settings{
        searchSetting(),
        enumSetting<&Method::firstStep>(
            "first-step", "First step",
            {{"slope", "Same slope", "α·(previous gᵀd)/(new gᵀd)"},
             {"length", "Same length", "As long as the previous step"},
             {"unit", "α = 1", "Always 1"},
             {"probe", "Probe",
              "The minimiser of a parabola through a value of f alone; more values if that is far off"}}),
        enumSetting<&Method::restart>(
            "restart", "Restarts",
            {{"needed", "When needed", "Only if gᵀd ≥ 0, sᵀy ≤ 0, a value is not finite or a search fails"},
             {"powell", "Powell", "Also if |gᵀ(previous g)| ≥ 0.2‖g‖²"},
             {"dai-kou", "Dai–Kou", "Also when f has just become quadratic, and every 6n iterations"}}),
        enumSetting<&Method::secant>("secant", "Secant",
                                     {{"standard", "Standard", "y = g₊ − g"},
                                      {"modified", "Modified", "y + ϑs/ss with ϑ = 6(f − f₊) + 3(g + g₊)ᵀs"}}),
        enumSetting<&Method::scaling>(
            "scaling", "Scaling",
            {{"scalar", "Scalar", "With memory, the preconditioner is built on γI"},
             {"diagonal", "Diagonal",
              "With memory, it is built on a diagonal that balances the variables, while that helps"}}),
    };
    return settings;
}

const std::vector<NumberSetting>& numberSettings() {
    static const std::vector<NumberSetting> settings{
        memberSetting(&Method::c1, "c₁",
                      {"c1",
                       "Sufficient decrease: φ(α) ≤ φ(0) + c₁αφ′(0)",
                       1e-4,
                       {0, 1},
                       {1e-6, 0.49},
                       Spacing::Logarithmic,
                       Ends::Open},
                      [](const Method& method) { return method.search->usesC1; }),
        memberSetting(
            &Method::c2, "c₂",
            {"c2", "Curvature: |φ′(α)| ≤ c₂|φ′(0)|", 0.1, {0, 1}, {1e-3, 0.99}, Spacing::Logarithmic, Ends::Open},
            [](const Method& method) { return method.search->usesC2; }),
        memberSetting(&Method::memory, "Memory",
                      {"memory",
                       "Earlier pairs (s, y) in the L-BFGS preconditioner H; 0 for none",
                       0,
                       {0, mostPairs},
                       {0, 40},
                       Spacing::Integer},
                      [](const Method&) { return true; }),
    };
    return settings;
}

std::vector<NumberSetting> ruleSettings(const Method& method) {
    std::vector<NumberSetting> settings;
    for (const Parameter& parameter : lastRule(method).kind().parameters) {
        const std::size_t index = settings.size();
        settings.push_back({parameter, replaced(replaced(parameter.name, "nu", "ν"), "theta", "θ"),
                            [=](const Method& of) { return lastRule(of).value(index); },
                            [=](Method& of, double value) { lastRule(of).setValue(index, value); }});
    }
    return settings;
}

std::vector<NumberSetting> tunableSettings(const Method& method) {
    std::vector<NumberSetting> settings = ruleSettings(method);
    for (const NumberSetting& setting : numberSettings())
        if (setting.applies(method))
            settings.push_back(setting);
    return settings;
}

void applySetting(Method& method, std::string_view name, std::string_view value) {
    const std::string key = lowerCase(name);
    if (key == "then")
        return addRuleChange(method, value);
    std::vector<std::string> known{"then"};
    if (Rule& rule = lastRule(method); rule.kind().needs == Needs::Formulas) {
        if (key == "t")
            return rule.setFormula(std::string(value), rule.formula().nuText());
        if (key == "nu")
            return rule.setFormula(rule.formula().tText(), std::string(value));
        known.insert(known.end(), {"t", "nu"});
    }
    for (const ChoiceSetting& setting : choiceSettings()) {
        if (key == setting.name)
            return setting.set(method, &findNamed(setting.choices, value, setting.name) - setting.choices.data());
        known.push_back(setting.name);
    }
    for (const auto& settings : {ruleSettings(method), numberSettings()}) {
        for (const NumberSetting& setting : settings) {
            if (sameIgnoringCase(key, setting.parameter.name))
                return setting.set(method, parseNumber(value, name));
            known.push_back(setting.parameter.name);
        }
    }
    throw InputError(describeUnknown("setting", name, known));
}

} // namespace matdl

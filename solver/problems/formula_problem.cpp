#include "solver/problems/formula_problem.h"

#include "solver/expression/formula.h"
#include "solver/problems/formula_model.h"
#include "solver/support/text.h"

#include <algorithm>

namespace matdl {
namespace {

constexpr std::size_t mostConstants = 100;

FormulaOutline outlineOf(const expression::Syntax& syntax) {
    FormulaOutline outline;
    visitFreeNames(syntax, [&](const expression::Syntax& name) {
        if (name.name == "n")
            outline.scalable = true;
        else if (std::find(outline.constants.begin(), outline.constants.end(), name.name) == outline.constants.end())
            outline.constants.push_back(name.name);
        if (outline.constants.size() > mostConstants)
            throw expression::FormulaError(
                "a formula can have at most " + std::to_string(mostConstants) + " named constants", name.position);
    });
    return outline;
}

/// A slider range of ±10, ±1000, ..., whichever first holds the value.
Interval sliderRange(double value) {
    double reach = 10;
    while (reach < std::abs(value) && reach < 1e300)
        reach *= 100;
    return {-reach, reach};
}

} // namespace

FormulaOutline outlineFormula(std::string_view text) {
    return outlineOf(expression::parseFormula(text, expression::Variables::Known));
}

Problem loadFormula(std::string_view text, std::optional<std::size_t> n, const ParameterValues& constants) {
    const expression::Syntax syntax = expression::parseFormula(text, expression::Variables::Known);
    const FormulaOutline outline = outlineOf(syntax);
    Problem problem{.name = "formula", .formula = std::string(trimmed(text)), .scalable = outline.scalable};
    for (const std::string& name : outline.constants)
        problem.parameters.push_back({{name, "A constant of the formula", 1}, notANumber});
    assignParameters(problem.parameters, constants);
    ParameterValues values;
    for (ProblemParameter& entry : problem.parameters) {
        entry.parameter.usual = sliderRange(entry.value);
        if (!std::isnan(entry.value))
            values[entry.parameter.name] = entry.value;
    }

    const auto model =
        buildFormulaModel(syntax, values, outline.scalable ? n.value_or(10) : std::optional<std::size_t>());
    if (n && *n != model->dimension())
        throw InputError("n is " + std::to_string(*n) + ", but the formula has " +
                         counted(static_cast<Count>(model->dimension()), "variable") + " and does not mention n");
    problem.start.resize(model->dimension());
    problem.makeObjective = [model] { return expression::makeObjective(model); };
    return problem;
}

} // namespace matdl

#include "app/cli/arguments.h"

#include "app/session/session_file.h"
#include "solver/method/method_text.h"
#include "solver/method/settings.h"
#include "solver/problems/sif/folder.h"

namespace matdl::cli {

Path Arguments::path(const std::string& flag) const {
    if (text(flag).empty())
        throw InputError("--" + flag + " needs a path");
    return pathFromUtf8(text(flag));
}

std::vector<Path> Arguments::operandPaths() const {
    std::vector<Path> paths(operands.size());
    std::transform(operands.begin(), operands.end(), paths.begin(), pathFromUtf8);
    return paths;
}

void Arguments::protectInputs(const std::string& flag) const {
    std::vector<Path> inputs = operandPaths();
    inputs.push_back(pathFromUtf8(text("session")));
    if (text("x0").starts_with('@'))
        inputs.push_back(pathFromUtf8(text("x0").substr(1)));
    for (const Path& input : inputs)
        if (std::error_code ignored; has(flag) && equivalent(path(flag), input, ignored))
            throw InputError("--" + flag + " would overwrite the input " + inQuotes(toUtf8(input)));
}

std::optional<double> Arguments::number(const std::string& flag) const {
    return has(flag) ? std::optional(parseNumber(text(flag), "--" + flag)) : std::nullopt;
}

std::optional<Count> Arguments::whole(const std::string& flag, double least, double most) const {
    const auto value = number(flag);
    if (!value)
        return std::nullopt;
    return static_cast<Count>(
        Parameter{.name = "--" + flag, .valid = {least, most}, .spacing = Spacing::Integer}.checked(*value));
}

std::optional<Vector> Arguments::vector(const std::string& flag) const {
    if (!has(flag))
        return std::nullopt;
    const std::string value = text(flag);
    return parseVector(value.starts_with('@') ? readText(pathFromUtf8(value.substr(1))) : value, "--" + flag);
}

Path Arguments::sifFolder() const {
    return has("sif-dir") ? path("sif-dir") : sif::defaultFolder();
}

Stopping Arguments::stopping(Stopping base) const {
    base.gradientTolerance = number("gtol").value_or(base.gradientTolerance);
    if (has("budget"))
        base.budget = whole("budget", 3);
    if (has("max-iterations"))
        base.iterations = whole("max-iterations", 0);
    if (has("time-limit"))
        base.seconds = number("time-limit");
    base.validate();
    return base;
}

Method Arguments::method(Method base) const {
    if (has("rule"))
        base = parseMethod(text("rule"));
    if (has("t") || has("nu")) {
        // Numbers make a constant rule and anything else a formula; the one not given is 0.
        const bool constant = readNumber(text("t", "0")) && readNumber(text("nu", "0"));
        if (!has("rule"))
            base.rule = Rule::parse(constant ? "MatDL-manual" : "MatDL-formula");
        for (const std::string name : {"t", "nu"})
            if (has(name) || !has("rule"))
                applySetting(base, name, text(name, "0"));
    }
    for (const ChoiceSetting& setting : choiceSettings())
        if (has(setting.name))
            applySetting(base, setting.name, text(setting.name));
    for (const NumberSetting& setting : numberSettings())
        if (has(setting.parameter.name))
            applySetting(base, setting.parameter.name, text(setting.parameter.name));
    base.validate();
    return base;
}

Session Arguments::session(const std::string& startFlag) const {
    if (operands.size() + flags.count("formula") + flags.count("session") != 1)
        throw InputError(
            "give exactly one problem: a name such as rosenbrock, a SIF file, --formula TEXT or --session FILE");
    Session session = has("session") ? openSession(path("session"), sifFolder()) : Session();
    ProblemSpec& problem = session.problem;
    if (has("formula"))
        problem = {ProblemSpec::Kind::Formula, text("formula")};
    else if (!operands.empty())
        problem = specFor(operands.front(), sifFolder());
    if (const auto n = number("n"))
        problem.n = checkedDimension(*n);
    for (const auto& [name, value] : parseParameterValues(text("param")))
        problem.parameters[name] = value;
    problem.ignoreBounds = problem.ignoreBounds || has("ignore-bounds");
    if (has(startFlag))
        session.start = vector(startFlag);
    if (session.start && !problem.n && isScalable(problem))
        problem.n = session.start->size();
    if (const auto run = whole("run", 1, real(session.runs.size())))
        session.view.run = *run - 1;
    session.runs[session.view.run].method = method(session.selectedRun().method);
    session.stopping = stopping(session.stopping);
    return session;
}

} // namespace matdl::cli

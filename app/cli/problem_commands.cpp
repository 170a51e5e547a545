#include "app/cli/commands.h"
#include "app/cli/output.h"
#include "solver/core/minimise.h"
#include "solver/core/trace.h"
#include "solver/method/method_text.h"
#include "solver/problems/gradient_check.h"
#include "solver/rules/analysis.h"
#include "solver/support/text.h"

#include <chrono>
#include <iostream>

namespace matdl::cli {
namespace {

Json trialsJson(const Minimiser& state) {
    Json trials = Json::array();
    for (const Trial& trial : state.trials())
        trials.push_back({{"alpha", trial.alpha}, {"value", trial.value}, {"slope", trial.slope}});
    return trials;
}

} // namespace

Exit eval(const Arguments& arguments) {
    const Session session = arguments.session("x");
    const Count repeats = arguments.whole("repeat", 1).value_or(1);
    const Problem problem = loadProblem(session.problem, interruption());
    const Vector x = problem.startFrom(session.start);
    const auto objective = problem.makeObjective();
    Vector gradient(x.size());
    double f = notANumber;
    Count done = 0;
    const auto started = std::chrono::steady_clock::now();
    do
        f = objective->valueAndGradient(x, gradient);
    while (++done < repeats && !interruption().raised());
    const std::chrono::duration<double> elapsed = std::chrono::steady_clock::now() - started;
    printRecord(arguments, {{"problem", problem.name},
                            {"n", x.size()},
                            {"x", x},
                            {"f", f},
                            {"gradient", gradient},
                            {"seconds_per_evaluation", elapsed.count() / real(done)}});
    return Exit::Done;
}

Exit checkGradient(const Arguments& arguments) {
    const Session session = arguments.session("x");
    const Problem problem = loadProblem(session.problem, interruption());
    const GradientCheck check = matdl::checkGradient(problem, problem.startFrom(session.start), interruption());
    if (interruption().raised())
        return Exit::Unfinished;
    Json mismatches = Json::array();
    for (const auto& mismatch : check.mismatches)
        mismatches.push_back(
            {{"variable", mismatch.variable}, {"gradient", mismatch.gradient}, {"differences", mismatch.differences}});
    if (arguments.has("json"))
        printJson({{"passed", check.passed()},
                   {"checked", check.checked},
                   {"mismatches", mismatches},
                   {"wrong_cards", check.wrongDerivatives},
                   {"message", check.report()}});
    else
        std::cout << check.report() << '\n';
    return check.passed() ? Exit::Done : Exit::Unfinished;
}

Exit solve(const Arguments& arguments) {
    arguments.protectInputs("trace");
    const Session session = arguments.session("x0");
    const Problem problem = loadProblem(session.problem, interruption());
    const bool withTrace = arguments.has("trace");
    const bool withTrials = arguments.has("trials");
    const Options options{session.selectedRun().method, session.stopping,
                          withTrials  ? Detail::SpectrumAndTrials
                          : withTrace ? Detail::Spectrum
                                      : Detail::Basic,
                          interruption()};
    Vector x = problem.startFrom(session.start);

    std::optional<DraftFile> trace; // opened first, so that a bad path costs no run
    if (withTrace)
        trace.emplace(arguments.path("trace")).append(traceHeader());
    Json searches = Json::array();
    const Observer record = [&](const Minimiser& state) {
        if (trace)
            trace->append(traceLine(state.iteration()));
        if (withTrials && state.iteration().index > 0)
            searches.push_back(trialsJson(state));
        return Flow::Continue;
    };
    const Summary end = minimise(*problem.makeObjective(), x, options, withTrace || withTrials ? record : Observer());
    if (trace)
        trace->commit();

    Json result{{"problem", problem.name},
                {"n", x.size()},
                {"rule", methodName(options.method)},
                {"status", statusName(end.status)},
                {"message", end.message},
                {"x", x},
                {"f", end.f},
                {"gradient_norm", end.gradientNorm},
                {"iterations", end.iterations},
                {"nf", end.evaluations.nf},
                {"ng", end.evaluations.ng},
                {"restarts", end.restarts},
                {"seconds", end.seconds}};
    if (withTrials)
        result["trials"] = searches;
    printRecord(arguments, result);
    return end.converged() ? Exit::Done : Exit::Unfinished;
}

Exit analyze(const Arguments& arguments) {
    const Method method = arguments.method();
    if (method.memory > 0 || method.secant != Secant::Standard)
        throw InputError(
            "analyze sees one step only, so it cannot apply a rule with memory or a modified secant equation");
    const auto vector = [&](const std::string& name) { return arguments.vector(name).value_or(Vector()); };
    const Analysis result =
        matdl::analyze(method.rule, vector("s"), vector("y"), vector("g"), arguments.number("alpha").value_or(1));
    const Spectrum& spectrum = result.spectrum;
    printRecord(arguments, {{"rule", method.rule.name()},
                            {"matrix", describe(result.choice.matrix)},
                            {"direction", result.direction},
                            {"t", result.choice.t},
                            {"nu", result.choice.nu},
                            {"theta", result.choice.theta},
                            {"sigma_minus", spectrum.sigmaMinus},
                            {"sigma_plus", spectrum.sigmaPlus},
                            {"lambda_minus", spectrum.lambdaMinus},
                            {"lambda_plus", spectrum.lambdaPlus},
                            {"condition", spectrum.condition},
                            {"descent", result.descent}});
    return Exit::Done;
}

} // namespace matdl::cli

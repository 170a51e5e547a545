#include "app/cli/command_table.h"

#include "solver/method/settings.h"
#include "solver/support/text.h"

namespace matdl::cli {
namespace {

using Flags = std::vector<Flag>;

Flags operator+(Flags a, const Flags& b) {
    a.insert(a.end(), b.begin(), b.end());
    return a;
}

Flags methodFlags() {
    Flags flags;
    for (const ChoiceSetting& setting : choiceSettings()) {
        std::vector<std::string> names;
        for (const Choice& choice : setting.choices)
            names.push_back(choice.name);
        flags.push_back({setting.name, "NAME", setting.title + ": " + joined(names, ", ")});
    }
    for (const NumberSetting& setting : numberSettings())
        flags.push_back({setting.parameter.name, "NUMBER",
                         setting.parameter.help + "; default " + formatNumber(setting.parameter.initial)});
    return flags;
}

} // namespace

std::vector<Command> commandTable() {
    constexpr auto required = Flag::Use::Required;
    const Operands problem{"PROBLEM", "A built-in problem or a SIF file", 0, 1};
    const Operands results{"FILE", "Results files", 1, -1};
    const Flags sifFolder{{"sif-dir", "DIR", "Folder of SIF files; default $MASTSIF"}};
    const Flags problemFlags = Flags{{"formula", "TEXT", "The function as a formula in x, y, z or x1, x2, ..."},
                                     {"session", "FILE", "Take the problem and the settings from a saved session"},
                                     {"n", "N", "Number of variables of a scalable problem"},
                                     {"param", "K=V[,K=V]", "Parameters of the problem", Flag::Use::Repeatable},
                                     {"ignore-bounds", "", "Drop the bounds of a SIF problem"}} +
                               sifFolder;
    const Flags point{{"x", "V", "The point, as 1,2,3 or @file; default the start"}};
    const Flags rule{{"rule", "R", "A name from 'list rules', then any :setting=value; default MatDL-fact-0.01"},
                     {"t", "VALUE", "t by hand: a number, or a formula in sy, ss, yy, gs, gy, gg and k"},
                     {"nu", "VALUE", "ν by hand, likewise"}};
    const Flags stopping{{"gtol", "E", "Converged when ‖g‖∞ ≤ E; default 1e-6"},
                         {"budget", "N", "Limit on nf + 2·ng; default 20n + 10000"},
                         {"max-iterations", "N", "Limit on iterations"},
                         {"time-limit", "SECONDS", "Limit on the time of one run"}};
    const Flags suite = Flags{{"suite", "SUITE",
                               "A name from 'list suites' or a suite file; default all of --sif-dir, or else built-in"},
                              {"match", "PATTERN", "Only problems whose name matches, with * and ?"},
                              {"min-n", "N", "Only instances at least this large"},
                              {"max-n", "N", "Only instances at most this large"},
                              {"jobs", "J", "Threads; default one for each core"},
                              {"quiet", "", "No progress reports"}} +
                        sifFolder + stopping;
    const Flags cost{{"cost", "NAME", "nf2g (default), nf, ng, iterations or time"},
                     {"keep-unsolved", "", "Count instances that no solver solved"}};

    return {
        {"list",
         "List what can be chosen",
         {"WHAT", "problems, rules, searches, suites or presets", 1, 1},
         sifFolder,
         {"list problems", "list rules --json"},
         list},
        {"eval",
         "Evaluate f and its gradient",
         problem,
         problemFlags + point + Flags{{"repeat", "K", "Evaluate K times, for timing"}},
         {"eval rosenbrock --x=1,1", "eval --formula 'a*x^2 + sin(y)' --param a=3 --x=1,2"},
         eval},
        {"solve",
         "Minimise a problem",
         problem,
         problemFlags + rule + methodFlags() + stopping +
             Flags{{"x0", "V", "The start, as 1,2,3 or @file"},
                   {"run", "I", "Which run of the session; default the selected one"},
                   {"trace", "FILE", "Write every iteration as CSV"},
                   {"trials", "", "Also report the trials of every line search"}},
         {"solve rosenbrock", "solve extended-rosenbrock --n 1000 --rule best",
          "solve --formula '(x-2)^2 + 3(y+1)^4' --x0=1,1 --trace trace.csv"},
         solve},
        {"analyze",
         "Apply a rule to one step: the direction and the spectrum of its matrix",
         {},
         rule + Flags{{"s", "V", "The step", required},
                      {"y", "V", "The change of gradient", required},
                      {"g", "V", "The new gradient", required},
                      {"alpha", "A", "The step length behind s, for FR and PRP; default 1"}},
         {"analyze --rule MatDL-fact-0.5 --s=1,0,1 --y=2,1,0 --g=0.5,-1,1"},
         analyze},
        {"check-gradient",
         "Compare the gradient with differences of f, and find wrong G cards",
         problem,
         problemFlags + point,
         {"check-gradient wood"},
         checkGradient},
        {"study",
         "Run solvers on a suite; the same command resumes an interrupted study",
         {},
         Flags{{"rules", "A,B", "The solvers, each as for --rule"},
               {"preset", "NAME", "Solvers from 'list presets'"},
               {"out", "FILE", "The results file", required},
               {"shard", "I/N", "Only part I of N, from 1"}} +
             suite,
         {"study --rules MatDL-fact-0.01,HZ,best --out results.csv"},
         study},
        {"profile",
         "Compare results with performance profiles",
         results,
         cost + Flags{{"solvers", "A,B", "Only these; ratios are against the first"},
                      {"data", "", "A data profile instead"},
                      {"linear", "", "Plot τ on a linear axis"},
                      {"plot", "FILE", "Write the figure as .pdf, .svg or .png"},
                      {"csv", "FILE", "Write the profile's coordinates"},
                      {"latex", "FILE", "Write the summary as a LaTeX table"}},
         {"profile results.csv --plot profile.pdf"},
         profile},
        {"merge",
         "Join results files, such as those of shards",
         results,
         {{"out", "FILE", "The joined file", required}},
         {"merge results.csv --out all.csv"},
         merge},
        {"paper",
         "Run the paper's three experiments and write their figures and tables",
         {},
         Flags{{"out", "DIR", "Folder for the results", required}} + suite + cost,
         {"paper --out figures"},
         paper},
    };
}

} // namespace matdl::cli

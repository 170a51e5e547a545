#include "solver/study/study.h"

#include "solver/core/minimise.h"
#include "solver/method/method_text.h"
#include "solver/support/parallel.h"
#include "solver/support/text.h"
#include "solver/support/version.h"

#include <algorithm>
#include <chrono>
#include <mutex>
#include <set>

namespace matdl {
namespace {

/// FNV-1a, which unlike std::hash is the same everywhere.
std::string digest(std::string_view text) {
    std::uint32_t hash = 2166136261U;
    for (const unsigned char byte : text)
        hash = (hash ^ byte) * 16777619U;
    return "h" + std::to_string(hash);
}

/// Settings stay free of delimiters, so that a spreadsheet keeps each in one cell and makes no formula of a part.
std::string delimiterFree(const std::string& text) {
    return replaced(replaced(text, ",", "%2C"), "|", "%7C");
}
std::string solverKey(const std::string& name) {
    return "solver " + replaced(delimiterFree(lowerCase(name)), " ", "");
}

/// Takes over what an earlier run of the same study left in the file, or starts the file.
Results resume(const Path& path, AppendFile& file, const RecordedSettings& settings) {
    const std::string heading = formatHeading(settings);
    const std::string bytes = is_regular_file(path) ? readBytes(path) : "";
    if (heading.starts_with(bytes)) {
        file.append(std::string_view(heading).substr(bytes.size()));
        return {settings, {}};
    }
    const std::string refusal = inQuotes(toUtf8(path)) + " cannot be continued and is left as it is: ";
    const std::string_view whole = std::string_view(bytes).substr(0, bytes.rfind('\n') + 1);
    Results results;
    try {
        results = parseResults(decodeText(whole));
    } catch (const InputError& error) {
        throw InputError(refusal + error.what());
    }
    RecordedSettings names = settings;
    names.insert(results.settings.begin(), results.settings.end());
    for (const auto& entry : names) {
        const auto valueIn = [&](const RecordedSettings& side) {
            return side.contains(entry.first) ? inQuotes(side.at(entry.first)) : "not set";
        };
        if (valueIn(settings) != valueIn(results.settings))
            throw InputError(refusal + "it has other settings. There, " + entry.first + " is " +
                             valueIn(results.settings) + "; here it is " + valueIn(settings) + ". Choose another file");
    }
    if (!bytes.starts_with(heading))
        throw InputError(refusal +
                         "another program has rewritten it. Rewrite it with matdl-cli merge, or choose another file");
    resize_file(path, whole.size());
    return results;
}

class StudyRun {
public:
    StudyRun(const Study& study, const Path& path, const StopFlag& stop,
             const std::function<void(const StudyProgress&)>& report)
        : m_study(study), m_stop(stop), m_report(report), m_specs(locate(study.suite, study.sifFolder)), m_file(path),
          m_results(resume(path, m_file, study.settings())) {}

    Results run() {
        std::set<std::pair<Instance, std::string>> present;
        for (ResultRow& row : m_results.rows) {
            // An earlier run may have spelled a solver in another letter case.
            for (const StudySolver& solver : m_study.solvers)
                if (solverKey(solver.name) == solverKey(row.solver))
                    row.solver = solver.name;
            present.emplace(row.instance, row.solver);
        }
        std::vector<Task> tasks;
        for (std::size_t i = m_study.shard.index - 1; i < m_study.suite.size(); i += m_study.shard.count) {
            Task task{i, {}};
            for (const StudySolver& solver : m_study.solvers)
                if (!present.contains({m_study.suite[i], solver.name}))
                    task.solvers.push_back(&solver);
            m_total += m_study.solvers.size();
            m_pending += task.solvers.size();
            if (!task.solvers.empty())
                tasks.push_back(task);
        }
        report();
        forEachInParallel(tasks.size(), m_study.jobs, m_stop, [&](std::size_t i) { perform(tasks[i]); });
        m_file.flushToDisk();
        return std::move(m_results);
    }

private:
    struct Task {
        std::size_t instance;
        std::vector<const StudySolver*> solvers;
    };

    ResultRow solve(const Task& task, const StudySolver& solver, const Problem& problem) const {
        const Instance& instance = m_study.suite[task.instance];
        if (instance.n > 0 && instance.n != problem.dimension())
            throw InputError("the suite says n = " + std::to_string(instance.n) +
                             ", but the problem has n = " + std::to_string(problem.dimension()));
        Vector x = problem.start;
        const Summary end =
            minimise(*problem.makeObjective(), x, {solver.method, m_study.stopping, Detail::Basic, m_stop});
        return {instance,
                solver.name,
                std::string(statusName(end.status)),
                real(end.evaluations.nf),
                real(end.evaluations.ng),
                end.f,
                end.gradientNorm,
                real(end.iterations),
                real(end.restarts),
                end.seconds,
                end.message};
    }

    void perform(const Task& task) {
        std::optional<Problem> problem;
        std::string failure;
        for (const StudySolver* solver : task.solvers) {
            ResultRow row{m_study.suite[task.instance], solver->name, "load_failed", 0, 0};
            try {
                if (!problem && failure.empty())
                    problem = loadProblem(m_specs[task.instance], m_stop);
                if (problem)
                    row = solve(task, *solver, *problem);
            } catch (const std::exception& error) {
                failure = std::string(describe(error)) + ".";
            }
            if (m_stop.raised())
                return;
            if (row.message.empty())
                row.message = failure;
            const std::lock_guard lock(m_mutex);
            m_file.append(formatRow(row));
            m_results.rows.push_back(std::move(row));
            ++m_finished;
            report();
        }
    }

    void report() const {
        const double elapsed = std::chrono::duration<double>(std::chrono::steady_clock::now() - m_started).count();
        const std::size_t left = m_pending - m_finished;
        if (m_report)
            m_report({m_results, m_total - left, m_total,
                      m_finished > 0 ? std::optional(elapsed * real(left) / real(m_finished)) : std::nullopt});
    }

    const Study& m_study;
    const StopFlag& m_stop;
    const std::function<void(const StudyProgress&)>& m_report;
    std::vector<ProblemSpec> m_specs;
    AppendFile m_file;
    Results m_results;
    std::mutex m_mutex;
    std::size_t m_total = 0;
    std::size_t m_pending = 0;
    std::size_t m_finished = 0;
    std::chrono::steady_clock::time_point m_started = std::chrono::steady_clock::now();
};

} // namespace

std::vector<StudySolver> parseSolvers(std::string_view list) {
    std::vector<StudySolver> solvers;
    for (const std::string& name : splitList(replaced(std::string(list), "\n", ","), ',')) {
        if (std::any_of(solvers.begin(), solvers.end(),
                        [&](const StudySolver& known) { return solverKey(known.name) == solverKey(name); }))
            throw InputError("the solver " + inQuotes(name) + " is listed twice");
        if (!name.empty())
            solvers.push_back({name, parseMethod(name)});
    }
    if (solvers.empty())
        throw InputError("a study needs at least one solver, such as MatDL-fact-0.01");
    return solvers;
}

std::string StudyProgress::text() const {
    std::string line = std::to_string(done) + " of " + counted(static_cast<Count>(total), "run");
    if (!secondsLeft || done == total)
        return line;
    return line + ", about " +
           (*secondsLeft < 120 ? formatNumber(std::ceil(*secondsLeft)) + " s"
                               : formatNumber(std::round(*secondsLeft / 60)) + " min") +
           " left";
}

Shard Shard::parse(std::string_view text) {
    const auto parts = splitList(text, '/');
    if (parts.size() != 2)
        throw InputError("write a shard as I/N, such as 2/8, not " + inQuotes(text));
    const auto whole = [](const std::string& part, const std::string& name, double most) {
        return static_cast<std::size_t>(
            Parameter{.name = name, .valid = {1, most}, .spacing = Spacing::Integer}.checked(parseNumber(part, name)));
    };
    const std::size_t count = whole(parts[1], "the number of shards", 1e6);
    return {whole(parts[0], "the shard", real(count)), count};
}

RecordedSettings Study::settings() const {
    std::string instances;
    for (const Instance& instance : suite)
        instances += instance.label() + " " + std::to_string(instance.n) + "\n";
    RecordedSettings recorded{{"version", std::string(version())},
                              {"suite", counted(std::ssize(suite), "instance") + " " + digest(instances)},
                              {"gtol", formatNumber(stopping.gradientTolerance)},
                              {"budget", stopping.budget ? std::to_string(*stopping.budget) : "20n+10000"},
                              {"max-iterations", stopping.iterations ? std::to_string(*stopping.iterations) : "none"},
                              {"time-limit", stopping.seconds ? formatNumber(*stopping.seconds) : "none"}};
    for (const StudySolver& solver : solvers)
        recorded[solverKey(solver.name)] = delimiterFree(spelledOut(solver.method));
    return recorded;
}

std::string Study::fingerprint() const {
    return digest(formatHeading(settings()));
}

Stopping recordedStopping(const RecordedSettings& settings) {
    const auto number = [&](const std::string& name) {
        return settings.contains(name) ? readNumber(settings.at(name)) : std::nullopt;
    };
    const auto count = [&](const std::string& name) {
        return number(name) ? std::optional(wholeCount(number(name).value_or(0), name)) : std::nullopt;
    };
    return {number("gtol").value_or(Stopping().gradientTolerance), count("budget"), count("max-iterations"),
            number("time-limit")};
}

Method recordedMethod(const RecordedSettings& settings, const std::string& solver) {
    const auto found = settings.find(solverKey(solver));
    return parseMethod(found == settings.end() ? solver : replaced(replaced(found->second, "%2C", ","), "%7C", "|"));
}

Results runStudy(const Study& study, const Path& file, const StopFlag& stop,
                 const std::function<void(const StudyProgress&)>& report) {
    study.stopping.validate();
    StudyRun run(study, file, stop, report);
    Results results = run.run();

    // A finished file is in the study's order, whichever thread finished first.
    std::map<Instance, std::size_t> instancePlace;
    for (const Instance& instance : study.suite)
        instancePlace.emplace(instance, instancePlace.size());
    std::map<std::string, std::size_t> solverPlace;
    for (const StudySolver& solver : study.solvers)
        solverPlace.emplace(solver.name, solverPlace.size());
    const auto place = [&](const ResultRow& row) {
        return std::pair(instancePlace[row.instance], solverPlace[row.solver]);
    };
    std::stable_sort(results.rows.begin(), results.rows.end(),
                     [&](const ResultRow& a, const ResultRow& b) { return place(a) < place(b); });
    if (!stop.raised() && is_regular_file(file))
        writeAtomically(file, formatResults(results));
    return results;
}

const std::vector<Comparison>& paperComparisons() {
    static const std::vector<Comparison> comparisons{
        {"paper-1", "Paper 1: the fact family", "MatDL-fact-0.01,MatDL-fact-0.5,MatDL-fact-1e-3"},
        {"paper-2", "Paper 2: fact against eta and rho",
         "MatDL-fact-0.01,MatDL-eta-1,MatDL-eta-2,MatDL-rho-1,MatDL-rho-2"},
        {"paper-3a", "Paper 3a: fact-0.01 against ZZL, DK, HZ", "MatDL-fact-0.01,ZZL,DK,HZ"},
        {"paper-3b", "Paper 3b: fact-1e-3 against ZZL, DK, HZ", "MatDL-fact-1e-3,ZZL,DK,HZ"},
    };
    return comparisons;
}

} // namespace matdl

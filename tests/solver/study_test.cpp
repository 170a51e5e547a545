#include "solver/method/method_text.h"
#include "solver/study/study.h"
#include "tests/support/checks.h"
#include "tests/support/registry.h"
#include "tests/support/test_files.h"

namespace matdl::test {

class StudyTest : public QObject {
    Q_OBJECT

    static Study smallStudy() {
        return {.suite = {{"rosenbrock", {}, 2}, {"VALLEY", {{"N", 6}}, 6}, {"quadratic", {{"condition", 50}}, 12}},
                .sifFolder = fixture(""),
                .solvers = parseSolvers("HZ,MatDL-formula:t=max(yy/sy, 0):nu=0*|gs|"),
                .jobs = 1};
    }

    /// Without the one column that changes from run to run.
    static std::string withoutTimes(Results results) {
        for (ResultRow& row : results.rows)
            row.seconds = 0;
        return formatResults(results);
    }

    static std::string finished(const Study& study, const Path& file) {
        runStudy(study, file, {});
        return withoutTimes(readResults({file}));
    }

private slots:
    void resultsDoNotDependOnJobs() {
        const ScratchFolder folder;
        Study study{.suite = loadSuite({.largest = 12}), .solvers = parseSolvers("ZZL,best"), .jobs = 1};
        const std::string alone = finished(study, folder.path("1.csv"));
        study.jobs = 5;
        QCOMPARE(finished(study, folder.path("5.csv")), alone);
        QCOMPARE(parseResults(alone).rows.size(), 2 * study.suite.size());
    }

    void resumesFromAnyByte() {
        const ScratchFolder folder;
        const Study study = smallStudy();
        const std::string expected = finished(study, folder.path("whole.csv"));
        const std::string bytes = readBytes(folder.path("whole.csv"));
        const std::size_t firstRow = bytes.find("\nrosenbrock");
        const std::size_t lastRow = bytes.rfind("\nquadratic");
        for (std::size_t end = 0; end <= bytes.size(); end += end < lastRow ? 23 : 1) {
            const Path file = folder.write("cut.csv", bytes.substr(0, end));
            QCOMPARE(finished(study, file), expected);
            // Rows that were whole keep their times, so they were not run again.
            QVERIFY(end <= firstRow || readBytes(file).starts_with(bytes.substr(0, bytes.rfind('\n', end - 1))));
        }
    }

    void cancelledStudyKeepsItsRowsAndContinues() {
        const ScratchFolder folder;
        const StopFlag stop;
        Study study = smallStudy();
        std::string onDisk;
        runStudy(study, folder.path("a.csv"), stop, [&](const StudyProgress& progress) {
            onDisk = readBytes(folder.path("a.csv"));
            if (progress.text().starts_with("3 of 6 runs, about"))
                stop.raise();
        });
        QCOMPARE(parseResults(onDisk).rows.size(), 3U);
        study.solvers[0].name = "hz";
        const Results results = runStudy(study, folder.path("a.csv"), {});
        QCOMPARE(results.solvers().size(), 2U);
        QCOMPARE(withoutTimes(results), finished(study, folder.path("b.csv")));
    }

    void otherSettingsAreRefused() {
        const ScratchFolder folder;
        const Path file = folder.path("a.csv");
        runStudy(smallStudy(), file, {});
        const std::string before = readBytes(file);
        std::map<std::string, Study> others{
            {"gtol", smallStudy()}, {"budget", smallStudy()}, {"suite", smallStudy()}, {"solver hz", smallStudy()}};
        others["gtol"].stopping.gradientTolerance = 1e-3;
        others["budget"].stopping.budget = 100;
        others["suite"].suite.back().n = 13;
        others["solver hz"].solvers[0].method.c2 = 0.5;
        for (const auto& other : others)
            VERIFY_REFUSED(runStudy(other.second, file, {}), "other settings. There, " + other.first);
        QCOMPARE(readBytes(file), before);
        VERIFY_REFUSED(runStudy(smallStudy(), folder.write("thesis.tex", "my work"), {}), "left as it is");
        QCOMPARE(readBytes(folder.path("thesis.tex")), "my work");
    }

    void recordedSettingsRepeatARun() {
        const ScratchFolder folder;
        Study study = smallStudy();
        study.stopping = {1e-4, 500, 70, 60};
        runStudy(study, folder.path("a.csv"), {});
        const Results results = readResults({folder.path("a.csv")});
        QVERIFY(recordedStopping(results.settings) == study.stopping);
        for (const StudySolver& solver : study.solvers)
            QVERIFY(recordedMethod(results.settings, solver.name) == solver.method);
    }

    void secondWriterIsRefused() {
        const ScratchFolder folder;
        const AppendFile held(folder.path("a.csv"));
        VERIFY_REFUSED(runStudy(smallStudy(), folder.path("a.csv"), {}), "another program is writing");
    }

    void fullDiskIsAnError() {
        if (!exists(Path("/dev/full")))
            QSKIP("needs /dev/full");
        VERIFY_REFUSED(runStudy(smallStudy(), "/dev/full", {}), "cannot write '/dev/full'");
    }

    void failureToLoadOrFinishIsARow() {
        const ScratchFolder folder;
        folder.write("BAD.SIF", "nonsense");
        Study study{{{"BAD", {}, 2}, {"wood", {}, 5}, {"rosenbrock", {}, 2}},
                    folder.path(),
                    parseSolvers("HZ"),
                    {.iterations = 1}};
        const Results results = runStudy(study, folder.path("a.csv"), {});
        QCOMPARE(results.rows.at(0).status, "load_failed");
        VERIFY_CONTAINS(results.rows.at(0).message, "not a SIF file");
        VERIFY_CONTAINS(results.rows.at(1).message, "a multiple of 4");
        QCOMPARE(results.rows.at(2).status, "budget_exhausted");
        study.suite.push_back({"ABSENT", {}, 2});
        VERIFY_REFUSED(runStudy(study, folder.path("b.csv"), {}), "1 SIF file missing");
        QVERIFY(!exists(folder.path("b.csv")));
    }

    void suitesAreChosenAndFiltered() {
        QCOMPARE(loadSuite({"cutest-482"}).size(), 482U);
        QCOMPARE(loadSuite({"cutest-quick"}).size(), 375U);
        QVERIFY((loadSuite({"folder", fixture(""), "f*", 3}) == Suite{{"FEATURES", {}, 5}}));
        VERIFY_REFUSED(loadSuite({"cutest-483"}), "did you mean 'cutest-482'");
        VERIFY_REFUSED(loadSuite({.match = "nothing"}), "no instance");
        const StopFlag stop;
        stop.raise();
        VERIFY_REFUSED(loadSuite({"folder", fixture("")}, stop), "cancelled");
    }

    void sizeThatASuiteLeavesOutIsLookedUp() {
        const ScratchFolder folder;
        const Path file = folder.write("suite.csv", "problem,params,n\nwood,,\nwood,,4\nVALLEY,N=7,\nVALLEY,N=70,\n");
        QVERIFY((loadSuite({.suite = toUtf8(file), .sifFolder = fixture(""), .largest = 10}) ==
                 Suite{{"wood", {}, 4}, {"VALLEY", {{"N", 7}}, 7}}));
    }

    void solversAndShardsAreChecked() {
        for (const Comparison& comparison : paperComparisons())
            for (const StudySolver& solver : parseSolvers(comparison.solvers))
                QVERIFY(solver.method == Method{solver.method.rule});
        VERIFY_REFUSED(parseSolvers("HZ:c2=0.5,hz: c2=0.5"), "twice");
        VERIFY_REFUSED(parseSolvers(" , "), "at least one");
        VERIFY_REFUSED(Shard::parse("0/4"), "[1, 4]");
        VERIFY_REFUSED(Shard::parse("5/4"), "[1, 4]");
        VERIFY_REFUSED(Shard::parse("3"), "I/N");
    }
};

static const Registration<StudyTest> studyTest("study");

} // namespace matdl::test

#include "study_test.moc"

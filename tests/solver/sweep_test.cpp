#include "solver/problems/catalogue.h"
#include "solver/study/sweep.h"
#include "tests/support/checks.h"
#include "tests/support/registry.h"
#include "tests/support/runs.h"

namespace matdl::test {

class SweepTest : public QObject {
    Q_OBJECT

    static NumberSetting setting(std::string_view name) {
        for (const NumberSetting& entry : tunableSettings({}))
            if (entry.parameter.name == name)
                return entry;
        return {};
    }

private slots:
    void axesAreSpacedLikeTheirSliders() {
        QCOMPARE(SweepAxis::over(setting("F"), {0.01, 1}, 3).values, (Vector{0.01, 0.1, 1}));
        QCOMPARE(SweepAxis::over(setting("F"), {0, 1}, 3).values, (Vector{0, 0.5, 1}));
        QCOMPARE(SweepAxis::over(setting("F"), {0.5, 1}, 1).values, Vector{0.5});
        QCOMPARE(SweepAxis::over(setting("memory"), {0, 2}, 9).values, (Vector{0, 1, 2}));
        VERIFY_REFUSED(SweepAxis::over(setting("F"), {0, 2}, 3), "[0, 1]");
        VERIFY_REFUSED(SweepAxis::over(setting("F"), {1, 0}, 3), "start below");
    }

    void eachCellIsTheRunThatItNames() {
        const Problem problem = loadBuiltIn("rosenbrock");
        Sweep sweep{{}, {SweepAxis::over(setting("F"), {0.01, 1}, 3), SweepAxis::over(setting("c1"), {0.01, 0.3}, 2)}};
        int reports = 0;
        runSweep(sweep, problem, problem.start, {}, {}, [&] { ++reports; });
        QCOMPARE(reports, 6);
        QCOMPARE(methodName(sweep.methodAt(1)), "MatDL-fact-0.1:c1=0.01");
        for (std::size_t cell = 0; cell < 3; ++cell) {
            QCOMPARE(sweep.cells[cell].value_or(Summary()).evaluations.nf,
                     runFromStart(problem, {sweep.methodAt(cell)}).evaluations.nf);
            VERIFY_CONTAINS(sweep.cells[cell + 3].value_or(Summary()).message, "c1 must be less than c2");
        }
    }

    void cancellingLeavesCellsEmpty() {
        const Problem problem = loadBuiltIn("rosenbrock");
        Sweep sweep{{}, {SweepAxis::over(setting("F"), {0, 1}, 2000)}};
        const StopFlag stop;
        runSweep(sweep, problem, problem.start, {}, stop, [&] { stop.raise(); });
        QVERIFY(std::count(sweep.cells.begin(), sweep.cells.end(), std::nullopt) > 1000);
        for (const auto& cell : sweep.cells)
            QVERIFY(!cell || cell->converged());
    }
};

static const Registration<SweepTest> sweepTest("sweep");

} // namespace matdl::test

#include "sweep_test.moc"

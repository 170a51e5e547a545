#include "app/gui/work/run_controller.h"
#include "solver/method/method_text.h"
#include "solver/problems/catalogue.h"
#include "tests/support/registry.h"
#include "tests/support/runs.h"

#include <QTest>

#include <atomic>
#include <thread>

namespace matdl::test {

class RunControllerTest : public QObject {
    Q_OBJECT

    static RunRequest requestFor(Problem problem, const char* method = "MatDL-fact-0.01") {
        const auto shared = std::make_shared<const Problem>(std::move(problem));
        return {shared, {shared, &shared->start}, parseMethod(method), {}};
    }

    static void finishWork(RunController& runs) {
        for (; runs.working(); std::this_thread::yield())
            runs.poll(0);
    }

private slots:
    void onlyTheLatestRequestIsSeen() {
        Workers workers;
        RunController runs(workers);
        RunRequest request = requestFor(loadBuiltIn("chained-rosenbrock", 30));
        for (int i = 1; i <= 200; ++i) {
            request.method.rule.setValue(0, i / 200.0);
            runs.setRuns({request}, {0, 1});
            runs.poll(0);
        }
        finishWork(runs);
        QCOMPARE(runs.job(0).history()->summary.value().f, runFromStart(*request.problem, {request.method}).f);
    }

    void pausingHoldsTheSolver() {
        Workers workers;
        RunController runs(workers);
        runs.setRuns({requestFor(loadBuiltIn("rosenbrock")), requestFor(loadBuiltIn("rosenbrock"), "HZ")}, {0, 1});
        runs.reset();
        for (Count k = 0; k < 5; ++k, runs.step()) {
            finishWork(runs);
            QCOMPARE(runs.job(1).history()->size(), k + 1);
        }
        runs.setSpeed(2);
        runs.play();
        finishWork(runs);
        const Count before = runs.playhead();
        runs.poll(1.5);
        QCOMPARE(runs.playhead(), before + 3);
    }

    void stopTakesEffectWithinOneEvaluation() {
        /// Waits in its tenth evaluation until the test lets it go on.
        struct Gate {
            std::atomic<int> calls = 0;
            std::atomic<bool> open = false;
        } gate;
        struct Gated final : Objective {
            explicit Gated(Gate& shared) : gate(shared) {}
            double valueAndGradient(ConstSpan x, Span gradient) override {
                for (const int call = ++gate.calls; call == 10 && !gate.open;)
                    std::this_thread::yield();
                return inner->valueAndGradient(x, gradient);
            }
            Gate& gate;
            std::unique_ptr<Objective> inner = loadBuiltIn("rosenbrock").makeObjective();
        };
        Problem problem = loadBuiltIn("rosenbrock");
        problem.makeObjective = [&] { return std::make_unique<Gated>(gate); };
        Workers workers;
        RunController runs(workers);
        runs.setRuns({requestFor(problem)}, {0, 1});
        while (gate.calls < 10)
            std::this_thread::yield();
        runs.stop();
        gate.open = true;
        finishWork(runs);
        QCOMPARE(gate.calls.load(), 10);
        QCOMPARE(runs.job(0).history()->summary.value().status, Status::Cancelled);
    }

    void aLargeProblemKeepsFewVectorsAndReplaysExactly() {
        RunRequest request = requestFor(loadBuiltIn("chained-rosenbrock", 200'000));
        request.stopping.iterations = 100;
        Workers workers;
        RunController runs(workers);
        runs.setRuns({request}, {0, 1});
        finishWork(runs);
        const History& history = *runs.job(0).history();
        QVERIFY(history.kept.points.entries().size() <= 43);
        const Inspection replayed = inspect(runs.job(0).replayOf(83)).value();
        QCOMPARE(replayed.iteration.f, history[83].iteration.f);
        QCOMPARE(replayed.step, history[84].iteration.alpha);
    }

    void anOutlineKeepsTheExtremesOfALongRun() {
        History history;
        SeededNumbers random(5);
        for (Count k = 0; k < 100'000; ++k)
            history.append({{.index = k, .f = k == 54'321 ? 7 : k == 12'345 ? -7 : random.between(-1, 1)}, {}});
        const std::vector<Count> outline = history.outline(History::Quantity::Value, 3, 99'990, 50);
        QVERIFY(outline.size() <= 110 && std::is_sorted(outline.begin(), outline.end()));
        for (const Count k : {3, 12'345, 54'321, 99'990})
            QVERIFY(std::binary_search(outline.begin(), outline.end(), k));
    }
};

static const Registration<RunControllerTest> runControllerTest("run_controller");

} // namespace matdl::test

#include "run_controller_test.moc"

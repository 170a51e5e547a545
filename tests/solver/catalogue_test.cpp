#include "solver/problems/catalogue.h"
#include "solver/problems/gradient_check.h"
#include "tests/support/checks.h"
#include "tests/support/registry.h"
#include "tests/support/runs.h"

#include <set>

namespace matdl::test {

class CatalogueTest : public QObject {
    Q_OBJECT

    static void addEveryProblem() {
        QTest::addColumn<QString>("name");
        QTest::addColumn<int>("n");
        for (const BuiltIn& entry : builtIns()) {
            std::set<std::size_t> sizes{entry.sizes.initial};
            // The smallest, and one that is no multiple of a vector's width.
            if (entry.scalable())
                sizes = {std::max(entry.sizes.smallest, entry.sizes.multipleOf), 11 * entry.sizes.multipleOf};
            for (const std::size_t n : sizes)
                QTest::addRow("%s %zu", entry.name.c_str(), n)
                    << QString::fromStdString(entry.name) << static_cast<int>(n);
        }
    }

private slots:
    void hasProblemsOfEachKind() {
        std::set<std::string> names;
        int planar = 0;
        int scalable = 0;
        for (const BuiltIn& entry : builtIns()) {
            const Problem problem = loadBuiltIn(entry.name);
            QVERIFY2(names.insert(entry.name).second && !problem.formula.empty() && !problem.source.empty(),
                     entry.name.c_str());
            planar += problem.dimension() == 2 && problem.view ? 1 : 0;
            scalable += entry.scalable() ? 1 : 0;
        }
        QVERIFY(names.size() >= 40);
        QVERIFY(planar >= 15);
        QVERIFY(scalable >= 20);
    }

    void gradientMatchesDifferences_data() { addEveryProblem(); }
    void gradientMatchesDifferences() {
        QFETCH(QString, name);
        QFETCH(int, n);
        const Problem problem = loadBuiltIn(name.toStdString(), n);
        SeededNumbers random(n);
        Vector x = problem.start;
        for (int point = 0; point < 3; ++point) {
            const GradientCheck check = checkGradient(problem, x);
            QVERIFY2(check.passed(), check.report().c_str());
            QVERIFY(largestDifference(problem, problem, x) < 1e-13); // f alone against f with g
            for (double& entry : x)
                entry += random.between(-0.1, 0.1);
        }
    }

    void minimumIsAsStated_data() { addEveryProblem(); }
    void minimumIsAsStated() {
        QFETCH(QString, name);
        QFETCH(int, n);
        const Problem problem = loadBuiltIn(name.toStdString(), n);
        const double minimum = problem.minimum.value_or(notANumber);
        for (const Vector& x : problem.minimisers) {
            Vector gradient(n);
            VERIFY_NEAR(problem.makeObjective()->valueAndGradient(x, gradient), minimum, 1e-9);
            for (const double entry : gradient)
                VERIFY_NEAR(entry, 0, 1e-5);
        }
        const double reached = runFromStart(problem, {parseMethod("L-BFGS"), {1e-9}}).f;
        QVERIFY2(std::isfinite(reached) && !(reached < minimum - 1e-8 * (1 + std::abs(minimum))),
                 formatNumber(reached).c_str());
    }

    void quadraticHasItsConditionAndRotation() {
        const auto objective = loadBuiltIn("quadratic", 2, {{"condition", 50}, {"rotation", 45}}).makeObjective();
        VERIFY_NEAR(objective->value(Vector{1, 1}), 1, 1e-14);
        VERIFY_NEAR(objective->value(Vector{-1, 1}), 50, 1e-14);
    }

    void refusesWhatDoesNotFit() {
        VERIFY_REFUSED(loadBuiltIn("rosenbrok"), "did you mean 'rosenbrock'");
        VERIFY_REFUSED(loadBuiltIn("rosenbrock", 3), "n must be 2");
        VERIFY_REFUSED(loadBuiltIn("extended-rosenbrock", 7), "a multiple of 2");
        VERIFY_REFUSED(loadBuiltIn("quadratic", 100'000'000'000'000), "GB of memory");
        VERIFY_REFUSED(loadBuiltIn("quadratic", 2, {{"condition", 0.5}}), "[1, 1e16]");
    }

    void gradientCheckFindsAnErrorThatVanishesAtTheStart() {
        struct Slipped : Objective {
            double valueAndGradient(ConstSpan x, Span g) override {
                g[0] = 2 * x[0];
                g[1] = 3 * x[1];
                return square(x[0]) + cube(x[1]);
            }
        };
        const Problem problem{.start = {1, 1}, .makeObjective = [] { return std::make_unique<Slipped>(); }};
        const GradientCheck check = checkGradient(problem, problem.start);
        QCOMPARE(check.mismatches.size(), 1U);
        VERIFY_CONTAINS(check.report(), "Entry 2 near the point");
    }
};

static const Registration<CatalogueTest> catalogueTest("catalogue");

} // namespace matdl::test

#include "catalogue_test.moc"

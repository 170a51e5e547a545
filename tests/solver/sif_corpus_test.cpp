#include "solver/problems/sif/sif_problem.h"
#include "solver/study/suite.h"
#include "tests/support/checks.h"
#include "tests/support/registry.h"
#include "tests/support/test_files.h"

namespace matdl::test {

class SifCorpusTest : public QObject {
    Q_OBJECT

    /// f, ‖g‖₂ and Σ gᵢ·cos i against the columns of one point.
    static bool agrees(Objective& objective, const Vector& x, const Table::Row& row, const std::string& point) {
        Vector gradient(x.size());
        const double f = objective.valueAndGradient(x, gradient);
        double norm = 0;
        double projection = 0;
        for (std::size_t i = 0; i < x.size(); ++i) {
            norm = std::hypot(norm, gradient[i]);
            projection += gradient[i] * std::cos(real(i + 1));
        }
        return isNear(f, row.number("f" + point), 1e-6) && isNear(norm, row.number("gnorm" + point), 1e-6) &&
               std::abs(projection - row.number("gproj" + point)) <= 1e-6 * std::max(1.0, norm);
    }

private slots:
    void valuesAgreeWithCutest() {
        const Path values = sharedData("reference/cutest_values.tsv");
        if (!exists(values) || !exists(sharedData("sif")))
            QSKIP(
                "needs ../shared/sif and ../shared/reference/cutest_values.tsv, which are not part of the repository");
        const Table table(readText(values), {"problem", "params", "n"});
        QVERIFY(!table.rows().empty());
        std::vector<std::string> differing;
        for (const Table::Row& row : table.rows()) {
            const Instance instance = readInstance(row);
            const Problem problem =
                sif::loadFile(sharedData("sif") / (instance.problem + ".SIF"), {instance.parameters});
            QCOMPARE(problem.dimension(), instance.n);
            Vector moved = problem.start;
            for (std::size_t i = 0; i < moved.size(); ++i)
                moved[i] += 1e-3 * std::sin(real(i + 1)) * (moved[i] == 0 ? 1 : std::abs(moved[i]));
            const auto objective = problem.makeObjective();
            if (!agrees(*objective, problem.start, row, "0") || !agrees(*objective, moved, row, "1"))
                differing.push_back(instance.label());
        }
        QCOMPARE(joined(differing, "; "), "");
    }
};

static const Registration<SifCorpusTest> sifCorpusTest("sif_corpus");

} // namespace matdl::test

#include "sif_corpus_test.moc"

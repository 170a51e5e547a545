#include "solver/study/profile.h"
#include "solver/study/statistics.h"
#include "tests/support/checks.h"
#include "tests/support/registry.h"

namespace matdl::test {

class ProfileTest : public QObject {
    Q_OBJECT

    static constexpr double fail = infinity;

    /// Solvers A and B, with each cost as nf. NaN leaves the row out.
    static Results resultsOf(const std::vector<Vector>& costs) {
        Results results;
        for (std::size_t i = 0; i < costs.size(); ++i)
            for (const int solver : {0, 1})
                if (const double cost = costs[i][solver]; !std::isnan(cost))
                    results.rows.push_back({{"P" + std::to_string(i), {}, 3},
                                            solver == 0 ? "A" : "B",
                                            cost == fail ? "stalled" : "converged",
                                            cost == fail ? 1 : cost,
                                            0});
        return results;
    }

    static Results example() { return resultsOf({{4, 12}, {fail, 7}, {fail, fail}, {10, 5}}); }
    static Profile profileOf(const Results& results, const CostChoice& choice = {}) {
        return {CostTable(results, choice), ProfileKind::Performance};
    }

private slots:
    void anIntervalNeverExceedsTheSuite() {
        std::string text = "problem,params,n,solver,status,nf,ng\nSMALL,,2,A,converged,1,1\n";
        for (int n = 1; n <= 9; ++n)
            text += "LARGE,," + std::to_string(n) + ",A,converged,1,1\n";
        QCOMPARE(summarise(CostTable(parseResults(text), {})).front().solved.text(3), "10 [10, 10]");
    }
    void unsolvedInstancesKept() {
        const Profile profile = profileOf(example(), {.unsolved = Unsolved::Kept});
        QCOMPARE(profile.tau, (Vector{1, 2, 3}));
        QCOMPARE(profile.rho[0], (Vector{0.25, 0.5, 0.5}));
        QCOMPARE(profile.rho[1], (Vector{0.5, 0.5, 0.75}));
        QCOMPARE(profile.at(0, 1.999), 0.25);
        QCOMPARE(profile.at(1, 1e300), 0.75);
        QCOMPARE(
            profile.csv(),
            "# Cost: nf + 2·ng. 4 instances; 1 unsolved by all kept.\ntau,A,B\n1,0.25,0.5\n2,0.5,0.5\n3,0.5,0.75\n");
    }

    void unsolvedInstancesLeftOut() {
        const Profile profile = profileOf(example());
        QCOMPARE(profile.rho[1], (Vector{2.0 / 3, 2.0 / 3, 1}));
        VERIFY_CONTAINS(profile.caption, "1 unsolved by all left out");
    }

    void tieIsAWinForBoth() { QCOMPARE(profileOf(resultsOf({{5, 5}})).rho, (std::vector<Vector>{{1}, {1}})); }

    void zeroCostCountsAsOne() {
        const Profile profile = profileOf(resultsOf({{0, 0}, {0, 3}}));
        QCOMPARE(profile.tau, (Vector{1, 3}));
        QCOMPARE(profile.rho[1], (Vector{0.5, 1}));
    }

    void cheapFailureSetsNoStandard() {
        QCOMPARE(profileOf(resultsOf({{fail, 1000}})).rho, (std::vector<Vector>{{0}, {1}}));
    }

    void missingRowLeavesTheInstanceOut() {
        const Results results = resultsOf({{1, 2}, {3, notANumber}});
        QCOMPARE(profileOf(results).rho[1], (Vector{0, 1}));
        VERIFY_CONTAINS(profileOf(results).caption, "1 with a missing row left out");
        QCOMPARE(CostTable(results, {}).firstMissing, "'B' has no row for 'P1' with n = 3");
        QCOMPARE(CostTable(results, {.solvers = {"a"}}).instances.size(), 2U);
        VERIFY_REFUSED(profileOf(results, {.solvers = {"C"}}), "unknown solver");
    }

    void nothingSolvedGivesZeros() {
        QCOMPARE(profileOf(resultsOf({{fail, fail}})).rho[0], Vector{0});
        QCOMPARE(summarise(CostTable(resultsOf({{fail, fail}}), {}))[1].costRatio.text(3), "none");
    }

    void eachMeasureReadsItsColumns() {
        const ResultRow row{.nf = 5, .ng = 3, .iterations = 2, .seconds = 0.5};
        for (const auto& [name, cost] :
             std::map<std::string, double>{{"nf2g", 11}, {"nf", 5}, {"ng", 3}, {"iterations", 2}, {"time", 0.5}})
            QCOMPARE(findNamed(costMeasures(), name, "cost").of(row), cost);
        VERIFY_REFUSED(profileOf(example(), {&findNamed(costMeasures(), "time", "cost")}), "do not give seconds");
    }

    void dataProfileCountsInUnitsOfNPlusOne() {
        const Profile profile(CostTable(example(), {.unsolved = Unsolved::Kept}), ProfileKind::Data);
        QCOMPARE(profile.tau, (Vector{1, 1.25, 1.75, 2.5, 3}));
        QCOMPARE(profile.rho[1], (Vector{0, 0.25, 0.5, 0.5, 0.75}));
        QCOMPARE(profile.at(0, 0.5), 0);
    }

    void summaryOfTheExample() {
        const SolverStatistics b = summarise(CostTable(example(), {.unsolved = Unsolved::Kept}))[1];
        QCOMPARE(b.solved.value, 3);
        QCOMPARE(b.extraSolved.value, 1);
        QCOMPARE(b.wins.value, 0.5);
        QCOMPARE(b.costRatio.value, std::sqrt(1.5));
        QCOMPARE(b.costRatio.text(3), "1.22 [0.5, 3]");
    }

    void moreSizesOfAProblemDoNotNarrowTheInterval() {
        std::vector<Vector> costs;
        for (int i = 1; i <= 30; ++i)
            costs.push_back({15, real(i)});
        const Results once = resultsOf(costs);
        Results sized;
        for (std::size_t n = 1; n <= 10; ++n) {
            for (ResultRow row : once.rows) {
                row.instance.n = n;
                sized.rows.push_back(row);
            }
        }
        const Statistic expected = summarise(CostTable(once, {}))[1].costRatio;
        QVERIFY(expected.interval.low < expected.value / 1.2 && expected.interval.high > expected.value * 1.2);
        QCOMPARE(summarise(CostTable(sized, {}))[1].costRatio.text(9), expected.text(9));
    }

    void namesStayText() {
        Results results = resultsOf({{1, 2}});
        results.rows[0].solver = "\\input{x}_50%&#$^~";
        results.rows[1].solver = "=1+1";
        VERIFY_CONTAINS(latexSummary(CostTable(results, {})),
                        "{\\textbackslash{}input\\{x\\}\\_50\\%\\&\\#\\$\\textasciicircum{}\\textasciitilde{}}");
        VERIFY_CONTAINS(profileOf(results).csv(), ",'=1+1\n");
    }
};

static const Registration<ProfileTest> profileTest("profile");

} // namespace matdl::test

#include "profile_test.moc"

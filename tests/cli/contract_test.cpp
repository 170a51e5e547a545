#include "solver/study/table.h"
#include "tests/support/checks.h"
#include "tests/support/cli_process.h"
#include "tests/support/registry.h"
#include "tests/support/runs.h"

namespace matdl::test {

class ContractTest : public QObject {
    Q_OBJECT

    Shell m_shell;

    static bool hasKeys(const ShellResult& result, const std::vector<std::string>& keys) {
        const nlohmann::json object = result.json();
        return std::all_of(keys.begin(), keys.end(), [&](const std::string& key) { return object.contains(key); });
    }

private slots:
    void helpShowsExamples() {
        VERIFY_CONTAINS(m_shell.cli("--version").out, "matdl-cli 1.");
        for (const std::string command :
             {"", "list", "eval", "solve", "analyze", "check-gradient", "study", "profile", "merge"}) {
            const ShellResult help = m_shell.cli(command + " --help");
            QCOMPARE(help.status, 0);
            VERIFY_CONTAINS(help.out, std::string("Examples:\n  matdl-cli ").append(command));
        }
    }

    void listsNameTheirItems() {
        for (const std::string topic : {"problems", "rules", "searches", "suites", "presets"}) {
            const nlohmann::json items = m_shell.cli("list " + topic + " --json").json()["items"];
            const std::string text = m_shell.cli("list " + topic).out;
            QVERIFY(items.size() >= 3);
            QCOMPARE(splitLines(text).size(), items.size());
            for (const auto& item : items)
                QVERIFY(item.contains("name"));
        }
        VERIFY_CONTAINS(m_shell.cli("list rules --json").out, R"("name":"best-memoryless")");
    }

    void evalTakesEveryKindOfProblem() {
        m_shell.write("un été/vallée.sif", readText(fixture("VALLEY.SIF")));
        m_shell.write("un été/départ.txt", asUtf16("2\r\n1\r\n"));
        for (const std::string problem : {"rosenbrock --x=2,1", "extended-rosenbrock --n 2 --x 2,1 --repeat 3",
                                          "'un été/vallée.sif' --param N=2 '--x=@un été/départ.txt'",
                                          "vallée --sif-dir 'un été' --param N=2 --x=2,1",
                                          "--formula 'a(y - x²)² + (b - x)²' --param a=100 --param b=1 --x=2,1"}) {
            const ShellResult result = m_shell.cli("eval --json " + problem);
            QVERIFY2(result.status == 0 && hasKeys(result, {"n", "x", "seconds_per_evaluation"}),
                     result.errors.c_str());
            QCOMPARE(result.number("f"), 901);
            QCOMPARE(result.json()["gradient"].dump(), "[2402.0,-600.0]");
        }
        QCOMPARE(m_shell.run("MASTSIF='un été' matdl-cli eval vallée --json").number("n"), 4);
    }

    void valuesMayBeginWithAMinus() {
        QCOMPARE(m_shell.cli("eval --formula '-x^2 + y' --x -3,1 --json").number("f"), -8);
        QCOMPARE(m_shell.cli("eval --formula -x --x -.5 --json").number("f"), 0.5);
    }

    void jsonHasFullPrecisionAndNull() {
        QVERIFY(m_shell.cli("eval --formula 'x + 0.2' --x=0.1 --json").number("f") == 0.1 + 0.2);
        VERIFY_CONTAINS(m_shell.cli("eval --formula '1/x' --json").out, R"("f":null,"gradient":[null])");
    }

    void exitStatusSaysWhetherSolveConverged() {
        const std::map<std::string, std::string> outcomes{{"rosenbrock", "converged"},
                                                          {"quadratic --n 1", "converged"},
                                                          {"wood --budget 20", "budget_exhausted"},
                                                          {"--formula '1e10+(x^2-2)^2' --x0=1 --gtol 1e-20", "stalled"},
                                                          {"--formula x", "unbounded"},
                                                          {"--formula 'log(x)'", "non_finite_start"}};
        for (const auto& [arguments, status] : outcomes) {
            const ShellResult result = m_shell.cli("solve --json " + arguments);
            QVERIFY(hasKeys(result, {"status", "message", "x", "f", "gradient_norm", "iterations", "nf", "ng",
                                     "restarts", "seconds"}));
            QCOMPARE(result.json()["status"].get<std::string>(), status);
            QCOMPARE(result.status, status == "converged" ? 0 : 1);
        }
    }

    void flagsSetTheMethod() {
        const auto rule = [&](const std::string& flags) {
            return m_shell.cli("solve booth --json " + flags).json()["rule"].get<std::string>();
        };
        QCOMPARE(rule("--rule hz --search exact --memory 2"), "HZ:search=exact:memory=2");
        QCOMPARE(rule("--t 0.5"), "MatDL-manual-0.5-0");
        QCOMPARE(rule("--t yy/sy --nu 1/sy"), "MatDL-formula:t=yy/sy:nu=1/sy");
        QCOMPARE(rule("--rule BEST"), "best");
    }

    void traceHasARowForEachIteration() {
        const ShellResult result = m_shell.cli("solve rosenbrock --json --trials --trace 'la trace é.csv'");
        const Table trace(readText(m_shell.path("la trace é.csv")),
                          {"iteration", "f", "gradient_norm", "alpha", "t", "nu", "sigma_minus", "sigma_plus",
                           "condition", "nf", "ng", "restart"});
        QCOMPARE(real(trace.rows().size()), result.number("iterations") + 1);
        QCOMPARE(real(result.json()["trials"].size()), result.number("iterations"));
        QCOMPARE(trace.rows().front().number("f"), 24.2);
        QVERIFY(trace.rows().back().number("f") == result.number("f"));
        QCOMPARE(trace.rows().back().number("nf"), result.number("nf"));
    }

    void analyzeGivesDirectionAndSpectrum() {
        const ShellResult result = m_shell.cli("analyze --rule ZZL --s=1,0,0 --y=1,1,0 --g=1,2,3 --json");
        QVERIFY(hasKeys(result, {"t", "nu", "sigma_plus", "lambda_minus", "lambda_plus"}));
        QCOMPARE(result.json()["direction"].dump(), "[1.0,-3.0,-3.0]");
        QCOMPARE(result.number("sigma_minus"), std::sqrt(2));
        QCOMPARE(result.number("condition"), std::sqrt(2));
        VERIFY_CONTAINS(m_shell.cli("analyze --rule HS --s=1,0 --y=1,1 --g=1,2 --json").out, R"("condition":null)");
    }

    void checkGradientFailsOnAWrongCard() {
        m_shell.write("WRONG.SIF", replaced(readText(fixture("VALLEY.SIF")), "V + V", "V"));
        const ShellResult result = m_shell.cli("check-gradient WRONG.SIF");
        QCOMPARE(result.status, 1);
        VERIFY_CONTAINS(result.out, "the G card of the type 'SQUARE'");
        QCOMPARE(m_shell.cli("check-gradient wood").status, 0);
    }

    void everyVectorUnitGivesTheSameBits() {
        for (const std::string& method : variedMethods()) {
            for (const char* problem : {"extended-powell --n 1036",
                                        "--formula 'sum(i, 1, n-1, (x[i+1] - x[i]^2)^2 + i(1 - x[i])^2)' --n 77"}) {
                const std::string command =
                    "matdl-cli solve " + std::string(problem) + " --max-iterations 40 --json --rule '" + method + "'";
                const auto endOn = [&](const std::string& unit) {
                    return m_shell.run(joined({"MATDL_SIMD=" + unit, command}, " ")).json()["x"].dump();
                };
                const std::string baseline = endOn("baseline");
                QVERIFY(baseline.size() > 77);
                QVERIFY2(endOn("avx2") == baseline && endOn("") == baseline, command.c_str());
            }
        }
    }

    void decimalCommaLocaleChangesNothing() {
        // Few systems have such a locale installed, so one is compiled here.
        m_shell.write("comma", "LC_NUMERIC\ndecimal_point \",\"\nthousands_sep \".\"\ngrouping 3;3\nEND LC_NUMERIC\n");
        m_shell.run("localedef -c -i ./comma ./xx_XX");
        const std::string locale = "LOCPATH=. LC_ALL= LC_NUMERIC=xx_XX ";
        if (m_shell.run(locale + "locale decimal_point").out != ",\n")
            QSKIP("localedef could not make a locale with decimal commas");
        const std::string command = "matdl-cli solve --formula '1234.5(x - 0.25)^2 + y^4' --x0=1.5,2.5 --rule "
                                    "MatDL-fact-0.5 --trace /dev/stdout | grep -v seconds";
        const std::string expected = m_shell.run(command).out;
        VERIFY_CONTAINS(expected, "\n0,1967.96875,");
        QCOMPARE(m_shell.run(locale + command).out, expected);
    }
};

static const Registration<ContractTest> contractTest("contract");

} // namespace matdl::test

#include "contract_test.moc"

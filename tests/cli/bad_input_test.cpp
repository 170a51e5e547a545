#include "tests/support/checks.h"
#include "tests/support/cli_process.h"
#include "tests/support/registry.h"

#include <csignal>

namespace matdl::test {

class BadInputTest : public QObject {
    Q_OBJECT

    Shell m_shell;

private slots:
    void isRefusedWithItsCause_data() {
        QTest::addColumn<QString>("cause");
        const std::map<std::string, const char*> causes{
            {"", "subcommand"},
            {"slove wood", "did you mean 'solve'"},
            {"solve", "exactly one problem"},
            {"solve wood --formula x", "exactly one problem"},
            {"solve wod", "did you mean 'wood'"},
            {"solve wood --gtoll 1", "did you mean '--gtol'"},
            {"solve wood --rule ZLZ", "unknown rule"},
            {"solve wood --rule MatDL-fact-3", "[0, 1]"},
            {"solve wood --c1 0.5 --c2 0.4", "c1 must be less than c2"},
            {"solve wood --gtol -1", "[0, inf)"},
            {"solve wood --gtol 0,001", "write decimals with a point"},
            {"solve wood --budget 1e99", "--budget must be"},
            {"solve wood --x0=", "--x0 is empty"},
            {"solve wood --x0=1,nan,1,1", "entry 2 of --x0"},
            {"solve beale --x0=1,2,3", "3 numbers, but the problem has 2"},
            {"solve wood --x0=@absent", "cannot read 'absent'"},
            {"solve quadratic --n 0", "n must be"},
            {"solve quadratic --n 2.5", "whole number"},
            {"solve quadratic --n 1e14", "GB of memory"},
            {"solve quadratic --n 3 --x0=1,2", "2 numbers"},
            {"solve extended-rosenbrock --n 1", "n must be"},
            {"solve --formula 'x +* y'", "position 4"},
            {"solve --formula 'x[n]' --n 1e12", "at most"},
            {"solve absent.SIF", "cannot read 'absent.SIF'"},
            {"solve wood --trace absent/t.csv", "cannot write 'absent/t.csv'"},
            {"solve wood --trace .", "cannot write '.'"},
            {"solve --session absent.matdl", "cannot read"},
            {"eval quadratic --param condition=2 --param condition=3", "twice"},
            {"analyze --s=1 --y=-1 --g=1", "must be positive"},
            {"analyze --s=1 --y=1", "--g"},
            {"list problem", "did you mean 'problems'"},
            {"study --out r.csv", "--rules"},
            {"study --rules HZ --out absent/r.csv", "cannot write"},
            {"study --rules HZ --out r.csv --shard 3/2", "[1, 2]"},
            {"study --rules HZ --out r.csv --jobs 0", "--jobs must be"},
            {"study --rules HZ --out r.csv --suite cutest-482", "no SIF folder is chosen"},
            {"profile absent.csv", "cannot read"}};
        for (const auto& [arguments, cause] : causes)
            QTest::newRow((" " + arguments).c_str()) << cause;
    }

    void isRefusedWithItsCause() {
        QFETCH(QString, cause);
        VERIFY_CONTAINS(m_shell.cli(QTest::currentDataTag()).refusal(), cause.toStdString());
        QVERIFY(std::filesystem::is_empty(m_shell.path()));
    }

    void failedOutputIsAnError() {
        if (!exists(Path("/dev/full")))
            QSKIP("needs /dev/full");
        VERIFY_CONTAINS(m_shell.cli("solve wood > /dev/full").refusal(), "cannot write to standard output");
        VERIFY_CONTAINS(m_shell.cli("solve wood --trace /dev/full").refusal(), "cannot write '/dev/full'");
    }

    void outputNeverReplacesAnInput() {
        const std::string problem = readText(fixture("VALLEY.SIF"));
        m_shell.write("V.SIF", problem);
        VERIFY_CONTAINS(m_shell.cli("solve V.SIF --trace ./V.SIF").refusal(), "would overwrite");
        QCOMPARE(readText(m_shell.path("V.SIF")), problem);
        m_shell.write("s.matdl", readText(fixture("session-v1.matdl")));
        VERIFY_CONTAINS(m_shell.cli("solve --session s.matdl --trace s.matdl").refusal(), "would overwrite");
    }

    void controlCharactersDoNotReachTheTerminal() {
        m_shell.write("r.csv", "problem,params,n,solver,status,nf,ng\nP,,1,A\x1B[2J,converged,1,1\n");
        VERIFY_CONTAINS(m_shell.cli("profile r.csv").out, "A?[2J");
    }

    void interruptKeepsThePointAndTheTrace() {
        const Shell shell;
        QProcess process;
        shell.start(process, "exec matdl-cli solve quadratic --n 1000 --param condition=1e12 --rule SD --gtol 0 "
                             "--budget 1e15 --json --trace t.csv");
        const auto tracing = [&] {
            const std::filesystem::directory_iterator draft(shell.path());
            return draft != std::filesystem::directory_iterator() && draft->file_size() > 0;
        };
        QTRY_VERIFY_WITH_TIMEOUT(tracing(), 60'000);
        QCOMPARE(kill(static_cast<pid_t>(process.processId()), SIGINT), 0);
        const ShellResult result = Shell::finish(process);
        QCOMPARE(result.status, 1);
        VERIFY_CONTAINS(result.out, R"("status":"cancelled")");
        const std::string trace = readText(shell.path("t.csv"));
        QCOMPARE(real(splitLines(trace).size()), result.number("iterations") + 2);
    }
};

static const Registration<BadInputTest> badInputTest("bad_input");

} // namespace matdl::test

#include "bad_input_test.moc"

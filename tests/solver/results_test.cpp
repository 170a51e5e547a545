#include "solver/study/results.h"
#include "tests/support/checks.h"
#include "tests/support/registry.h"
#include "tests/support/test_files.h"

namespace matdl::test {

class ResultsTest : public QObject {
    Q_OBJECT

    static std::string peers() {
        return "problem,params,n,solver,status,nf,ng,f\nARGLINA,\"M=20,N=10\",10,Moré,converged,1234,16,5.75\nwood,,4,"
               "Moré,failed,29,18,-1.5e-7\n";
    }

    static std::string reread(const std::string& bytes) { return formatResults(parseResults(decodeText(bytes))); }

private slots:
    void awkwardTextAndNumbersReadBack() {
        Results results{{{"gtol", "1e-6"}}, {}};
        for (const char* name : {"=SUM(A1)", "+1", "-x", "@a", "#1", "'=b", "a,b", "say \"so\"", "a;b|c"})
            results.rows.push_back(
                {{name, {{"N", 5}, {"W", 0.1}}, 5}, name, "stalled", 3, 2, 0.1 + 0.2, infinity, 1, 0, 1e-7, name});
        const std::string text = formatResults(results);
        const Results read = parseResults(text);
        QCOMPARE(read.solvers(), results.solvers());
        QCOMPARE(formatResults(read), text);
        VERIFY_CONTAINS(text, "\n'=SUM(A1),\"N=5,W=0.1\",5,'=SUM(A1),stalled,3,2,0.30000000000000004,inf,");
    }

    void spreadsheetFormsReadTheSame() {
        const std::string text = peers();
        const std::string semicolons = "Problem;PARAMS; n "
                                       ";Solver;Status;nf;ng;f;\n;;;;;;;;\nARGLINA;N=10,M=20;10;Moré;Converged;1234,0;"
                                       "16;5,75;\nwood;;4;Moré\u00A0;FAILED;29;18;−1,5E-07;";
        for (const std::string& form :
             {"\xEF\xBB\xBF" + text, asUtf16(text), asUtf16(text, true), replaced(text, "\n", "\r\n"),
              replaced(text, "\n", "\r"), replaced(text, "\n", "\n\n,,,\n"), "My results,,,\n" + text, text + text,
              semicolons, "sep=;\n" + semicolons, asUtf16(replaced(semicolons, ";", "\t"))})
            QCOMPARE(reread(form), reread(text));
        VERIFY_CONTAINS(reread(text), "\nARGLINA,\"M=20,N=10\",10,Moré,converged,1234,16,5.75,");
    }

    void doubtfulCellsNameTheLine() {
        VERIFY_REFUSED(reread(replaced(peers(), "1234", "1.234")),
                       "line 2: nf is '1.234', which may have a thousands separator");
        VERIFY_REFUSED(reread(replaced(peers(), "1234", "1,234")), "line 2: the row has 9 cells");
        VERIFY_REFUSED(reread(replaced(peers(), "1234", "-3")), "line 2: nf must be a whole number");
        VERIFY_REFUSED(reread(replaced(peers(), "1234", "")), "line 2: a converged run needs both");
        VERIFY_REFUSED(reread(replaced(peers(), "converged", "solved")), "line 2: the status 'solved'");
        for (const char* status : {"converged.", "convergence", "ｃｏｎｖｅｒｇｅｄ"})
            VERIFY_REFUSED(reread(replaced(peers(), "converged", status)), "would count as a failure");
        VERIFY_REFUSED(reread(replaced(peers(), "é", "\xE9")), "line 2: the column 'solver' is in an unknown encoding");
        VERIFY_REFUSED(reread(replaced(peers(), "wood", "\"wood")), "line 3: a quote is never closed");
        VERIFY_REFUSED(reread(replaced(peers(), "status", "state")), "lacks status");
        VERIFY_REFUSED(reread("# matdl-results: 2\n" + peers()), "newer");
        VERIFY_REFUSED(reread(""), "no line is a header");
    }

    void wholeLastRowNeedsNoLineEnd() {
        const std::string text = reread(peers());
        QCOMPARE(reread(std::string(trimmed(text))), text);
        QCOMPARE(reread("# matdl-results: 1\n" + std::string(trimmed(peers()))), text);
    }

    void cutLastRowIsNeverMisread() {
        const std::string text = reread(peers());
        const std::size_t start = text.rfind("wood");
        for (std::size_t end = start; end < text.size(); ++end) {
            const std::string read = reread(text.substr(0, end));
            QVERIFY2(read == text || read == text.substr(0, start), read.c_str());
        }
    }

    void mergingRefusesContradictions() {
        Results results = parseResults(peers());
        results.settings["gtol"] = "1e-6";
        results.merge(parseResults(replaced(peers(), "Mor", "MOR")));
        QCOMPARE(results.rows.size(), 2U);
        VERIFY_REFUSED(results.merge(parseResults(replaced(peers(), "1234", "99"))), "two different results");
        VERIFY_REFUSED(results.merge({{{"gtol", "1e-3"}}, {}}), "gtol is '1e-3', not '1e-6'");
    }

    void suitesAreReadLikewise() {
        const Suite suite{{"wood", {}, 4}, {"ARGLINA", {{"M", 20}, {"N", 10}}, 10}};
        QVERIFY(parseSuite("problem\tparams\tn\nwood\t\t4\nARGLINA\tN=10,M=20\t10\n") == suite);
        QVERIFY(parseSuite("My suite;;\nN;Problem;Params\n4;wood\n;;\n10,0;ARGLINA;\"N=10, M=20\"") == suite);
        VERIFY_REFUSED(parseSuite("problem,params,n\nwood,,4\nwood,,4"), "line 3: wood is listed twice");
        VERIFY_REFUSED(parseSuite("problem,params,n\nARGLINA,10,10"), "line 2: write a parameter as NAME=VALUE");
    }
};

static const Registration<ResultsTest> resultsTest("results");

} // namespace matdl::test

#include "results_test.moc"

#include "solver/support/parallel.h"
#include "tests/support/checks.h"
#include "tests/support/registry.h"
#include "tests/support/runs.h"
#include "tests/support/test_files.h"

namespace matdl::test {

class SupportTest : public QObject {
    Q_OBJECT

private slots:
    void numbersReadBackExactly() {
        SeededNumbers random(5);
        for (int i = 0; i < 2000; ++i) {
            const double value =
                random.between(-1, 1) * std::pow(10, random.between(-300, 300) / (i % 2 == 0 ? 1 : 25));
            QVERIFY(readNumber(formatNumber(value)) == value);
        }
    }

    void vectorsAreReadOrRefused() {
        for (const char* text : {"1,-2.5,300", " +1 , −2.5 , 3e2 ", "1;-2.5;300", "1\r\n-2.5\r\n\r\n300\r\n"})
            QCOMPARE(parseVector(text, "x"), (Vector{1, -2.5, 300}));
        VERIFY_REFUSED(parseVector("1,5\n2,5", "x"), "write decimals with a point");
        VERIFY_REFUSED(parseVector("1,,2", "x"), "entry 2 of x");
        VERIFY_REFUSED(parseVector("1,inf", "x"), "finite");
        VERIFY_REFUSED(parseVector(" ", "x"), "empty");
    }

    void draftLeavesTheFileAloneUntilItIsCommitted() {
        const ScratchFolder folder;
        const Path file = folder.write("a.txt", "old");
        DraftFile(file).append(std::string(100'000, 'x'));
        QCOMPARE(readBytes(file), "old");
        QCOMPARE(std::distance(std::filesystem::directory_iterator(folder.path()), {}), 1);
        create_symlink(file, folder.path("link"));
        writeAtomically(folder.path("link"), "new");
        QCOMPARE(readBytes(file), "new");
    }

    void fileErrorsNameTheFile() {
        const ScratchFolder folder;
        VERIFY_REFUSED(readText(folder.path("absent")), "mes données/absent'");
        VERIFY_REFUSED(readText(folder.path()), "it is a folder");
        VERIFY_REFUSED(writeAtomically(folder.path("absent/a.txt"), ""), "absent/a.txt'");
    }

    void exceptionOnAWorkerReachesTheCaller() {
        const StopFlag stop;
        VERIFY_REFUSED(
            forEachInParallel(100, 3, stop, [](std::size_t i) { parseNumber(i == 7 ? "seven" : "1", "it"); }), "seven");
        QVERIFY(stop.raised());
    }
};

static const Registration<SupportTest> supportTest("support");

} // namespace matdl::test

#include "support_test.moc"

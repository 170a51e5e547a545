#include "tests/support/registry.h"

#include <QTest>

#include <iostream>

#ifdef QT_WIDGETS_LIB
#include <QApplication>
using TestApplication = QApplication;
#else
using TestApplication = QCoreApplication;
#endif

#ifdef __SANITIZE_THREAD__
/// Qt is not instrumented, so the locks of its own threads cannot be seen.
extern "C" const char* __tsan_default_suppressions() {
    return "called_from_lib:libQt6Core.so\ncalled_from_lib:libQt6Test.so\ncalled_from_lib:libQt6Gui.so\n";
}
#endif

/// Usage: PROGRAM NAME [QtTest's arguments].
int main(int argc, char** argv) {
    const TestApplication application(argc, argv);
    const auto& tests = matdl::test::registry();
    const auto found = argc > 1 ? tests.find(argv[1]) : tests.end();
    if (found != tests.end())
        return QTest::qExec(found->second().get(), argc - 1, argv + 1);
    std::cerr << "Name one test:\n";
    for (const auto& test : tests)
        std::cerr << "  " << test.first << '\n';
    return 2;
}

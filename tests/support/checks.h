#pragma once

#include "solver/support/error.h"
#include "solver/support/text.h"

#include <QTest>

#include <cmath>

namespace matdl::test {

/// Relative to the expected value where that is above 1 in size.
inline bool isNear(double actual, double expected, double tolerance) {
    return actual == expected || std::abs(actual - expected) <= tolerance * std::max(1.0, std::abs(expected));
}

/// Empty if the text holds the part.
inline QString complaintUnless(const std::string& text, std::string_view part) {
    return text.find(part) != std::string::npos ? QString()
                                                : QString::fromStdString("no " + inQuotes(part) + " in: " + text);
}

template <class Action>
std::string refusalOf(Action action) {
    try {
        action();
    } catch (const InputError& error) {
        return error.what();
    }
    return "nothing was refused";
}

inline std::string repeated(std::string_view text, std::size_t times) {
    std::string result;
    while (times-- > 0)
        result += text;
    return result;
}

} // namespace matdl::test

#define VERIFY_NEAR(actual, expected, tolerance)                                                                       \
    QVERIFY2(matdl::test::isNear(actual, expected, tolerance),                                                         \
             (matdl::formatNumber(actual) + " is not " + matdl::formatNumber(expected)).c_str())

#define VERIFY_CONTAINS(text, part) QCOMPARE(matdl::test::complaintUnless(text, part), QString())

/// The expression throws an InputError whose message holds `part`.
#define VERIFY_REFUSED(expression, part) VERIFY_CONTAINS(matdl::test::refusalOf([&] { (void)(expression); }), part)

#pragma once

#include "solver/support/error.h"
#include "solver/support/numbers.h"

#include <optional>
#include <string>
#include <string_view>
#include <utility>

// Text helpers. None depends on the locale.
namespace matdl {

std::string_view trimmed(std::string_view text);
std::string lowerCase(std::string_view text);
std::string upperCase(std::string_view text);
bool sameIgnoringCase(std::string_view a, std::string_view b);
bool isUtf8(std::string_view text);
/// With a ? for each control character, which must not reach a terminal from a file.
std::string printable(std::string_view text);
std::string inQuotes(std::string_view text);
std::string replaced(std::string text, std::string_view from, std::string_view to);
std::string joined(const std::vector<std::string>& parts, std::string_view separator);

/// Splits at each separator outside brackets, and trims the parts. Blank text has no parts.
std::vector<std::string> splitList(std::string_view text, char separator);

/// Lines without their ends, which may be LF, CRLF or CR.
std::vector<std::string_view> splitLines(std::string_view text);

/// The shortest text that reads back as the same number.
std::string formatNumber(double value);
std::string formatNumber(double value, int significantDigits);
std::string formatVector(ConstSpan values, std::string_view separator = ",");

/// "1 iteration", "2 iterations".
std::string counted(Count count, std::string_view noun);

std::optional<double> readNumber(std::string_view text);

/// Throws an InputError that names `what` unless the text is a finite number.
double parseNumber(std::string_view text, std::string_view what);

/// Finite numbers separated by commas, semicolons or line ends.
Vector parseVector(std::string_view text, std::string_view what);

/// "unknown <what> ...", with the nearest known name and, if they are few, all of them.
std::string describeUnknown(std::string_view what, std::string_view name, const std::vector<std::string>& known);

/// The entry of a registry whose `name` matches in any letter case.
template <class Entries>
const auto& findNamed(const Entries& entries, std::string_view name, std::string_view what) {
    std::vector<std::string> known;
    for (const auto& entry : entries) {
        if (sameIgnoringCase(entry.name, name))
            return entry;
        known.emplace_back(entry.name);
    }
    throw InputError(describeUnknown(what, name, known));
}

} // namespace matdl

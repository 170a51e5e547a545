#pragma once

#include <QString>

#include <string_view>

namespace matdl {

inline QString qt(std::string_view text) {
    return QString::fromUtf8(text.data(), static_cast<qsizetype>(text.size()));
}

/// For reading: with a true minus sign and ∞, and a dash where there is no value.
QString number(double value, int significantDigits = 4);

QString powerOfTen(int exponent);

/// "x₁₂" for index 11; but "x" and "y" for n ≤ 2.
QString variableName(std::size_t index, std::size_t n);

/// Tooltips are always taken for markup if they look like it, so any text is escaped.
QString plainToolTip(const QString& text);

/// With a capital and a full stop.
QString sentence(QString text);

} // namespace matdl

#include "app/cli/output.h"

#include "solver/support/text.h"

#include <iostream>

namespace matdl::cli {
namespace {

std::size_t characters(std::string_view text) {
    return std::count_if(text.begin(), text.end(), [](char c) { return (c & 0xC0) != 0x80; });
}

std::string forPeople(const Json& value) {
    constexpr std::size_t mostEntries = 8;
    if (value.is_string())
        return value.get<std::string>();
    if (value.is_number_float())
        return std::isnan(value.get<double>()) ? "-" : formatNumber(value.get<double>(), 10);
    if (!value.is_array())
        return value.dump();
    std::vector<std::string> entries;
    for (std::size_t i = 0; i < std::min(value.size(), mostEntries); ++i)
        entries.push_back(forPeople(value[i]));
    return joined(entries, ", ") +
           (value.size() > mostEntries ? ", ... (--json gives all " + std::to_string(value.size()) + ")" : "");
}

} // namespace

void printJson(const Json& object) {
    std::cout << object.dump(-1, ' ', false, Json::error_handler_t::replace) << '\n';
}

void printTable(const std::vector<std::vector<std::string>>& rows) {
    std::vector<std::size_t> widths;
    for (const auto& row : rows) {
        widths.resize(std::max(widths.size(), row.size()));
        for (std::size_t i = 0; i < row.size(); ++i)
            widths[i] = std::max(widths[i], characters(row[i]));
    }
    for (const auto& row : rows)
        for (std::size_t i = 0; i < row.size(); ++i)
            std::cout << printable(row[i])
                      << (i + 1 < row.size() ? std::string(widths[i] - characters(row[i]) + 2, ' ') : "\n");
}

void printRecord(const Arguments& arguments, const Json& object) {
    if (arguments.has("json"))
        return printJson(object);
    std::vector<std::vector<std::string>> rows;
    for (const auto& member : object.items())
        rows.push_back({replaced(member.key(), "_", " "), forPeople(member.value())});
    printTable(rows);
}

} // namespace matdl::cli

#pragma once

#include "app/cli/arguments.h"

#include <nlohmann/json.hpp>

namespace matdl::cli {

using Json = nlohmann::ordered_json;

/// One object on one line; a number that is not finite becomes null.
void printJson(const Json& object);

/// Aligned columns.
void printTable(const std::vector<std::vector<std::string>>& rows);

/// As JSON with --json, and otherwise as a line for each member, with long vectors cut short.
void printRecord(const Arguments& arguments, const Json& object);

} // namespace matdl::cli

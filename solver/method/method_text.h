#pragma once

#include "solver/method/method.h"

namespace matdl {

/// A complete configuration with a name of its own.
struct NamedMethod {
    std::string name;
    std::string definition;
    std::string help;
};

const std::vector<NamedMethod>& namedMethods();

/// Reads a rule or a named configuration, then any settings: "HZ:search=approximate-wolfe:c2=0.9".
Method parseMethod(std::string_view text);

/// The rule and each setting that is not at its default. parseMethod() reads it back exactly.
std::string spelledOut(const Method& method);

/// The name of the configuration if it has one, or else spelledOut().
std::string methodName(const Method& method);

} // namespace matdl

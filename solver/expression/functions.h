#pragma once

#include "solver/expression/graph.h"

#include <span>
#include <string_view>

namespace matdl::expression {

/// A named function of formulas and of SIF files.
struct Function {
    std::string_view name;
    Op op; ///< with more arguments than the operation has operands, it is applied from the left
    std::size_t fewestArguments = 1;
    std::size_t mostArguments = 1;
    NodeId (*compose)(Graph&, NodeId, NodeId) = nullptr; ///< used instead of `op` if given

    NodeId call(Graph& graph, std::span<const NodeId> arguments) const;
    [[nodiscard]] bool takes(std::size_t count) const { return count >= fewestArguments && count <= mostArguments; }

    /// For example "sin takes 1 argument".
    [[nodiscard]] std::string usage() const;
};

std::span<const Function> functions();

/// By its name in lower case; null if there is none.
const Function* findFunction(std::string_view name);

} // namespace matdl::expression

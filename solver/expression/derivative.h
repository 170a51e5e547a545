#pragma once

#include "solver/expression/graph.h"

namespace matdl::expression {

/// Adds the partial derivatives of `root` to the graph by reverse accumulation, one for each of `variables`.
/// At a kink it takes a subgradient; a branch that is not selected contributes exactly 0.
std::vector<NodeId> differentiate(Graph& graph, NodeId root, const std::vector<NodeId>& variables);

} // namespace matdl::expression

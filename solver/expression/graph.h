#pragma once

#include "solver/expression/operation.h"

#include <array>
#include <map>
#include <optional>
#include <vector>

namespace matdl::expression {

using NodeId = std::int32_t;

struct Node {
    Op op = Op::Constant;
    std::array<NodeId, 3> operands{};
    double value = 0; ///< of a constant
};

/// Expressions that share equal parts. Constants are folded as nodes are made, and operands precede their users.
class Graph {
public:
    NodeId constant(double value);
    NodeId newInput();

    /// A node with the value of `a` that is shared with no other, so that it has a derivative of its own.
    NodeId distinctCopy(NodeId a);
    NodeId make(Op op, NodeId a, NodeId b = 0, NodeId c = 0);

    NodeId add(NodeId a, NodeId b) { return make(Op::Add, a, b); }
    NodeId subtract(NodeId a, NodeId b) { return make(Op::Subtract, a, b); }
    NodeId multiply(NodeId a, NodeId b) { return make(Op::Multiply, a, b); }
    NodeId divide(NodeId a, NodeId b) { return make(Op::Divide, a, b); }
    NodeId negate(NodeId a) { return make(Op::Negate, a); }

    /// −1, 0 or 1.
    NodeId sign(NodeId a) { return subtract(make(Op::Less, constant(0), a), make(Op::Less, a, constant(0))); }

    [[nodiscard]] const Node& operator[](NodeId id) const { return m_nodes[id]; }
    [[nodiscard]] NodeId size() const { return static_cast<NodeId>(m_nodes.size()); }
    [[nodiscard]] std::optional<double> constantValue(NodeId id) const;

    /// For each node, whether any of the roots is computed from it.
    [[nodiscard]] std::vector<bool> neededFor(const std::vector<NodeId>& roots) const;

private:
    std::optional<NodeId> simplified(Op op, NodeId a, NodeId b, NodeId c);
    NodeId wholePower(NodeId base, int exponent);
    NodeId intern(const Node& node);

    std::vector<Node> m_nodes;
    std::map<std::tuple<Op, std::array<NodeId, 3>, std::uint64_t>, NodeId> m_known;
};

} // namespace matdl::expression

#include "solver/expression/graph.h"

#include <bit>

namespace matdl::expression {

NodeId Graph::constant(double value) {
    return intern({Op::Constant, {}, value});
}

NodeId Graph::newInput() {
    m_nodes.push_back({Op::Input});
    return size() - 1;
}

NodeId Graph::distinctCopy(NodeId a) {
    m_nodes.push_back({Op::Copy, {a}});
    return size() - 1;
}

std::optional<double> Graph::constantValue(NodeId id) const {
    return m_nodes[id].op == Op::Constant ? std::optional(m_nodes[id].value) : std::nullopt;
}

NodeId Graph::make(Op op, NodeId a, NodeId b, NodeId c) {
    const int count = operandCount(op);
    if (constantValue(a) && (count < 2 || constantValue(b)) && (count < 3 || constantValue(c)))
        return constant(apply(op, m_nodes[a].value, m_nodes[b].value, m_nodes[c].value));
    if (const auto simpler = simplified(op, a, b, c))
        return *simpler;
    if ((op == Op::Add || op == Op::Multiply) && b < a)
        std::swap(a, b);
    return intern({op, {a, b, c}});
}

std::optional<NodeId> Graph::simplified(Op op, NodeId a, NodeId b, NodeId c) {
    const auto left = constantValue(a);
    const auto right = operandCount(op) > 1 ? constantValue(b) : std::nullopt;
    if ((op == Op::Add && left == 0.0) || (op == Op::Multiply && left == 1.0))
        return b;
    if ((op == Op::Add || op == Op::Subtract) && right == 0.0)
        return a;
    if ((op == Op::Multiply || op == Op::MultiplyOrZero || op == Op::Divide) && right == 1.0)
        return a;
    if (op == Op::Negate && m_nodes[a].op == Op::Negate)
        return m_nodes[a].operands[0];
    if (op == Op::MultiplyOrZero && left)
        return left == 0.0 ? a : multiply(a, b);
    if (op == Op::Select && left)
        return left != 0.0 ? b : c;
    if (op == Op::Power && right == 0.5)
        return make(Op::Sqrt, a);
    if (op == Op::Power && right && std::abs(*right) <= 16 && *right == std::trunc(*right))
        return wholePower(a, static_cast<int>(*right));
    return std::nullopt;
}

NodeId Graph::wholePower(NodeId base, int exponent) {
    if (exponent < 0)
        return divide(constant(1), wholePower(base, -exponent));
    if (exponent == 0)
        return constant(1);
    const NodeId half = wholePower(base, exponent / 2);
    return exponent % 2 == 0 ? multiply(half, half) : multiply(multiply(half, half), base);
}

NodeId Graph::intern(const Node& node) {
    const auto [entry, isNew] =
        m_known.try_emplace({node.op, node.operands, std::bit_cast<std::uint64_t>(node.value)}, size());
    if (isNew)
        m_nodes.push_back(node);
    return entry->second;
}

std::vector<bool> Graph::neededFor(const std::vector<NodeId>& roots) const {
    std::vector<bool> needed(m_nodes.size());
    for (const NodeId root : roots)
        needed[root] = true;
    for (NodeId id = size(); id-- > 0;)
        for (int i = 0; needed[id] && i < operandCount(m_nodes[id].op); ++i)
            needed[m_nodes[id].operands[i]] = true;
    return needed;
}

} // namespace matdl::expression

#include "solver/expression/functions.h"

#include "solver/support/text.h"

#include <algorithm>
#include <numbers>

namespace matdl::expression {
namespace {

template <Op Operation>
NodeId reciprocalOf(Graph& g, NodeId a, NodeId /*b*/) {
    return g.divide(g.constant(1), g.make(Operation, a));
}

} // namespace

NodeId Function::call(Graph& graph, std::span<const NodeId> arguments) const {
    if (compose)
        return compose(graph, arguments.front(), arguments.back());
    if (arguments.size() == 1)
        return graph.make(op, arguments.front());
    NodeId result = arguments.front();
    for (const NodeId argument : arguments.subspan(1))
        result = graph.make(op, result, argument);
    return result;
}

std::string Function::usage() const {
    return std::string(name) + " takes " + (mostArguments > fewestArguments ? "at least " : "") +
           counted(static_cast<Count>(fewestArguments), "argument");
}

std::span<const Function> functions() {
    constexpr std::size_t any = std::numeric_limits<std::size_t>::max();
    static const std::vector<Function> table{
        {"abs", Op::Abs},
        {"fabs", Op::Abs},
        {"sqrt", Op::Sqrt},
        {"cbrt", Op::Cbrt},
        {"exp", Op::Exp},
        {"expm1", Op::Expm1},
        {"log", Op::Log},
        {"ln", Op::Log},
        {"log1p", Op::Log1p},
        {"log10", Op::Log10},
        {"sin", Op::Sin},
        {"cos", Op::Cos},
        {"tan", Op::Tan},
        {"asin", Op::Asin},
        {"arcsin", Op::Asin},
        {"acos", Op::Acos},
        {"arccos", Op::Acos},
        {"atan", Op::Atan},
        {"arctan", Op::Atan},
        {"sinh", Op::Sinh},
        {"cosh", Op::Cosh},
        {"tanh", Op::Tanh},
        {"asinh", Op::Asinh},
        {"arcsinh", Op::Asinh},
        {"acosh", Op::Acosh},
        {"arccosh", Op::Acosh},
        {"atanh", Op::Atanh},
        {"arctanh", Op::Atanh},
        {"erf", Op::Erf},
        {"floor", Op::Floor},
        {"round", Op::Round},
        {"pow", Op::Power, 2, 2},
        {"atan2", Op::Atan2, 2, 2},
        {"arctan2", Op::Atan2, 2, 2},
        {"mod", Op::Remainder, 2, 2},
        {"min", Op::Min, 2, any},
        {"max", Op::Max, 2, any},
        {"sec", Op::Copy, 1, 1, reciprocalOf<Op::Cos>},
        {"csc", Op::Copy, 1, 1, reciprocalOf<Op::Sin>},
        {"cot", Op::Copy, 1, 1, reciprocalOf<Op::Tan>},
        {"sign", Op::Copy, 1, 1, [](Graph& g, NodeId a, NodeId) { return g.sign(a); }},
        {"ceil", Op::Copy, 1, 1, [](Graph& g, NodeId a, NodeId) { return g.negate(g.make(Op::Floor, g.negate(a))); }},
        {"log2", Op::Copy, 1, 1,
         [](Graph& g, NodeId a, NodeId) { return g.divide(g.make(Op::Log, a), g.constant(std::numbers::ln2)); }},
        {"hypot", Op::Copy, 2, 2,
         [](Graph& g, NodeId a, NodeId b) { return g.make(Op::Sqrt, g.add(g.multiply(a, a), g.multiply(b, b))); }},
    };
    return table;
}

const Function* findFunction(std::string_view name) {
    const auto table = functions();
    const auto found =
        std::find_if(table.begin(), table.end(), [&](const Function& function) { return function.name == name; });
    return found == table.end() ? nullptr : &*found;
}

} // namespace matdl::expression

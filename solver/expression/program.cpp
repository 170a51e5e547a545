#include "solver/expression/program.h"

#include "solver/expression/vector_math.h"
#include "solver/support/simd.h"

#include <algorithm>

namespace matdl::expression {
namespace {

struct Operands {
    double* result;
    const double* a;
    const double* b;
    const double* c;
};

template <class P, class Function>
void onPacks(Operands at, std::size_t lanes, Function function) {
    for (std::size_t i = 0; i < lanes; i += packSize)
        function(P::load(at.a + i), P::load(at.b + i)).store(at.result + i);
}

/// With the operation fixed at compile time, the compiler vectorises this loop.
template <Op Operation>
void onLanes(Operands at, std::size_t lanes) {
    double* __restrict result = at.result;
    for (std::size_t i = 0; i < lanes; ++i)
        result[i] = apply(Operation, at.a[i], at.b[i], at.c[i]);
}

void callLibrary(Op op, Operands at, std::size_t lanes) {
    if (const ArrayFunction function = lanes > 2 ? vectorised(op) : nullptr)
        return function(at.a, at.b, at.result, lanes);
    for (std::size_t i = 0; i < lanes; ++i)
        at.result[i] = apply(op, at.a[i], at.b[i], at.c[i]);
}

} // namespace

Program::Program(const Graph& graph, const std::vector<NodeId>& inputs, const std::vector<NodeId>& outputs)
    : inputCount(inputs.size()), outputCount(outputs.size()) {
    constexpr std::int32_t none = -1;
    const std::vector<bool> needed = graph.neededFor(outputs);
    std::vector<std::int32_t> home(graph.size(), none);
    std::vector<NodeId> lastUser(graph.size(), none);
    std::int32_t next = 0;
    for (const NodeId input : inputs)
        home[input] = next++;
    for (const NodeId output : outputs) {
        if (operandCount(graph[output].op) > 0 && home[output] == none)
            home[output] = next;
        ++next;
    }
    for (NodeId id = 0; id < graph.size(); ++id) {
        if (needed[id] && graph[id].op == Op::Constant) {
            home[id] = next++;
            constants.push_back(graph[id].value);
        }
        for (int i = 0; needed[id] && i < operandCount(graph[id].op); ++i)
            lastUser[graph[id].operands[i]] = id;
    }

    const std::int32_t firstTemporary = next;
    std::vector<std::int32_t> vacant;
    for (NodeId id = 0; id < graph.size(); ++id) {
        const Node& node = graph[id];
        const int count = operandCount(node.op);
        if (!needed[id] || count == 0)
            continue;
        if (home[id] == none && vacant.empty())
            vacant.push_back(next++);
        if (home[id] == none) {
            home[id] = vacant.back();
            vacant.pop_back();
        }
        // Operands are released only now, so a result never overlaps one.
        Instruction& instruction = code.emplace_back(Instruction{node.op, home[id], {}});
        for (int i = 0; i < 3; ++i) {
            const NodeId operand = node.operands[i < count ? i : 0];
            instruction.operands[i] = home[operand];
            if (lastUser[operand] == id && home[operand] >= firstTemporary) {
                vacant.push_back(home[operand]);
                lastUser[operand] = none;
            }
        }
    }
    for (std::size_t i = 0; i < outputs.size(); ++i) {
        const auto own = static_cast<std::int32_t>(inputCount + i);
        if (const std::int32_t from = home[outputs[i]]; from != own)
            code.push_back({Op::Copy, own, {from, from, from}});
    }
    registerCount = next;
}

void Program::runScalar(Span registers) const {
    std::copy(constants.begin(), constants.end(), registers.subspan(inputCount + outputCount).begin());
    for (const auto& [op, result, operands] : code)
        registers[result] = apply(op, registers[operands[0]], registers[operands[1]], registers[operands[2]]);
}

Machine::Machine(const Program& program, std::size_t lanes)
    : m_program(program), m_width(paddedSize(std::clamp<std::size_t>(lanes, 1, blockSize))),
      m_memory(program.registerCount * m_width) {
    for (std::size_t i = 0; i < program.registerCount; ++i)
        m_registers.push_back(&m_memory[i * m_width]);
    for (std::size_t i = 0; i < program.constants.size(); ++i)
        std::fill_n(m_registers[program.inputCount + program.outputCount + i], m_width, program.constants[i]);
}

void Machine::run(std::size_t lanes) {
    simd::run([&, lanes]<class P>(simd::Using<P>) {
        for (const auto& [op, result, operands] : m_program.code) {
            const Operands at{m_registers[result], m_registers[operands[0]], m_registers[operands[1]],
                              m_registers[operands[2]]};
            switch (op) {
            case Op::Copy:
                onPacks<P>(at, lanes, [](const P& a, const P&) { return a; });
                break;
            case Op::Negate:
                onPacks<P>(at, lanes, [](const P& a, const P&) { return -1.0 * a; });
                break;
            case Op::Add:
                onPacks<P>(at, lanes, std::plus<>());
                break;
            case Op::Subtract:
                onPacks<P>(at, lanes, std::minus<>());
                break;
            case Op::Multiply:
                onPacks<P>(at, lanes, std::multiplies<>());
                break;
            case Op::Divide:
                onPacks<P>(at, lanes, std::divides<>());
                break;
            case Op::Abs:
                onLanes<Op::Abs>(at, lanes);
                break;
            case Op::Sqrt:
                onLanes<Op::Sqrt>(at, lanes);
                break;
            case Op::MultiplyOrZero:
                onLanes<Op::MultiplyOrZero>(at, lanes);
                break;
            case Op::Less:
                onLanes<Op::Less>(at, lanes);
                break;
            case Op::Select:
                onLanes<Op::Select>(at, lanes);
                break;
            default:
                callLibrary(op, at, lanes);
            }
        }
    });
}

} // namespace matdl::expression

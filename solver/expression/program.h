#pragma once

#include "solver/expression/graph.h"
#include "solver/support/padded_vector.h"

namespace matdl::expression {

/// Straight-line code for some nodes of a graph. Registers are numbered inputs first, then outputs, then constants,
/// then reused temporaries.
struct Program {
    struct Instruction {
        Op op;
        std::int32_t result;
        std::array<std::int32_t, 3> operands;
    };

    Program() = default;

    /// `inputs` must hold every input that the outputs need.
    Program(const Graph& graph, const std::vector<NodeId>& inputs, const std::vector<NodeId>& outputs);

    /// Runs once, on one number a register. The caller fills the inputs and reads the outputs.
    void runScalar(Span registers) const;

    std::size_t inputCount = 0;
    std::size_t outputCount = 0;
    std::size_t registerCount = 0;
    Vector constants;
    std::vector<Instruction> code;
};

/// Runs a program on a block of lanes at a time, one vectorised loop for each instruction.
class Machine {
public:
    static constexpr std::size_t blockSize = 128;

    /// `lanes` is the number of lanes in all blocks together.
    Machine(const Program& program, std::size_t lanes);
    Machine(Machine&&) = default;
    Machine(const Machine&) = delete;

    /// Has an input read from, or an output written to, other memory, which must be padded to whole packs.
    void bindInput(std::size_t input, const double* values) { m_registers[input] = const_cast<double*>(values); }
    void bindOutput(std::size_t output, double* values) { m_registers[m_program.inputCount + output] = values; }

    /// Binds an input to the machine's own memory and returns that, to be filled.
    double* ownInput(std::size_t input) { return m_registers[input] = &m_memory[input * m_width]; }

    void run(std::size_t lanes);

private:
    const Program& m_program;
    std::size_t m_width;
    PaddedVector m_memory;
    std::vector<double*> m_registers;
};

} // namespace matdl::expression

#include "solver/expression/model.h"

#include "solver/support/error.h"
#include "solver/support/memory.h"

#include <algorithm>

namespace matdl::expression {
namespace {

Model::Access accessPattern(std::span<const Slot> slots) {
    const auto steps = [&](Slot step) {
        return std::adjacent_find(slots.begin(), slots.end(), [=](Slot a, Slot b) { return b != a + step; }) ==
               slots.end();
    };
    return steps(1) ? Model::Access::Consecutive : steps(0) ? Model::Access::Same : Model::Access::Scattered;
}

} // namespace

Slot Model::addBatch(const Kernel& kernel, Uses uses) {
    requireMemory(real(uses.count) * real(2 * kernel.variables.size() + kernel.parameters.size()), "this problem");
    std::vector<NodeId> inputs = kernel.variables;
    inputs.insert(inputs.end(), kernel.parameters.begin(), kernel.parameters.end());
    std::vector<NodeId> outputs{kernel.value};
    outputs.insert(outputs.end(), kernel.partials.begin(), kernel.partials.end());

    Batch batch{
        {kernel.graph, inputs, {kernel.value}}, {kernel.graph, inputs, outputs}, std::move(uses.variables), {}, {}};
    for (const Vector& values : uses.parameters)
        std::copy(values.begin(), values.end(), batch.parameters.emplace_back(paddedSize(uses.count)).begin());
    for (std::size_t begin = 0; begin < uses.count; begin += Machine::blockSize)
        for (const std::span<const Slot> slots : batch.variables)
            batch.access.push_back(
                accessPattern(slots.subspan(begin, std::min(Machine::blockSize, uses.count - begin))));
    return addStage({0, uses.count, std::move(batch)});
}

Slot Model::addSums(Vector constants, std::vector<Term> terms) {
    const std::size_t rows = constants.size();
    return addStage({0, rows, Sums{std::move(constants), SparseMap(rows, std::move(terms))}});
}

Slot Model::addProducts(std::vector<Slot> bounds) {
    const std::size_t rows = bounds.size() - 1;
    return addStage({0, rows, Products{std::move(bounds)}});
}

Slot Model::addStage(Stage stage) {
    stage.first = static_cast<Slot>(m_slots);
    m_slots += paddedSize(stage.count);
    if (m_slots > std::numeric_limits<Slot>::max() / 2)
        throw InputError("the problem has more than a thousand million intermediate values");
    return m_stages.emplace_back(std::move(stage)).first;
}

} // namespace matdl::expression

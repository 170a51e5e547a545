#include "solver/problems/sif/assembly.h"

#include "solver/support/text.h"

#include <numeric>

namespace matdl::sif {
namespace {

using expression::Model;
using expression::Slot;
using expression::Term;
using expression::Uses;

/// For each type, its elements or groups in order.
using Members = std::map<int, std::vector<Slot>>;

const Definition& definitionOf(const std::map<int, Definition>& definitions, const std::vector<FunctionType>& types,
                               int type, Assembly& assembly) {
    const auto found = definitions.find(type);
    if (found == definitions.end())
        failAt(types[type].line,
               "the type " + inQuotes(types[type].name) +
                   " is used, but no INDIVIDUALS section defines it; external Fortran functions cannot be run");
    for (const int line : found->second.gradientLines)
        assembly.gradientLines[line] = types[type].name;
    return found->second;
}

Uses usesOf(const FunctionType& type, std::size_t count) {
    return {count, std::vector<std::vector<Slot>>(type.variables.size()), std::vector<Vector>(type.parameters.size())};
}

void addParameters(Uses& uses, const Structure& structure, const Instance& instance) {
    for (std::size_t i = 0; i < uses.parameters.size(); ++i)
        uses.parameters[i].push_back(structure.arguments[instance.firstArgument + uses.variables.size() + i]);
}

/// Returns the slot of each element. Those that no group uses are left out.
std::vector<Slot> addElements(Model& model, const Structure& structure, const std::map<int, Definition>& definitions,
                              Assembly& assembly) {
    std::vector<bool> used(structure.elements.size());
    for (const Term& use : structure.elementUses)
        used[use.slot] = true;
    Members members;
    for (std::size_t i = 0; i < used.size(); ++i)
        if (used[i])
            members[structure.elements[i].type].push_back(static_cast<Slot>(i));

    std::vector<Slot> slots(used.size());
    for (const auto& [type, elements] : members) {
        Uses uses = usesOf(structure.elementTypes[type], elements.size());
        for (const Slot number : elements) {
            const Instance& element = structure.elements[number];
            for (std::size_t i = 0; i < uses.variables.size(); ++i)
                uses.variables[i].push_back(static_cast<Slot>(structure.arguments[element.firstArgument + i]));
            addParameters(uses, structure, element);
        }
        Slot slot =
            model.addBatch(definitionOf(definitions, structure.elementTypes, type, assembly).kernel, std::move(uses));
        for (const Slot number : elements)
            slots[number] = slot++;
    }
    return slots;
}

void addQuadratic(Model& model, const std::vector<Term>& quadratic, std::vector<Term>& total) {
    expression::Kernel product;
    product.variables = {product.graph.newInput(), product.graph.newInput()};
    product.value = product.graph.multiply(product.variables[0], product.variables[1]);
    product.partials = {product.variables[1], product.variables[0]};
    Uses uses{quadratic.size(), {{}, {}}};
    for (const Term& term : quadratic) {
        uses.variables[0].push_back(term.row);
        uses.variables[1].push_back(term.slot);
    }
    Slot slot = model.addBatch(product, std::move(uses));
    for (const Term& term : quadratic)
        total.push_back({0, slot++, term.weight});
}

} // namespace

Assembly assemble(const Deck& deck, const Structure& structure, Trust trust) {
    Assembly assembly;
    auto model = std::make_shared<Model>(structure.start.size(), structure.fixed);
    const auto elementSlots =
        addElements(*model, structure, readDefinitions(deck.elements, structure.elementTypes, trust), assembly);
    const auto groupDefinitions = readDefinitions(deck.groups, structure.groupTypes, trust);

    // Rows are ordered by type, so that each type reads consecutive arguments.
    Members members;
    for (std::size_t i = 0; i < structure.groups.size(); ++i)
        members[structure.groups[i].function.type].push_back(static_cast<Slot>(i));
    std::vector<Slot> rowOf(structure.groups.size());
    Vector constants;
    for (const auto& entry : members) {
        for (const Slot group : entry.second) {
            rowOf[group] = static_cast<Slot>(constants.size());
            constants.push_back(-structure.groups[group].constant);
        }
    }
    std::vector<Term> terms;
    terms.reserve(structure.linear.size() + structure.elementUses.size());
    for (const Term& term : structure.linear)
        terms.push_back({rowOf[term.row], term.slot, term.weight});
    for (const Term& term : structure.elementUses)
        terms.push_back({rowOf[term.row], elementSlots[term.slot], term.weight});
    const Slot firstArgument = model->addSums(std::move(constants), std::move(terms));

    std::vector<Term> total;
    for (const auto& [type, groups] : members) {
        Slot slot = firstArgument + rowOf[groups.front()];
        if (type != noType) {
            Uses uses = usesOf(structure.groupTypes[type], groups.size());
            for (const Slot group : groups) {
                uses.variables[0].push_back(slot++);
                addParameters(uses, structure, structure.groups[group].function);
            }
            slot = model->addBatch(definitionOf(groupDefinitions, structure.groupTypes, type, assembly).kernel,
                                   std::move(uses));
        }
        for (const Slot group : groups)
            total.push_back({0, slot++, 1 / structure.groups[group].scale});
    }
    if (!structure.quadratic.empty())
        addQuadratic(*model, structure.quadratic, total);
    model->addSums({0}, std::move(total));
    assembly.model = model;
    return assembly;
}

} // namespace matdl::sif

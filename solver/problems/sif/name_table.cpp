#include "solver/problems/sif/name_table.h"

#include <utility>

namespace matdl::sif {

// Names that differ only in their last digit are neighbours, since loops use them together.
std::uint32_t NameTable::hashOf(std::string_view name) {
    return name.empty() ? 0
                        : static_cast<std::uint32_t>(std::hash<std::string_view>()(name.substr(0, name.size() - 1))) +
                              static_cast<unsigned char>(name.back());
}

std::size_t NameTable::placeOf(const std::string& name, std::uint32_t hash) const {
    const std::size_t mask = m_slots.size() - 1;
    std::size_t place = hash & mask;
    while (m_slots[place].number != absent && (m_slots[place].hash != hash || m_names[m_slots[place].number] != name))
        place = (place + 1) & mask;
    return place;
}

int NameTable::add(const std::string& name) {
    const std::uint32_t hash = hashOf(name);
    Slot& slot = m_slots[placeOf(name, hash)];
    if (slot.number != absent)
        return slot.number;
    const auto number = static_cast<int>(size());
    slot = {hash, number};
    m_names.push_back(name);
    if (2 * size() > m_slots.size())
        for (const Slot old : std::exchange(m_slots, std::vector<Slot>(2 * m_slots.size())))
            if (old.number != absent)
                m_slots[placeOf(m_names[old.number], old.hash)] = old;
    return number;
}

} // namespace matdl::sif

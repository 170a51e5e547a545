#pragma once

#include <cstdint>
#include <string>
#include <vector>

namespace matdl::sif {

/// Numbers names in the order in which they first appear. The table is flat, because on large problems a node-based
/// map spends most of its time on cache misses.
class NameTable {
public:
    static constexpr int absent = -1;

    [[nodiscard]] int find(const std::string& name) const { return m_slots[placeOf(name, hashOf(name))].number; }
    int add(const std::string& name);
    [[nodiscard]] std::size_t size() const { return m_names.size(); }
    [[nodiscard]] const std::string& nameOf(std::size_t number) const { return m_names[number]; }

private:
    struct Slot {
        std::uint32_t hash = 0;
        int number = absent;
    };

    static std::uint32_t hashOf(std::string_view name);
    /// The name's slot, or the free one where it belongs.
    [[nodiscard]] std::size_t placeOf(const std::string& name, std::uint32_t hash) const;

    std::vector<std::string> m_names;
    std::vector<Slot> m_slots = std::vector<Slot>(16); ///< a power of two, at most half full
};

} // namespace matdl::sif

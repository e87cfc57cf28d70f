#pragma once

#include "core/random.h"

#include <algorithm>
#include <string>
#include <vector>

namespace tilewright {

/// The states that a search has seen, in the order of their discovery, each with the move that led to it.
class StateTree
{
public:
    using Word = std::uint32_t;
    using State = std::span<const Word>;

    explicit StateTree(size_t words) : m_words(words), m_table(firstTableSize)
    {
        m_states.reserve(firstTableSize / 2 * words);
        m_links.reserve(firstTableSize / 2);
    }

    int size() const { return static_cast<int>(m_links.size()); }
    State operator[](int index) const { return {&m_states[index * m_words], m_words}; }

    /// Returns its index, and whether it is new.
    std::pair<int, bool> add(State state, int parent = 0, char letter = 0)
    {
        int& entry = entryFor(state);
        if (entry != 0)
            return {entry - 1, false};
        append(state, parent, letter);
        entry = size();
        if (2 * m_links.size() > m_table.size()) {
            m_table.assign(4 * m_table.size(), 0);
            for (int i = 0; i < size(); ++i)
                entryFor((*this)[i]) = i + 1;
        }
        return {size() - 1, true};
    }

    /// In place of add(), for a search that has a quicker way to tell what is new.
    void append(State state, int parent = 0, char letter = 0)
    {
        for (const Word word : state)
            m_states.push_back(word);
        m_links.push_back({parent, letter});
    }

    std::string movesTo(int index) const
    {
        std::string moves;
        for (; index != 0; index = m_links[index].parent)
            moves += m_links[index].letter;
        return {moves.rbegin(), moves.rend()};
    }

private:
    static constexpr size_t firstTableSize = 512;

    struct Link
    {
        int parent = 0;
        char letter = 0;
    };

    int& entryFor(State state)
    {
        std::uint64_t hash = 0;
        for (const Word word : state)
            hash = (hash + word) * 0x9e3779b97f4a7c15;
        for (hash ^= hash >> 32;; ++hash) {
            int& entry = m_table[hash & (m_table.size() - 1)];
            if (entry == 0 ||
                std::ranges::equal((*this)[entry - 1], state, [](Word a, Word b) { return a == b; }))
                return entry;
        }
    }

    size_t m_words;
    std::vector<Word> m_states;
    std::vector<Link> m_links;
    /// Open addressing. An entry is a state's index plus one.
    std::vector<int> m_table;
};

} // namespace tilewright

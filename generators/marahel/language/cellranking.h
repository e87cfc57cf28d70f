#pragma once

#include "generators/marahel/language/pass.h"

namespace tilewright::marahel {

/// Hands a `wide` explorer the best of its unvisited cells. Ranking afresh after each visit would take cubic
/// time, so it estimates again only what a visit can have changed, and searches only when something has.
class CellRanking
{
public:
    void begin(const Pass& pass);
    /// Nothing once all cells have been visited.
    std::optional<Cell> takeBest(const Pass& pass);

private:
    /// Returns whether any key is different now.
    bool update(const Pass& pass, size_t heuristic);
    void findBest(size_t heuristics);

    /// The unvisited cells, and where each place stands among them, or -1.
    std::vector<Cell> m_open;
    std::vector<int> m_slotOf;
    /// For each heuristic, a key for each of those cells.
    std::vector<std::vector<float>> m_keys;
    std::vector<int> m_revisions;
    std::vector<int> m_changes;
    /// The unvisited cells that tie for best.
    std::vector<Cell> m_best;
    std::vector<int> m_tied;
};

} // namespace tilewright::marahel

#pragma once

#include "generators/marahel/language/pass.h"

namespace tilewright::marahel {

/// Plans the tour of a `connect` explorer: one anchor in each group of the cells to join, near ones likelier
/// next.
class Waypoints
{
public:
    /// Valid until the next call.
    std::span<const Cell> plan(const Pass& pass);

private:
    void findAnchors(const Pass& pass);
    /// The index of a cell, whose weight falls with its rank by distance to `centre` / `scale`.
    size_t rankPick(std::span<const Cell> cells, Cell centre, int scale, Random& random);

    std::vector<std::uint8_t> m_unseen;
    std::vector<Cell> m_group;
    std::vector<Cell> m_anchors;
    std::vector<Cell> m_tour;
    std::vector<std::uint64_t> m_keys;
};

} // namespace tilewright::marahel

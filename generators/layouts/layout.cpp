#include "generators/layouts/layout.h"

namespace tilewright::layouts {

std::unique_ptr<Layout> Layout::of(const Game& game)
{
    constexpr std::array makers{makeDungeon, makeWarehouse, makeLedges, makeIceField, makeHedges};
    return makers[static_cast<size_t>(game.info().layout->ground)](game);
}

void Layout::reshape(Level& level, Random& random) const
{
    // Only where wall meets floor, so that walls grow and shrink, and gaps open and close.
    constexpr int attempts = 30;
    const auto change = [&](bool raises) {
        for (int i = 0; i < attempts; ++i) {
            const Cell cell = level.cellAt(random.below(level.area()));
            const int beside = m_masonry.wallsBeside(level, cell);
            if (raises ? level[cell] == m_masonry.floor && (beside > 1 || (beside == 1 && random.chance(0.3)))
                       : m_masonry.isWall(level, cell) && beside < 4) {
                level[cell] = raises ? m_masonry.wall : m_masonry.floor;
                return;
            }
        }
    };
    const int kind = random.below(3);
    if (kind != 0)
        change(true);
    if (kind != 1)
        change(false);
}

int Layout::chequeredCorners(const Level& level) const
{
    int corners = 0;
    for (int i = 0; i < level.area(); ++i)
        corners += m_masonry.isChequered(level, level.cellAt(i)) ? 1 : 0;
    return corners;
}

double Layout::blemishes(const Level& level) const
{
    constexpr Size emptyHall{5, 5};
    int specks = 0;
    int nooks = 0;
    int halls = 0;
    for (int i = 0; i < level.area(); ++i) {
        const Cell cell = level.cellAt(i);
        const int beside = m_masonry.wallsBeside(level, cell);
        specks += m_masonry.isWall(level, cell) && beside == 0 ? 1 : 0;
        nooks += level[i] == m_masonry.floor && beside == 3 ? 1 : 0;
        halls += m_masonry.isAllOpen(level, cell, emptyHall) ? 1 : 0;
    }
    return chequeredCorners(level) + std::max(0, specks - 1 - level.area() / 40) +
           0.7 * std::max(0, nooks - level.area() / 60) + 0.3 * halls;
}

} // namespace tilewright::layouts

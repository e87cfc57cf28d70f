#include "games/puzzlescript/design/likeness.h"

#include "core/transposing.h"

#include <algorithm>

namespace tilewright::puzzlescript {

Likeness::Likeness(const TileSet& tiles, std::span<const Level> originals) : m_tiles(tiles)
{
    for (const Level& level : originals) {
        for (int i = 0; i < 8; ++i) {
            Original original{(i < 4 ? level : transposed(level)).flipped({i % 2 == 1, i % 4 > 1}),
                              std::vector<std::vector<Cell>>(tiles.count())};
            for (const Cell cell : original.level.where([&tiles](Tile tile) { return !tiles.isBare(tile); }))
                original.cellsOf[original.level[cell]].push_back(cell);
            m_originals.push_back(std::move(original));
        }
    }
}

double Likeness::of(const Level& level, const Rooms& rooms, const Locks& locks) const
{
    std::vector<Cell> cells = rooms.arena();
    std::erase_if(cells, [&locks](Cell cell) { return locks.valueOr(cell, Lock::Free) == Lock::Locked; });
    double most = 0;
    for (const Original& original : m_originals)
        most = std::max(most, to(original, level, cells));
    return most;
}

double Likeness::to(const Original& original, const Level& level, const std::vector<Cell>& cells) const
{
    // The two are laid over each other where most pieces agree.
    Grid<std::uint16_t> votes(
        {level.width() + original.level.width(), level.height() + original.level.height()});
    const Cell origin{level.width(), level.height()};
    Cell shift;
    int agreeing = 0;
    int pieces = 0;
    for (const Cell cell : cells) {
        pieces += m_tiles.isBare(level[cell]) ? 0 : 1;
        for (const Cell other : original.cellsOf[level[cell]]) {
            if (++votes[origin + other - cell] > agreeing) {
                ++agreeing;
                shift = other - cell;
            }
        }
    }
    if (2 * agreeing < pieces || pieces == 0)
        return 0;

    const auto groundOf = [this](Tile tile) { return m_tiles.makeupOf(tile).ground; };
    double edges = 1;
    double changed = 0;
    for (const Cell cell : cells) {
        for (const Cell step : directionSteps) {
            const auto bordersIn = [&](const Level& each, Cell at) {
                return each.contains(at) && each.contains(at + step) &&
                       groundOf(each[at]) != groundOf(each[at + step]);
            };
            const bool here = bordersIn(level, cell);
            const bool there = bordersIn(original.level, cell + shift);
            edges += here || there ? 1 : 0;
            changed += here != there ? 1 : 0;
        }
    }
    // Any one piece can be made to agree, so few pieces say less than the room does.
    const double samePieces = pieces > 1 ? (agreeing - 1.0) / (pieces - 1) : 0;
    const double weight = std::min(0.7, 0.25 * (pieces - 1));
    return weight * samePieces + (1 - weight) * (1 - changed / edges);
}

} // namespace tilewright::puzzlescript

#include "core/formats/maps/maplimits.h"

#include "core/formats/foreign/guessing.h"
#include "core/formats/maps/mapplan.h"

#include <algorithm>

namespace tilewright {

MapLimits MapLimits::of(const MapHabits& habits)
{
    const Game& game = habits.game();
    MapLimits limits{.size = habits.level().size(), .fixedCells = tilewright::fixedCells(habits)};
    for (Tile tile = 0; tile < game.tileCount(); ++tile)
        limits.lackingTiles |= habits.canWrite(tile) ? 0 : maskOf(tile);
    for (const TileGroup& group : neededGroups(game)) {
        if ((maskOfEach(group.tiles) & ~limits.lackingTiles) == 0)
            limits.neededTiles.push_back(group.tiles.front());
    }
    return limits;
}

bool MapLimits::allowChange(const Level& before, const Level& after) const
{
    return std::ranges::none_of(changedCells(before, after), [&](Cell cell) {
        return holds(lackingTiles, after[cell]) || std::ranges::count(fixedCells, cell) > 0;
    });
}

Sketch MapLimits::withFixedCellsLocked(Sketch sketch) const
{
    const bool isInside = Size{sketch.size().width + 2, sketch.size().height + 2} == size;
    for (const Cell cell : isInside || sketch.size() == size ? fixedCells : std::vector<Cell>()) {
        if (const Cell own = isInside ? cell - Cell{1, 1} : cell; sketch.locks.contains(own))
            sketch.locks[own] = Lock::Locked;
    }
    return sketch;
}

TileMask MapLimits::tilesToAvoid(const Game& game, const Level& level) const
{
    TileMask avoided = lackingTiles & ~maskOfEach(level.cells()) & ~maskOfEach(neededTiles) &
                       ~maskOf(game.firstTile(TileKind::Floor));
    // Until the map has a wall, a level without any is no use either.
    if ((game.tilesOf(TileKind::Solid) & ~avoided) == 0)
        avoided &= ~maskOf(game.firstTile(TileKind::Solid));
    return avoided;
}

void MapLimits::restrict(const Game& game, Request& request) const
{
    request.sketch = withFixedCellsLocked(std::move(request.sketch));
    if (!request.raw)
        request.forbidden |= tilesToAvoid(game, request.sketch.level) & ~request.needed;
}

} // namespace tilewright

#include "core/genres/frame.h"

namespace tilewright {
namespace {

bool isOnEdge(Cell cell, Size size)
{
    return cell.x == 0 || cell.y == 0 || cell.x == size.width - 1 || cell.y == size.height - 1;
}

bool isWalledIn(const Game& game, const Level& level)
{
    for (int i = 0; i < level.area(); ++i) {
        if (isOnEdge(level.cellAt(i), level.size()) && game.info().tiles[level[i]].kind != TileKind::Solid)
            return false;
    }
    return true;
}

} // namespace

TileMask markersOf(const Game& game)
{
    TileMask markers = 0;
    for (Tile tile = 0; tile < game.tileCount(); ++tile)
        markers |= game.info().tiles[tile].marker ? maskOf(tile) : 0;
    return markers;
}

TileMask pinnedMarkers(const Game& game, const Sketch& sketch)
{
    TileMask locked = 0;
    for (int i = 0; i < sketch.level.area(); ++i)
        locked |= sketch.isLocked(i) ? maskOf(sketch.level[i]) : 0;
    return locked & markersOf(game);
}

void pinTile(Sketch& sketch, Cell cell, Tile tile)
{
    if (sketch.level.contains(cell) && !sketch.isLocked(cell)) {
        sketch.level[cell] = tile;
        sketch.locks[cell] = Lock::Locked;
    }
}

void pinOuterWall(const Game& game, std::span<const Example> examples, Sketch& sketch)
{
    if (!std::ranges::all_of(examples, [&game](const Example& each) { return isWalledIn(game, each.level); }))
        return;
    for (const Cell cell : sketch.freeCells()) {
        if (isOnEdge(cell, sketch.size()))
            pinTile(sketch, cell, examples.front().level[0]);
    }
}

Sketch withMarkersKept(const Game& game, const Request& request)
{
    Sketch sketch = request.sketch;
    for (int i = 0; request.likeness > 0 && i < sketch.level.area(); ++i)
        sketch.locks[i] = game.info().tiles[sketch.level[i]].marker ? Lock::Locked : sketch.locks[i];
    return sketch;
}

} // namespace tilewright

#include "generators/trp/outline.h"

#include "core/genres/genre.h"

namespace tilewright::trp {
namespace {

void openBodies(const Kit& kit, const Cells& visited, Cells& open)
{
    for (int i = 0; i < visited.area(); ++i) {
        for (const Cell offset : visited[i] != 0 ? kit.body : std::span<const Cell>()) {
            if (const Cell cell = visited.cellAt(i) + offset; open.contains(cell))
                open[cell] = 1;
        }
    }
}

/// No one visits what lies before a side-scroller's start or past its end, so that stays as the example has
/// it.
void copyEnds(const Kit& kit, const Level& example, int first, int last, Cells& open)
{
    for (int i = 0; i < example.area(); ++i) {
        if (const int x = i % example.width(); x < first || x >= last)
            open[i] = holds(kit.openTiles, example[i]) ? 1 : 0;
    }
}

} // namespace

Outline Outline::pool(const Game& game, const Kit& kit, const Level& example,
                      std::span<const PlayLog* const> logs)
{
    const Cells none(example.size());
    Outline outline{none, none, none, {}, logs.front()->path.front()};
    const TileMask solids = game.tilesOf(TileKind::Solid);
    for (const PlayLog* log : logs) {
        for (int i = 0; kit.sketchesTree && i < example.area(); ++i)
            outline.visited[i] |= log->tree[i];
        for (const Cell cell : log->path) {
            outline.visited[cell] = outline.path[cell] = 1;
            const Cell below = cell + Cell{0, 1};
            if (kit.hasGravity && example.contains(below) && holds(solids, example[below]))
                outline.path[below] = 1;
        }
        outline.deaths.add(log->deaths);
    }

    openBodies(kit, outline.visited, outline.open);
    for (const auto& [death, count] : outline.deaths.list()) {
        for (Cell cell = death.cell; !death.threat && cell.y >= 0 && outline.open[cell] == 0; --cell.y)
            outline.open[cell] = 1;
    }
    for (int i = 0; i < example.area(); ++i) {
        if (holds(kit.anchors, example[i]))
            outline.open[i] = outline.path[i] = 1;
        else if (outline.path[i] != 0 && outline.visited[i] == 0)
            outline.open[i] = 0;
    }
    if (game.genre().route() == Genre::Route::LeftToRight)
        copyEnds(kit, example, outline.start.x, logs.front()->path.back().x, outline.open);
    return outline;
}

Outline Outline::projected(const Projection& projection) const
{
    const std::vector<Cell> starts = projection.placesOf(start);
    Outline outline{projection.apply(visited, 0),
                    projection.apply(path, 0),
                    projection.apply(open, 1),
                    {},
                    starts.empty() ? Cell() : starts.front()};
    for (const auto& [death, count] : deaths.list()) {
        for (const Cell cell : projection.placesOf(death.cell))
            outline.deaths.add({death.threat, cell}, count);
    }
    return outline;
}

} // namespace tilewright::trp

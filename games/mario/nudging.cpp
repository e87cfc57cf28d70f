#include "games/mario/nudging.h"

#include "games/mario/mario.h"

namespace tilewright::mario {
namespace {

/// No hazard is put this near the start.
constexpr int safeColumns = 8;

template <typename Test>
std::optional<Cell> pickCell(const Level& level, Random& random, const Test& test)
{
    std::vector<Cell> cells;
    for (int i = 0; i < level.area(); ++i) {
        if (test(level.cellAt(i)))
            cells.push_back(level.cellAt(i));
    }
    return cells.empty() ? std::nullopt : std::optional(random.pick(cells));
}

void changeGap(Level& level, bool digs, Random& random)
{
    const int bottom = level.height() - 1;
    const auto isFlat = [&](int x) {
        return x < level.width() && !isHoleAt(level, x) && level[Cell{x, bottom - 2}] == Air;
    };
    const auto first = pickCell(level, random, [&](Cell cell) {
        const int x = cell.x;
        return cell.y == bottom &&
               (digs ? x >= safeColumns && isFlat(x - 1) && isFlat(x) && isFlat(x + 1) && isFlat(x + 2)
                     : isHoleAt(level, x) && !isHoleAt(level, x - 1));
    });
    for (int x = first ? first->x : level.width();
         x < level.width() && (digs ? x < first->x + 2 : isHoleAt(level, x)); ++x)
        level[Cell{x, bottom}] = level[Cell{x, bottom - 1}] = digs ? Air : Ground;
}

void addOnGround(Level& level, Tile tile, int height, Random& random)
{
    const auto place = pickCell(level, random, [&](Cell cell) {
        return cell.x >= safeColumns && level[cell] == Air &&
               level.valueOr(cell + Cell{0, height + 1}, Air) == Ground &&
               level.valueOr(cell + Cell{0, height}, Air) == Air;
    });
    if (place)
        level[*place] = tile;
}

void takeAway(Level& level, TileMask tiles, Random& random)
{
    const auto place = pickCell(level, random, [&](Cell cell) {
        return holds(tiles, level[cell]) &&
               (level[cell] != Block || level.valueOr(cell - Cell{0, 1}, Air) == Air);
    });
    if (place)
        level[*place] = holds(prizes | filledBricks, level[*place]) ? Brick : Air;
}

/// Plants and cannons count as enemies, and go when nothing else is left.
void disarm(Level& level)
{
    for (int i = 0; i < level.area(); ++i)
        level[i] = level[i] == PlantPipe ? Tile{Pipe} : holds(cannons, level[i]) ? Tile{Block} : level[i];
}

} // namespace

std::optional<Level> nudge(const Sketch& sketch, int metric, bool up, Random& random)
{
    Level level = sketch.level;
    if (metric == Gaps || (metric == Jumps && !up && random.chance(0.3)))
        changeGap(level, up, random);
    else if (up)
        addOnGround(level,
                    metric == Enemies   ? Walker
                    : metric == Rewards ? Coin
                                        : Block,
                    metric == Rewards ? 3 : 0, random);
    else
        takeAway(level,
                 metric == Enemies   ? enemies
                 : metric == Rewards ? filledBlocks | maskOf(Coin)
                                     : maskOf(Block),
                 random);
    if (metric == Enemies && !up && level == sketch.level)
        disarm(level);
    level = sketch.enforce(std::move(level));
    return level == sketch.level ? std::nullopt : std::optional(std::move(level));
}

} // namespace tilewright::mario

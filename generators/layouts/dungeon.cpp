#include "generators/layouts/chambers.h"
#include "generators/layouts/layout.h"

namespace tilewright::layouts {
namespace {

/// Chambers with few ways between them, so that the way from one to another is seldom straight.
class Dungeon : public Layout
{
public:
    explicit Dungeon(const Game& game)
        : Layout(game, {.openShare = {0.66, 0.85}})
        , m_hasBarriers(game.info().layout->barriers != 0)
    {}

    Level draw(const Sketch& sketch, Random& random) const override
    {
        const bool isLarge = sketch.size().area() > 150;
        // A loop would lead round a locked door.
        const ChamberStyle style{.longestSide = isLarge ? 5 : 4,
                                 .cellsForGap = m_hasBarriers ? 60 : 22,
                                 .roundedCorners = isLarge || random.chance(0.5) ? 0 : 0.15,
                                 .solidChambers = isLarge ? 0.06 : 0.03};
        Level level(sketch.size(), masonry().floor);
        cutChambers(level, {}, level.size(), masonry(), style, random);
        level = sketch.enforce(std::move(level));
        joinFloor(level, sketch.locks, masonry(), random);
        return level;
    }

    /// Rooms have straight walls, and so few corners.
    double blemishes(const Level& level) const override
    {
        int corners = 0;
        for (int i = 0; i < level.area(); ++i) {
            int walls = 0;
            for (const Cell offset : {Cell{0, 0}, {1, 0}, {0, 1}, {1, 1}})
                walls += masonry().isWall(level, level.cellAt(i) + offset) ? 1 : 0;
            corners += walls == 1 ? 1 : 0;
        }
        return Layout::blemishes(level) + 0.4 * std::max(0, corners - 4 - level.area() / 10);
    }

private:
    bool m_hasBarriers;
};

/// Tight chambers with loops, by which the player can get behind a crate.
class Warehouse : public Layout
{
public:
    explicit Warehouse(const Game& game)
        : Layout(game, {.openShare = {0.4, 0.8},
                        .mostFarFloor = 0.1,
                        .mostUsedFloor = 0.9,
                        .leastExtent = 0.55,
                        .leastMoves = 14})
    {}

    Level draw(const Sketch& sketch, Random& random) const override
    {
        Level level(sketch.size(), masonry().floor);
        cutChambers(level, {}, level.size(), masonry(), {}, random);
        level = sketch.enforce(std::move(level));
        breakUpHalls(level, dullHall, sketch.locks, masonry(), random);
        joinFloor(level, sketch.locks, masonry(), random);
        return level;
    }

    /// Pillars and crooked walls are the stuff of these puzzles.
    double blemishes(const Level& level) const override { return 0.3 * Layout::blemishes(level); }
};

} // namespace

std::unique_ptr<Layout> makeDungeon(const Game& game)
{
    return std::make_unique<Dungeon>(game);
}

std::unique_ptr<Layout> makeWarehouse(const Game& game)
{
    return std::make_unique<Warehouse>(game);
}

} // namespace tilewright::layouts

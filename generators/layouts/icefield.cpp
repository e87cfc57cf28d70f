#include "generators/layouts/layout.h"

namespace tilewright::layouts {
namespace {

/// Open ice within a ragged shore, with single rocks to stop at.
class IceField : public Layout
{
public:
    explicit IceField(const Game& game)
        : Layout(game, {.openShare = {0.72, 0.88},
                        .mostFarFloor = 0.08,
                        .mostUsedFloor = 0.7,
                        .leastExtent = 0.8,
                        .leastSetbacks = 2,
                        .leastMoves = 7})
    {}

    Level draw(const Sketch& sketch, Random& random) const override
    {
        Level level(sketch.size(), masonry().floor);
        const int deepest = std::min(level.width(), level.height()) / 3;
        for (const Flips corner : {Flips{false, false}, {true, false}, {false, true}, {true, true}}) {
            level = level.flipped(corner);
            for (int y = 0, length = random.between(0, deepest); length > 0;
                 ++y, length -= random.between(1, 2))
                fillBox(level, {0, y}, {length, 1}, masonry().wall);
            level = level.flipped(corner);
        }
        for (int rocks = static_cast<int>(random.uniform(0.2, 0.3) * level.area()); rocks > 0; --rocks)
            tryRock(level, random);
        return sketch.enforce(std::move(level));
    }

    void reshape(Level& level, Random& random) const override
    {
        constexpr int attempts = 20;
        const int kind = random.below(4);
        if (const std::vector<Cell> rocks = level.find(masonry().wall); kind != 0 && !rocks.empty())
            level[random.pick(rocks)] = masonry().floor;
        for (int i = 0; i < attempts && kind != 1 && !tryRock(level, random); ++i) {
        }
    }

    double blemishes(const Level& level) const override { return 0.5 * chequeredCorners(level); }

private:
    bool tryRock(Level& level, Random& random) const
    {
        const Cell cell = level.cellAt(random.below(level.area()));
        const Level near = level.window(cell - Cell{1, 1}, {3, 3}, masonry().floor);
        if (level[cell] != masonry().floor || (!near.find(masonry().wall).empty() && random.chance(0.85)))
            return false;
        level[cell] = masonry().wall;
        return true;
    }
};

} // namespace

std::unique_ptr<Layout> makeIceField(const Game& game)
{
    return std::make_unique<IceField>(game);
}

} // namespace tilewright::layouts

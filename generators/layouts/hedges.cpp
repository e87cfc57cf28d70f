#include "generators/layouts/chambers.h"
#include "generators/layouts/layout.h"

namespace tilewright::layouts {
namespace {

/// Paths of one cell's width that branch and never meet.
class Hedges : public Layout
{
public:
    explicit Hedges(const Game& game)
        : Layout(game, {.openShare = {0.45, 0.7}, .mostFarFloor = 1, .leastExtent = 0.8, .leastMoves = 16})
    {}

    Level draw(const Sketch& sketch, Random& random) const override
    {
        Level level = grown(sketch, partlyShutBorder(sketch.locks, random), random.uniform(0, 0.3), random);
        joinFloor(level, sketch.locks, masonry(), random);
        return level;
    }

    /// Grows a patch anew. The game joins whatever that cuts off.
    void reshape(Level& level, Random& random) const override
    {
        const Cell centre = level.cellAt(random.below(level.area()));
        const Size patch{random.between(2, 6), random.between(2, 6)};
        Sketch sketch(level, Locks(level.size(), Lock::Locked));
        for (int i = 0; i < level.area(); ++i)
            sketch.locks[i] =
                patch.contains(level.cellAt(i) - centre + Cell{patch.width / 2, patch.height / 2})
                    ? Lock::Free
                    : Lock::Locked;
        level = grown(sketch, sketch.locks, 0, random);
    }

    double blemishes(const Level& level) const override
    {
        double count = chequeredCorners(level);
        for (int i = 0; i < level.area(); ++i) {
            const bool isSlab =
                level.window(level.cellAt(i), {3, 3}, masonry().floor).find(masonry().floor).empty();
            count += isSlab || masonry().isAllOpen(level, level.cellAt(i), {2, 2}) ? 1 : 0;
        }
        return count;
    }

private:
    /// Going on from the newest tip makes long paths, and from any other a branch.
    Level grown(const Sketch& sketch, const Locks& shut, double branching, Random& random) const
    {
        Level level = sketch.enforce(Level(sketch.size(), masonry().wall));
        std::vector<Cell> tips = masonry().openCells(level);
        random.shuffle(tips);
        if (const std::vector<Cell> free = sketch.freeCells(); tips.empty() && !free.empty())
            level[tips.emplace_back(random.pick(free))] = masonry().floor;
        while (!tips.empty()) {
            if (random.chance(branching))
                std::swap(tips[random.below(std::ssize(tips))], tips.back());
            std::array steps = directionSteps;
            random.shuffle(steps);
            const Cell tip = tips.back();
            const auto* step = std::ranges::find_if(steps, [&](Cell each) {
                return mayOpen(level, tip + each, each) && shut[tip + each] == Lock::Free;
            });
            if (step == steps.end())
                tips.pop_back();
            else
                level[tips.emplace_back(tip + *step)] = masonry().floor;
        }
        return level;
    }

    /// Nothing crowds a path along the border, so every maze would have one all round it.
    static Locks partlyShutBorder(Locks locks, Random& random)
    {
        const Size inner{locks.width() - 2, locks.height() - 2};
        for (int i = 0; i < locks.area() && std::min(inner.width, inner.height) > 3; ++i) {
            if (!inner.contains(locks.cellAt(i) - Cell{1, 1}) && random.chance(0.2))
                locks[i] = Lock::Locked;
        }
        return locks;
    }

    /// A path may come to a cell that has hedge on all sides but the one that it comes from.
    bool mayOpen(const Level& level, Cell cell, Cell ahead) const
    {
        const Cell aside{ahead.y, ahead.x};
        return level.contains(cell) &&
               std::ranges::all_of(
                   std::array{Cell(), aside, Cell() - aside, ahead, ahead + aside, ahead - aside},
                   [&](Cell offset) { return masonry().isWall(level, cell + offset); });
    }
};

} // namespace

std::unique_ptr<Layout> makeHedges(const Game& game)
{
    return std::make_unique<Hedges>(game);
}

} // namespace tilewright::layouts

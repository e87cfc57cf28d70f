#include "generators/layouts/layout.h"

#include <bit>

namespace tilewright::layouts {
namespace {

/// A level seen from the side. Each ledge is put within a jump or a ladder of somewhere to stand.
class Ledges : public Layout
{
public:
    explicit Ledges(const Game& game)
        : Layout(game, {.openShare = {0.62, 0.84}, .mostFarFloor = 0.2, .leastMoves = 10})
        , m_hints(*game.info().layout)
    {}

    Level draw(const Sketch& sketch, Random& random) const override
    {
        Level level(sketch.size(), masonry().floor);
        raiseGround(level, random);
        raisePartitions(level, random);
        level = sketch.enforce(std::move(level));
        for (int i = 0; i < 3 * level.area(); ++i)
            tryLedge(level, random);
        return sketch.enforce(std::move(level));
    }

    void reshape(Level& level, Random& random) const override
    {
        constexpr int attempts = 60;
        if (random.chance(0.4)) {
            changeLedgeEnd(level, random);
            return;
        }
        if (random.chance(0.6))
            removeLedge(level, random);
        for (int i = 0; i < attempts && !tryLedge(level, random); ++i) {
        }
    }

    double blemishes(const Level& level) const override
    {
        double count = Layout::blemishes(level);
        for (int i = 0; i < level.area(); ++i) {
            const Cell cell = level.cellAt(i);
            count += cell.y == 0 && masonry().isWall(level, cell) ? 0.4 : 0;
            const bool isLadderTop = isLadder(level, cell) && !isLadder(level, cell - down);
            const bool leadsSomewhere = level.valueOr(cell + right, masonry().floor) == masonry().wall ||
                                        level.valueOr(cell - right, masonry().floor) == masonry().wall;
            count += isLadderTop && (!leadsSomewhere || !isLadder(level, cell + down) ||
                                     masonry().isWall(level, cell - down))
                         ? 2
                         : 0;
        }
        return count;
    }

private:
    static constexpr Cell down{0, 1};
    static constexpr Cell right{1, 0};

    bool isLadder(const Level& level, Cell cell) const
    {
        return level.contains(cell) && holds(m_hints.ladders, level[cell]);
    }
    bool isAir(const Level& level, Cell cell) const
    {
        return level.contains(cell) && level[cell] == masonry().floor;
    }

    bool isPartition(const Level& level, Cell cell) const
    {
        return std::ranges::all_of(std::array{-1, 0, 1},
                                   [&](int y) { return masonry().isWall(level, cell + Cell{0, y}); });
    }

    void raiseGround(Level& level, Random& random) const
    {
        const int highest = std::min(std::max(1, m_hints.jumpHeight), level.height() / 3);
        for (int x = random.below(5) - 2; x < level.width() && highest > 0;) {
            const Size mound{random.between(2, 4), random.between(1, highest)};
            if (random.chance(0.55))
                fillBox(level, {x, level.height() - mound.height}, mound, masonry().wall);
            x += mound.width + random.between(2, 4);
        }
    }

    /// Walls that rise and hang by turns part a wide level into halls, and make the way through it wind.
    void raisePartitions(Level& level, Random& random) const
    {
        bool hangs = random.chance(0.5);
        for (int x = random.between(7, 11); x < level.width() - 7; x += random.between(8, 12)) {
            const Size wall{random.between(1, 2),
                            static_cast<int>(random.uniform(0.45, 0.7) * level.height())};
            fillBox(level, {x, hangs ? 0 : level.height() - wall.height}, wall, masonry().wall);
            hangs = !hangs;
        }
    }

    /// Whether a ledge here would have headroom, and would touch no other. It may touch a partition.
    bool hasRoom(const Level& level, Cell cell) const
    {
        const int headroom = m_hints.ladders != 0 ? 2 : 1;
        for (int y = cell.y - headroom; y <= cell.y + headroom; ++y) {
            for (int x = cell.x - 1; x <= cell.x + 1; ++x) {
                const bool counts =
                    x == cell.x || (std::abs(y - cell.y) <= 1 && !isPartition(level, {x, cell.y}));
                if (counts && level.contains({x, y}) && masonry().isWall(level, {x, y}))
                    return false;
            }
        }
        return isAir(level, cell) && cell.y > 0 && cell.y < level.height() - 1;
    }

    bool tryLedge(Level& level, Random& random) const
    {
        const Cell stand = level.cellAt(random.below(level.area()));
        if (!isAir(level, stand) || !masonry().isWall(level, stand + down))
            return false;
        const bool climbs = m_hints.ladders != 0 && (m_hints.jumpHeight == 0 || random.chance(0.8));
        const int way = random.chance(0.5) ? 1 : -1;
        const int rise = climbs ? random.between(3, 4)
                                : random.between(std::min(0, m_hints.jumpHeight - 2), m_hints.jumpHeight);
        const Cell first =
            stand +
            Cell{way * (climbs ? 0 : random.between(1, rise == m_hints.jumpHeight ? 2 : 3)), 1 - rise};
        const int length =
            climbs ? random.between(4, 7) : random.between(2 + level.width() / 16, 3 + level.width() / 6);
        std::vector<Cell> cells;
        for (Cell cell = first; std::ssize(cells) < length && hasRoom(level, cell); cell.x += way)
            cells.push_back(cell);
        if (std::ssize(cells) < (climbs || level.width() >= 16 ? 3 : 2) ||
            (climbs && !hasRoomForLadder(level, first, stand)))
            return false;
        // Some ladders come up through their ledge, and others at its end.
        for (int more = climbs ? random.between(-1, 3) : 0, i = 1;
             i <= more && hasRoom(level, first - Cell{way * i, 0}); ++i)
            cells.push_back(first - Cell{way * i, 0});
        for (const Cell cell : cells)
            level[cell] = masonry().wall;
        if (climbs)
            fillBox(level, first, {1, rise}, static_cast<Tile>(std::countr_zero(m_hints.ladders)));
        return true;
    }

    bool hasRoomForLadder(const Level& level, Cell top, Cell foot) const
    {
        for (Cell cell = top; cell.y <= foot.y; ++cell.y) {
            if (!isAir(level, cell) || isLadder(level, cell + right) || isLadder(level, cell - right))
                return false;
        }
        return true;
    }

    void removeLedge(Level& level, Random& random) const
    {
        std::vector<Cell> cells = level.find(masonry().wall);
        std::erase_if(cells, [&](Cell cell) { return masonry().isWall(level, cell + down); });
        if (cells.empty())
            return;
        Cell cell = random.pick(cells);
        const auto isPart = [&](Cell part) {
            return level.contains(part) && (level[part] == masonry().wall || isLadder(level, part));
        };
        while (isPart(cell - right))
            --cell.x;
        for (; isPart(cell); ++cell.x) {
            for (Cell rung = cell + down; isLadder(level, rung) && isLadder(level, cell); ++rung.y)
                level[rung] = masonry().floor;
            level[cell] = masonry().floor;
        }
    }

    void changeLedgeEnd(Level& level, Random& random) const
    {
        constexpr int attempts = 40;
        for (int i = 0; i < attempts; ++i) {
            const Cell end = level.cellAt(random.below(level.area()));
            const Cell beyond = end + Cell{random.chance(0.5) ? 1 : -1, 0};
            if (level[end] != masonry().wall || !isAir(level, beyond))
                continue;
            if (random.chance(0.5))
                level[beyond] = masonry().wall;
            else
                level[end] = masonry().floor;
            return;
        }
    }

    LayoutHints m_hints;
};

} // namespace

std::unique_ptr<Layout> makeLedges(const Game& game)
{
    return std::make_unique<Ledges>(game);
}

} // namespace tilewright::layouts

#include "games/puzzlescript/design/seams.h"

#include <limits>

namespace tilewright::puzzlescript {
namespace {

/// Resizes along one axis. A line is a column, or a row.
class Seams
{
public:
    Seams(bool columns, const TileSet& tiles, const Looks& looks, Random& random)
        : m_columns(columns)
        , m_tiles(tiles)
        , m_looks(looks)
        , m_random(random)
    {}

    Level resized(Level level, int lines) const
    {
        while (linesOf(level) > lines)
            level = rebuilt(level, cheapest(level, &Seams::costOfDropping), -1);
        while (linesOf(level) < lines)
            level = rebuilt(level, cheapest(level, &Seams::costOfDoubling), 1);
        return level;
    }

private:
    int linesOf(const Level& level) const { return m_columns ? level.width() : level.height(); }
    int lengthOf(const Level& level) const { return m_columns ? level.height() : level.width(); }
    Cell cellAt(int line, int along) const { return m_columns ? Cell{line, along} : Cell{along, line}; }
    double oddness(Tile before, Tile after) const
    {
        return m_looks.oddness(before, m_columns ? 2 : 3, after);
    }

    int cheapest(const Level& level, double (Seams::*cost)(const Level&, int) const) const
    {
        std::pair best{std::numeric_limits<double>::infinity(), 0};
        for (int line = 0; line < linesOf(level); ++line)
            best = std::min(best, {(this->*cost)(level, line) + m_random.uniform(), line});
        return best.second;
    }

    double costOfDropping(const Level& level, int line) const
    {
        const bool isEdge = line == 0 || line + 1 == linesOf(level);
        double cost = 0;
        for (int along = 0; along < lengthOf(level); ++along) {
            const Tile tile = level[cellAt(line, along)];
            const Tile before = level[cellAt(line == 0 ? 1 : line - 1, along)];
            const Tile after = level.valueOr(cellAt(line + 1, along), before);
            cost += m_tiles.isBare(tile) ? 0 : 1.5;
            if (tile != before && tile != after)
                cost += isEdge ? 3 : 0.4;
            cost += isEdge ? 0 : 2 * oddness(before, after);
        }
        return cost;
    }

    /// A piece is doubled only where its bare ground would look wrong, as in the middle of a long block.
    Tile copyOf(const Level& level, int line, int along) const
    {
        const Tile tile = level[cellAt(line, along)];
        const Tile ground = m_tiles.makeupOf(tile).ground;
        const Tile after = level.valueOr(cellAt(line + 1, along), tile);
        const bool isOnEdge = along == 0 || along + 1 == lengthOf(level);
        return after == tile && (isOnEdge || oddness(tile, ground) + oddness(ground, tile) > 0) ? tile
                                                                                                : ground;
    }

    double costOfDoubling(const Level& level, int line) const
    {
        double cost = 0;
        for (int along = 0; along < lengthOf(level); ++along) {
            const Tile tile = level[cellAt(line, along)];
            const Tile copy = copyOf(level, line, along);
            cost += 2 * (oddness(tile, copy) + oddness(copy, level.valueOr(cellAt(line + 1, along), copy)));
            const bool isOnEdge = along == 0 || along + 1 == lengthOf(level) || line + 1 == linesOf(level);
            cost += copy == tile ? 0 : isOnEdge ? 3 : 0.3;
            cost += m_tiles.isWall(copy) ? 0.5 / lengthOf(level) : 0;
        }
        return cost;
    }

    Level rebuilt(const Level& level, int line, int change) const
    {
        Level result(m_columns ? Size{level.width() + change, level.height()}
                               : Size{level.width(), level.height() + change});
        for (int to = 0; to < linesOf(result); ++to) {
            const int from = to < line + (change > 0 ? 1 : 0) ? to : to - change;
            for (int along = 0; along < lengthOf(result); ++along)
                result[cellAt(to, along)] =
                    change > 0 && to == line + 1 ? copyOf(level, line, along) : level[cellAt(from, along)];
        }
        return result;
    }

    bool m_columns;
    const TileSet& m_tiles;
    const Looks& m_looks;
    Random& m_random;
};

} // namespace

Level resized(Level level, Size size, const TileSet& tiles, const Looks& looks, Random& random)
{
    level = Seams(true, tiles, looks, random).resized(std::move(level), size.width);
    return Seams(false, tiles, looks, random).resized(std::move(level), size.height);
}

} // namespace tilewright::puzzlescript

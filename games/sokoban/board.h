#pragma once

#include "games/sokoban/bitboard.h"
#include "games/sokoban/sokoban.h"

namespace tilewright::sokoban {

/// The solver searches from both ends: pushing crates from the start, and pulling them from the goals.
enum Side { Pushing, Pulling };

constexpr Side opposite(Side side)
{
    return side == Pushing ? Pulling : Pushing;
}

/// A level as bit sets, with the moves of the player and the crates.
template <int Words>
struct Board
{
    using Bits = Bitboard<Words>;

    /// Whether a level, with its guard column, fits into this many words.
    static bool fits(Size size)
    {
        const int rowBits = size.width + 1;
        return rowBits * size.height - 1 <= 64 * Words && rowBits < (Words == 1 ? 64 : 128);
    }

    explicit Board(const Level& level) : stride(level.width() + 1), cellCount(stride * level.height() - 1)
    {
        for (int i = 0; i < level.area(); ++i) {
            const int cell = i + i / level.width();
            if (level[i] != Wall)
                floor.flip(cell);
            if (hasCrate(level[i]))
                starts.flip(cell);
            if (hasGoal(level[i]))
                goals.flip(cell);
            if (hasPlayer(level[i]))
                player = cell;
        }
    }

    Cell cellAt(int cell) const { return {cell % stride, cell / stride}; }
    int offset(int direction) const
    {
        return directionSteps[direction].x + directionSteps[direction].y * stride;
    }

    /// Where the crates stand when a side begins, and where it must bring them.
    const Bits& origins(Side side) const { return side == Pushing ? starts : goals; }
    const Bits& destinations(Side side) const { return origins(opposite(side)); }

    Bits moved(const Bits& cells, int direction) const
    {
        const int by = direction % 2 == 0 ? 1 : stride;
        return direction < 2 ? cells.lowered(by) : cells.raised(by);
    }

    Bits neighbours(const Bits& cells) const
    {
        return cells.lowered(1) | cells.raised(1) | cells.lowered(stride) | cells.raised(stride);
    }

    /// The cells of `open` that can be walked to from `cells`, with those cells themselves.
    Bits flood(Bits cells, const Bits& open) const
    {
        for (Bits edge = cells; edge.any(); cells |= edge)
            edge = (neighbours(edge) & open).without(cells);
        return cells;
    }

    /// The steps of the shortest walk between two cells, or -1.
    int walkLength(int from, int to, Bits open) const
    {
        int steps = 0;
        for (Bits edge = Bits::of(from); edge.any(); ++steps) {
            if (edge.has(to))
                return steps;
            open = open.without(edge);
            edge = neighbours(edge) & open;
        }
        return -1;
    }

    /// Where single crates on these cells can be after one move, with the player kept to `floor`.
    Bits crateSteps(const Bits& crates, Side side) const
    {
        Bits result;
        for (int direction = 0; direction < 4; ++direction) {
            if (side == Pushing)
                result |= moved(crates & moved(floor, direction), direction);
            else
                result |= moved(crates, direction) & moved(floor, direction ^ 2);
        }
        return result & floor;
    }

    /// Every cell that a crate could get to from these, were it alone.
    Bits crateRange(Bits cells, Side side) const
    {
        for (Bits edge = cells; edge.any(); cells |= edge)
            edge = crateSteps(edge, side).without(cells);
        return cells;
    }

    /// The crates that can never move again, whatever the others do. Crates may enter only `live` cells.
    Bits frozen(Bits crates, const Bits& live, Side side) const
    {
        for (;;) {
            const Bits open = floor.without(crates);
            const Bits room = live.without(crates);
            Bits movable;
            for (int direction = 0; direction < 4; ++direction) {
                if (side == Pushing)
                    movable |= moved(room, direction) & moved(open, direction ^ 2);
                else
                    movable |= moved(room & moved(open, direction), direction);
            }
            if (!(crates & movable).any())
                return crates;
            crates = crates.without(movable);
        }
    }

    int stride;
    int cellCount;
    Bits floor;
    Bits starts;
    Bits goals;
    int player = 0;
};

} // namespace tilewright::sokoban

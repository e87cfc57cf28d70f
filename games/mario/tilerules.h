#pragma once

#include "games/mario/tiles.h"

namespace tilewright::mario {

// The playability test of the VGLC (Summerville et al. 2016): the player is one cell, and enemies are
// ignored.

enum class Rules {
    /// Every solid tile is solid, and the player starts on the ground.
    Strict,
    /// As the TRP paper's figures were measured: some solid tiles are air, and the start is a fixed cell.
    Paper
};

inline constexpr int startColumn = 2;

struct Fall
{
    char letter = ' ';
    Cell offset;
    /// In tenths of a step.
    int cost = 0;
};

inline constexpr int stepCost = 10;
inline constexpr std::array<Fall, 5> falls{
    {{'d', {0, 1}, 10}, {'n', {1, 1}, 14}, {'p', {-1, 1}, 14}, {'N', {1, 2}, 20}, {'P', {-1, 2}, 20}}};

/// The letters that begin the five arcs to the right, and then the five to the left.
inline constexpr std::string_view jumpLetters = "1234567890";
inline constexpr char nextStepLetter = '^';

/// A jump's cells, as offsets from the take-off when it goes to the right.
struct Arc
{
    int length = 0;
    std::array<Cell, 12> offsets;
};

inline constexpr std::array<Arc, 5> arcs{{{5, {{{0, -1}, {0, -2}, {1, -3}, {1, -4}, {0, -4}}}},
                                          {5, {{{0, -1}, {0, -2}, {0, -3}, {0, -4}, {1, -4}}}},
                                          {5, {{{1, -1}, {1, -2}, {1, -3}, {1, -4}, {2, -4}}}},
                                          {12,
                                           {{{1, -1},
                                             {1, -2},
                                             {2, -2},
                                             {2, -3},
                                             {3, -3},
                                             {3, -4},
                                             {4, -4},
                                             {5, -3},
                                             {6, -3},
                                             {7, -3},
                                             {8, -2},
                                             {8, -1}}}},
                                          {12,
                                           {{{1, -1},
                                             {1, -2},
                                             {2, -2},
                                             {2, -3},
                                             {3, -3},
                                             {3, -4},
                                             {4, -4},
                                             {5, -4},
                                             {6, -3},
                                             {7, -3},
                                             {8, -2},
                                             {8, -1}}}}}};

/// The cell that a step of one of the ten jumps ends in. Nothing once the arc is over.
constexpr std::optional<Cell> jumpCell(Cell takeOff, int jump, int step)
{
    const Arc& arc = arcs[jump % arcs.size()];
    if (step >= arc.length)
        return std::nullopt;
    const Cell offset = arc.offsets[step];
    return takeOff + Cell{jump < std::ssize(arcs) ? offset.x : -offset.x, offset.y};
}

/// One way from a cell to another: a walk, a fall, or the first `steps` steps of a jump.
struct Hop
{
    Cell to;
    char letter = ' ';
    int steps = 1;
    int cost = 0;
    bool jumps = false;
};

/// A level as the test sees it. It refers to the level, which must outlive it.
class TileRules
{
public:
    TileRules(const Level& level, Rules rules)
        : m_level(level)
        , m_rules(rules)
        , m_solids(rules == Rules::Strict ? solids | maskOf(Platform)
                                          : solids & ~(filledBricks | maskOfEach({Spent, Cannon})))
    {}

    const Level& level() const { return m_level; }
    bool isSolid(Cell cell) const { return m_level.contains(cell) && holds(m_solids, m_level[cell]); }
    bool isFree(Cell cell) const { return m_level.contains(cell) && !holds(m_solids, m_level[cell]); }
    bool stands(Cell cell) const { return isSolid(cell + Cell{0, 1}); }
    bool isGoal(Cell cell) const { return cell.x == m_level.width() - 1; }
    bool isBottom(Cell cell) const { return cell.y == m_level.height() - 1; }

    std::optional<Cell> start() const
    {
        if (m_rules == Rules::Paper) {
            const Cell fixed{startColumn, m_level.height() - 3};
            return m_level.contains(fixed) ? std::optional(fixed) : std::nullopt;
        }
        for (Cell cell{startColumn, m_level.height() - 2}; cell.y >= 0; --cell.y) {
            if (isFree(cell) && stands(cell))
                return cell;
        }
        return std::nullopt;
    }

    /// A jump can be given up at any step, so every cell along it is a hop of its own, and a search needs no
    /// state but the cell.
    template <typename Visit>
    void forEachHop(Cell from, bool standing, const Visit& visit) const
    {
        if (isBottom(from))
            return;
        if (!standing) {
            for (const Fall& fall : falls) {
                if (isFree(from + fall.offset))
                    visit(Hop{from + fall.offset, fall.letter, 1, fall.cost});
            }
            return;
        }
        for (const int side : {1, -1}) {
            if (isFree(from + Cell{side, 0}))
                visit(Hop{from + Cell{side, 0}, side > 0 ? 'r' : 'l', 1, stepCost});
        }
        for (int jump = 0; jump < std::ssize(jumpLetters); ++jump) {
            for (int step = 0;; ++step) {
                const auto cell = jumpCell(from, jump, step);
                if (!cell || !isFree(*cell))
                    break;
                visit(Hop{*cell, jumpLetters[jump], step + 1, (step + 1) * stepCost, true});
            }
        }
    }

private:
    const Level& m_level;
    Rules m_rules;
    TileMask m_solids;
};

} // namespace tilewright::mario

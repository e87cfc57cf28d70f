#include "games/mario/mending.h"

#include <queue>

namespace tilewright::mario {
namespace {

// A block that joins others looks least out of place, and a hole in a pipe or a cannon most.
constexpr int joinedBlockCost = 10;
constexpr int floatingBlockCost = 14;
constexpr int diggingCost = 12;
constexpr int breakingCost = 30;

/// The cheapest path through a level on which the player may put a block under his feet, or dig one away.
class WaySearch
{
public:
    WaySearch(const Sketch& sketch, Rules rules)
        : m_sketch(sketch)
        , m_rules(sketch.level, rules)
        , m_arrivals(2 * static_cast<size_t>(sketch.level.area()))
    {}

    std::optional<Level> run(Cell start)
    {
        reach(-1, 0, start, false, std::nullopt);
        while (!m_open.empty()) {
            const auto [cost, state] = m_open.top();
            m_open.pop();
            if (cost > m_arrivals[state].cost)
                continue;
            if (m_rules.isGoal(cellOf(state)))
                return withEditsUpTo(state);
            expand(state);
        }
        return std::nullopt;
    }

private:
    /// A state is a cell, and whether a block was put under it.
    struct Arrival
    {
        int cost = std::numeric_limits<int>::max();
        int from = -1;
        std::optional<Cell> edited;
    };

    Cell cellOf(int state) const { return m_sketch.level.cellAt(state / 2); }

    bool mayEdit(Cell cell) const
    {
        return m_sketch.level.contains(cell) && !m_sketch.isLocked(cell) && m_sketch.level[cell] != Start &&
               m_sketch.level[cell] != Flag;
    }

    void reach(int from, int cost, Cell cell, bool built, std::optional<Cell> edited)
    {
        const int state = 2 * m_sketch.level.indexOf(cell) + (built ? 1 : 0);
        if (cost < m_arrivals[state].cost) {
            m_arrivals[state] = {cost, from, edited};
            m_open.emplace(cost, state);
        }
    }

    void expand(int state)
    {
        const Cell cell = cellOf(state);
        const Cell below = cell + Cell{0, 1};
        const int cost = m_arrivals[state].cost;
        const bool standing = state % 2 == 1 || m_rules.stands(cell);
        m_rules.forEachHop(cell, standing,
                           [&](const Hop& hop) { reach(state, cost, hop.to, false, std::nullopt); });
        if (!standing) {
            const bool joins =
                std::ranges::any_of(directionSteps, [&](Cell step) { return m_rules.isSolid(below + step); });
            if (mayEdit(below))
                reach(state, cost + (joins ? joinedBlockCost : floatingBlockCost), cell, true, below);
            return;
        }
        for (const Cell offset : {Cell{1, 0}, {1, -1}, {0, -1}, {-1, 0}, {0, 1}}) {
            const Cell next = cell + offset;
            if (m_rules.isSolid(next) && mayEdit(next) && !m_rules.isBottom(next)) {
                const bool breaks = holds(pipes | cannons, m_sketch.level[next]);
                reach(state, cost + (breaks ? breakingCost : diggingCost), next, false, next);
            }
        }
    }

    Level withEditsUpTo(int end) const
    {
        Level level = m_sketch.level;
        for (int state = end; state >= 0; state = m_arrivals[state].from) {
            if (const auto cell = m_arrivals[state].edited)
                level[*cell] = m_rules.isSolid(*cell) ? Air : cell->y >= level.height() - 2 ? Ground : Block;
        }
        return level;
    }

    const Sketch& m_sketch;
    TileRules m_rules;
    std::vector<Arrival> m_arrivals;
    std::priority_queue<std::pair<int, int>, std::vector<std::pair<int, int>>, std::greater<>> m_open;
};

/// Keeps the leftmost start and the rightmost flag, unless others are locked.
void dropStrayMarkers(Sketch& sketch)
{
    for (const Tile marker : {Start, Flag}) {
        std::vector<Cell> cells = sketch.level.find(marker);
        std::ranges::sort(cells, {}, [&](Cell cell) {
            return std::pair(!sketch.isLocked(cell), marker == Start ? cell.x : -cell.x);
        });
        for (size_t i = 1; i < cells.size(); ++i)
            sketch.level[cells[i]] = sketch.isLocked(cells[i]) ? marker : Tile{Air};
    }
}

/// Makes the lowest place to start from that one change can make, or else two.
void makeStart(Sketch& sketch, Rules rules)
{
    const TileRules seen(sketch.level, rules);
    for (const int allowed : {1, 2}) {
        for (Cell cell{startColumn, sketch.level.height() - 2}; cell.y >= 0; --cell.y) {
            const Cell below = cell + Cell{0, 1};
            const bool digs = seen.isSolid(cell);
            const bool builds = seen.isFree(below);
            if ((digs && sketch.isLocked(cell)) || (builds && sketch.isLocked(below)) ||
                (digs ? 1 : 0) + (builds ? 1 : 0) != allowed)
                continue;
            if (digs)
                sketch.level[cell] = Air;
            if (builds)
                sketch.level[below] = Ground;
            return;
        }
    }
}

} // namespace

std::optional<Level> openWay(const Sketch& sketch, Rules rules)
{
    // An edit can spoil an earlier part of the way, so the search is repeated until it needs none.
    constexpr int rounds = 6;

    Sketch current = sketch;
    dropStrayMarkers(current);
    for (int round = 0; round < rounds; ++round) {
        if (!TileRules(current.level, rules).start())
            makeStart(current, rules);
        const auto start = TileRules(current.level, rules).start();
        auto opened = start ? WaySearch(current, rules).run(*start) : std::nullopt;
        // Real play begins at the marker, which the test ignores.
        if (const std::vector<Cell> marked = current.level.find(Start);
            opened == current.level && !marked.empty())
            opened = WaySearch(current, rules).run(marked.front()).value_or(current.level);
        if (!opened || *opened == current.level)
            return opened;
        for (const Cell cell : changedCells(current.level, *opened))
            current.locks[cell] = Lock::Locked;
        current.level = *std::move(opened);
    }
    return std::nullopt;
}

} // namespace tilewright::mario

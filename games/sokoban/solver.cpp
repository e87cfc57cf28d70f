#include "games/sokoban/solver.h"

#include "core/distances.h"
#include "games/sokoban/greedysearch.h"
#include "games/sokoban/large/largesolver.h"
#include "games/sokoban/large/shortening.h"
#include "games/sokoban/large/walking.h"
#include "games/sokoban/optimalsearch.h"

namespace tilewright::sokoban {
namespace {

/// The smallest rectangle round what the player can reach, and round any crate or goal that is out of place.
std::pair<Cell, Size> relevantWindow(const Level& level)
{
    const Grid<int> distances = walkingDistances(level, level.where(hasPlayer).front(), maskOf(Wall));
    Cell first{level.width(), level.height()};
    Cell last;
    for (int i = 0; i < level.area(); ++i) {
        if (distances[i] != unreachable || level[i] == Crate || level[i] == Goal) {
            const Cell cell = level.cellAt(i);
            first = {std::min(first.x, cell.x), std::min(first.y, cell.y)};
            last = {std::max(last.x, cell.x), std::max(last.y, cell.y)};
        }
    }
    return {first, {last.x - first.x + 1, last.y - first.y + 1}};
}

/// The searches for one level, each of which is tried only if those before have left something open.
template <int Words>
class Attempt
{
public:
    Attempt(const Level& level, const Puzzle<Words>& puzzle, const Budget& budget,
            const std::stop_token& stop)
        : m_level(level)
        , m_puzzle(puzzle)
        , m_budget(budget)
        , m_stop(stop)
    {}

    Analysis decide()
    {
        searchForShortest();
        if (m_end == SearchEnd::GaveUp && m_budget.acceptsNonOptimal && !m_stop.stop_requested()) {
            searchForAny();
            m_analysis.optimal = m_end != SearchEnd::Solved;
        }
        if (m_end == SearchEnd::Solved) {
            m_analysis.verdict = Verdict::Playable;
            return std::move(m_analysis);
        }
        m_analysis.solution.clear();
        m_analysis.defects = 1;
        if (m_end == SearchEnd::Exhausted) {
            m_analysis.verdict = Verdict::Unplayable;
            m_analysis.reason = "no order of pushes gets every crate onto a goal";
            m_analysis.faults = m_level.find(Crate);
        } else {
            m_analysis.reason =
                m_stop.stop_requested() ? "the search was cancelled" : "the search ran out of budget";
        }
        return std::move(m_analysis);
    }

private:
    /// Of the budget: for a first try at the shortest solution, and for shortening another.
    static constexpr int smallShare = 8;

    void searchForShortest()
    {
        // With so many crates, eight times the nodes raise the bound by only a few moves.
        constexpr int manyCrates = 8;
        constexpr double hopelessRatio = 1.8;

        OptimalSearch<Words> search(m_puzzle);
        const bool mayLookAhead = m_budget.acceptsNonOptimal && m_puzzle.board().starts.count() >= manyCrates;
        m_end = search.run(m_budget.nodes / (mayLookAhead ? smallShare : 1), m_stop);
        if (mayLookAhead && m_end == SearchEnd::GaveUp) {
            if (!search.graph().bestLength())
                searchByHauls();
            const bool isBeyondProof =
                static_cast<double>(m_analysis.solution.size()) > hopelessRatio * search.leastMoves();
            if (m_end != SearchEnd::Exhausted && !isBeyondProof)
                m_end = search.run(m_budget.nodes, m_stop);
        }
        takeFrom(search.graph());
    }

    /// The search for the shortest may have met a solution that it had no budget left to prove so.
    void searchForAny()
    {
        if (m_analysis.solution.empty() && !m_hasHauled)
            searchByHauls();
        // This one sees far more positions for the same nodes, which tells in a small and crowded level.
        if (m_analysis.solution.empty() && m_end == SearchEnd::GaveUp) {
            GreedySearch<Words> search(m_puzzle);
            m_end = search.run(m_budget.nodes, m_stop);
            takeFrom(search.graph());
            shorten();
        }
        if (!m_analysis.solution.empty())
            m_end = SearchEnd::Solved;
    }

    void takeFrom(const SearchGraph<Words>& graph)
    {
        m_analysis.nodes += graph.nodes();
        if (graph.bestLength() &&
            (m_analysis.solution.empty() || *graph.bestLength() <= std::ssize(m_analysis.solution)))
            m_analysis.solution = graph.solution();
    }

    /// A solution from here leaves `m_end` open, since it may not be the shortest.
    void searchByHauls()
    {
        m_hasHauled = true;
        const Warehouse warehouse = warehouseOfPuzzle();
        Effort effort(m_budget.nodes, m_stop);
        const PushSearch found = searchByFeatures(warehouse, effort);
        m_analysis.nodes += effort.nodes();
        m_analysis.solution = movesOf(warehouse, found.pushes);
        if (found.end == SearchEnd::Exhausted)
            m_end = found.end;
        shorten();
    }

    void shorten()
    {
        if (m_analysis.solution.empty())
            return;
        Effort effort(m_budget.nodes / smallShare, m_stop);
        m_analysis.solution = shortened(warehouseOfPuzzle(), std::move(m_analysis.solution), effort);
        m_analysis.nodes += effort.nodes();
    }

    /// Without the crates and the floor that the puzzle has found to be as good as wall.
    Warehouse warehouseOfPuzzle() const
    {
        const Board<Words>& board = m_puzzle.board();
        Level plain(m_level.size(), Wall);
        board.floor.forEach([&](int cell) { plain[board.cellAt(cell)] = m_level[board.cellAt(cell)]; });
        return Warehouse(plain);
    }

    const Level& m_level;
    const Puzzle<Words>& m_puzzle;
    const Budget& m_budget;
    const std::stop_token& m_stop;
    Analysis m_analysis;
    SearchEnd m_end = SearchEnd::GaveUp;
    bool m_hasHauled = false;
};

template <int Words>
Analysis solveOn(const Level& level, const Budget& budget, const std::stop_token& stop)
{
    const Puzzle<Words> puzzle(level);
    return puzzle.fault() ? *puzzle.fault() : Attempt<Words>(level, puzzle, budget, stop).decide();
}

template <int Words, int... Wider>
Analysis solveOnNarrowest(const Level& level, const Budget& budget, const std::stop_token& stop)
{
    if (Board<Words>::fits(level.size()))
        return solveOn<Words>(level, budget, stop);
    if constexpr (sizeof...(Wider) > 0)
        return solveOnNarrowest<Wider...>(level, budget, stop);
    else
        return {.reason = "the level is larger than the solver's limit of 64x64", .defects = 1};
}

} // namespace

Analysis findSolution(const Level& level, const Budget& budget, const std::stop_token& stop)
{
    if (Board<1>::fits(level.size()))
        return solveOn<1>(level, budget, stop);
    const auto [origin, size] = relevantWindow(level);
    Analysis analysis = solveOnNarrowest<1, 2, 4, 8, 24, 70>(level.window(origin, size), budget, stop);
    for (Cell& fault : analysis.faults)
        fault = fault + origin;
    return analysis;
}

} // namespace tilewright::sokoban

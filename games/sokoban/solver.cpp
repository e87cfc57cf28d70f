#include "games/sokoban/solver.h"

#include "core/distances.h"
#include "games/sokoban/greedysearch.h"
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

/// Runs one search, and adds what it found to the analysis. Its memory is freed before the next one starts.
template <typename Search, int Words>
SearchEnd search(const Puzzle<Words>& puzzle, const Budget& budget, const std::stop_token& stop,
                 Analysis& analysis)
{
    Search searcher(puzzle);
    const SearchEnd end = searcher.run(budget.nodes, stop);
    analysis.nodes += searcher.graph().nodes();
    if (searcher.graph().bestLength())
        analysis.solution = searcher.graph().solution();
    return end;
}

template <int Words>
Analysis solveOn(const Level& level, const Budget& budget, const std::stop_token& stop)
{
    const Puzzle<Words> puzzle(level);
    if (puzzle.fault())
        return *puzzle.fault();

    Analysis analysis;
    SearchEnd end = search<OptimalSearch<Words>>(puzzle, budget, stop, analysis);
    if (end == SearchEnd::GaveUp && budget.acceptsNonOptimal && !stop.stop_requested()) {
        // The optimal search may have met a solution that it had no budget left to prove shortest.
        end = analysis.solution.empty() ? search<GreedySearch<Words>>(puzzle, budget, stop, analysis)
                                        : SearchEnd::Solved;
        analysis.optimal = end != SearchEnd::Solved;
    }
    if (end == SearchEnd::Solved) {
        analysis.verdict = Verdict::Playable;
        return analysis;
    }
    analysis.solution.clear();
    analysis.defects = 1;
    if (end == SearchEnd::Exhausted) {
        analysis.verdict = Verdict::Unplayable;
        analysis.reason = "no order of pushes gets every crate onto a goal";
        analysis.faults = level.find(Crate);
    } else {
        analysis.reason = stop.stop_requested() ? "the search was cancelled" : "the search ran out of budget";
    }
    return analysis;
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

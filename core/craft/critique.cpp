#include "core/craft/critique.h"

#include "core/craft/craft.h"
#include "core/craft/positiongraph.h"
#include "core/playthrough.h"
#include "core/text.h"

#include <fmt/format.h>

#include <algorithm>

namespace tilewright {
namespace {

constexpr int mostCriticisedPositions = 150'000;

class Critic
{
public:
    Critic(const Game& game, const CheckedLevel& playable, const std::stop_token& stop)
        : m_game(game)
        , m_playable(playable)
        , m_level(playable.level)
        , m_stop(stop)
    {}

    Remark clutter(const Locks& locks) const
    {
        const Clutter found = clutterOf(m_game, m_playable, locks);
        if (found.empty())
            return {"Nothing is sealed off or idle."};
        Remark remark{"The level has " + found.describe() + ", which Tidy can clear away.", found.sealed};
        remark.cells.insert(remark.cells.end(), found.idle.begin(), found.idle.end());
        return remark;
    }

    Remark unusedFloor() const
    {
        constexpr size_t mostSolutions = 3000;
        std::vector<std::string> solutions = graph().shortestSolutions(mostSolutions);
        const bool knowsAll = !solutions.empty();
        solutions.push_back(m_playable.analysis.solution);
        std::vector<Cell> cells = openCells();
        for (const std::string& solution : solutions) {
            const Grid<std::uint8_t> used = cellsOfSolution(m_game, {m_level, {.solution = solution}});
            std::erase_if(cells, [&used](Cell cell) { return used[cell] != 0; });
        }
        if (cells.empty())
            return {"Every open cell is used on the way to a win."};
        const std::string count = counted(std::ssize(cells), "marked cell");
        return {knowsAll
                    ? "No shortest solution uses the " + count + "."
                    : "The solution that is shown does not use the " + count + "; others were not all tried.",
                cells};
    }

    /// A crate can come back from just those cells to which it can be pulled from a goal.
    Remark deadCells() const
    {
        const TileMask walls = m_game.tilesOf(TileKind::Solid);
        const auto isOpen = [&](Cell cell) { return m_level.contains(cell) && !holds(walls, m_level[cell]); };
        // A tile that the hints do not name may be a goal with something on it.
        const LayoutHints& hints = *m_game.info().layout;
        const TileMask neverGoals = hints.player | hints.crates | hints.destinations() | hints.threats |
                                    m_game.tilesOf(TileKind::Floor) | walls;
        std::vector<Cell> live =
            m_level.where([&](Tile tile) { return holds(hints.targets | ~neverGoals, tile); });
        for (size_t next = 0; next < live.size(); ++next) {
            for (const Cell step : directionSteps) {
                const Cell from = live[next] + step;
                if (isOpen(from) && isOpen(from + step) && std::ranges::count(live, from) == 0)
                    live.push_back(from);
            }
        }
        std::vector<Cell> cells = openCells();
        std::erase_if(cells, [&live](Cell cell) { return std::ranges::count(live, cell) > 0; });
        if (cells.empty())
            return {"A crate can reach a goal from every cell."};
        return {"A crate can never come back to a goal from the " +
                    counted(std::ssize(cells), "marked cell") + ".",
                cells};
    }

    Remark mistakes() const
    {
        constexpr size_t mostTried = 40;
        constexpr size_t mostShown = 3;
        constexpr size_t longestOfSeveral = 8;
        Remark remark;
        size_t first = 0;
        for (const std::string& mistake : graph().temptingMistakes(m_playable.analysis.solution, mostTried)) {
            std::vector<Cell> route = routeOf(m_game.play(m_level), mistake);
            // Several long routes would hide each other.
            if (remark.cells.size() == mostShown || (first > 0 && mistake.size() > longestOfSeveral))
                break;
            if (std::ranges::count(remark.cells, route.back()) > 0)
                continue;
            first = first == 0 ? mistake.size() : first;
            remark.cells.push_back(route.back());
            remark.routes.push_back(std::move(route));
        }
        remark.sentence = remark.cells.empty()
                              ? "No move was found that looks like progress and loses the level."
                              : fmt::format("Each marked step looks like progress and loses the level, the "
                                            "first of them on move {}.",
                                            first);
        return remark;
    }

    /// Walls up each cell of the solution in turn, and keeps the win that strays furthest.
    Remark secondWay() const
    {
        const Grid<std::uint8_t> usual = cellsOfSolution(m_game, m_playable);
        const std::vector<Cell> onTheWay = usual.find(1);
        const TileMask floors = m_game.tilesOf(TileKind::Floor);
        Remark best;
        size_t moves = 0;
        for (const Cell cell : onTheWay) {
            if (!holds(floors, m_level[cell]) || m_stop.stop_requested())
                continue;
            Level blocked = m_level;
            blocked[cell] = m_game.firstTile(TileKind::Solid);
            const Analysis other = m_game.decide(blocked, Budget::quick(), m_stop);
            if (!other.playable() || !winsWith(m_game.play(m_level), other.solution))
                continue;
            std::vector<Cell> fresh = cellsOfSolution(m_game, {m_level, other}).find(1);
            std::erase_if(fresh, [&](Cell each) { return usual[each] != 0; });
            // A step round the new wall is the same way.
            const bool strays =
                std::ranges::any_of(fresh, [&](Cell each) { return stepsToNearest(each, onTheWay) > 1; });
            if (strays && fresh.size() > best.cells.size()) {
                best = {{}, std::move(fresh), {routeOf(m_game.play(m_level), other.solution)}};
                moves = other.solution.size();
            }
        }
        best.sentence = best.cells.empty()
                            ? "No second way to win was found."
                            : fmt::format("A second way wins in {} moves against {}, through the {}.", moves,
                                          m_playable.analysis.solution.size(),
                                          counted(std::ssize(best.cells), "marked cell"));
        return best;
    }

private:
    PositionGraph graph() const { return {*m_game.positions(m_level), mostCriticisedPositions, m_stop}; }

    std::vector<Cell> openCells() const { return joinedToPlayer(m_game, m_level).find(1); }

    const Game& m_game;
    const CheckedLevel& m_playable;
    const Level& m_level;
    std::stop_token m_stop;
};

} // namespace

bool hasTopic(const Game& game, Remark::Topic topic)
{
    const std::optional<LayoutHints>& hints = game.info().layout;
    if (topic == Remark::Topic::DeadCells)
        return hints && hints->ground == LayoutHints::Ground::Warehouse && hints->targets != 0;
    return game.info().difficultyMetric.has_value();
}

Remark remarkOn(Remark::Topic topic, const Game& game, const CheckedLevel& playable, const Locks& locks,
                const std::stop_token& stop)
{
    const Critic critic(game, playable, stop);
    switch (topic) {
    case Remark::Topic::Clutter:
        return critic.clutter(locks);
    case Remark::Topic::UnusedFloor:
        return critic.unusedFloor();
    case Remark::Topic::DeadCells:
        return critic.deadCells();
    case Remark::Topic::Mistakes:
        return critic.mistakes();
    case Remark::Topic::SecondWay:
        break;
    }
    return critic.secondWay();
}

} // namespace tilewright

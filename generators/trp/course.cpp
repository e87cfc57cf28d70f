#include "generators/trp/course.h"

#include "core/distances.h"

namespace tilewright::trp {
namespace {

/// Reaching a goal must be worth more than a step, even where the next one lies straight behind it.
constexpr float goalBonus = 2;

Grid<int> stepsTo(const Level& level, std::span<const Cell> goals, TileMask blocking)
{
    Grid<int> nearest(level.size(), level.area());
    for (const Cell goal : goals) {
        const Grid<int> steps = walkingDistances(level, goal, blocking);
        for (int i = 0; i < level.area(); ++i)
            nearest[i] = steps[i] == unreachable ? nearest[i] : std::min(nearest[i], steps[i]);
    }
    return nearest;
}

} // namespace

Course::Course(const Game& game, const Level& level, const SearchKit& kit)
    : m_level(level)
    , m_legs(kit.goals.size())
{
    const TileMask walls = kit.distance == SearchKit::Distance::Walking ? game.tilesOf(TileKind::Solid) : 0;
    for (auto i = std::ssize(m_legs) - 1; i >= 0; --i) {
        const Goal& goal = kit.goals[i];
        Leg& leg = m_legs[i];
        const std::vector<Cell> cells = level.where([&](Tile tile) { return holds(goal.tiles, tile); });
        if (goal.byColumn)
            leg.column = static_cast<float>(cells.empty() ? level.width() - 1
                                                          : std::ranges::max(cells, {}, &Cell::x).x);
        else
            leg.steps = stepsTo(level, cells, walls);
        if (i + 1 == std::ssize(m_legs))
            continue;
        // From the worst of this leg's ends, so that reaching any of them is progress.
        float furthest = 0;
        for (const Cell cell : cells)
            furthest = std::max(furthest, distanceOn(m_legs[i + 1], Point::centreOf(cell)));
        leg.afterwards = goalBonus + furthest + m_legs[i + 1].afterwards;
    }
}

float Course::distanceOn(const Leg& leg, Point point) const
{
    if (isBelowLevel(point))
        return static_cast<float>(m_level.area());
    if (leg.steps.empty())
        return std::max(0.0F, leg.column - point.x);
    return static_cast<float>(leg.steps[point.nearestCellIn(m_level.size())]);
}

} // namespace tilewright::trp

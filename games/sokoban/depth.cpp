#include "games/sokoban/depth.h"

#include "games/sokoban/matching.h"
#include "games/sokoban/sokoban.h"
#include "games/sokoban/solution.h"

#include <numeric>
#include <utility>

namespace tilewright::sokoban {
namespace {

struct CratePush
{
    /// Among the level's crates, in reading order.
    size_t crate = 0;
    Cell to;
};

std::vector<CratePush> pushesIn(const Level& level, std::string_view solution)
{
    std::vector<Cell> crates = level.where(hasCrate);
    Cell player = level.where(hasPlayer).front();
    std::vector<CratePush> pushes;
    for (const char move : solution) {
        const Cell step = directionSteps[*directionOf(move)];
        player = player + step;
        if (const auto crate = std::ranges::find(crates, player); crate != crates.end()) {
            *crate = player + step;
            pushes.push_back({static_cast<size_t>(crate - crates.begin()), *crate});
        }
    }
    return pushes;
}

int matchingCost(std::span<const Cell> crates, std::span<const Grid<int>> pushesToGoals)
{
    std::vector<int> costs;
    for (const Cell crate : crates) {
        for (const Grid<int>& pushes : pushesToGoals)
            costs.push_back(pushes[crate]);
    }
    // The prices of a cheapest matching add up to its cost.
    const Matching matching = cheapestMatching(costs, static_cast<int>(crates.size()));
    return std::reduce(matching.rowPrices.begin(), matching.rowPrices.end()) +
           std::reduce(matching.columnPrices.begin(), matching.columnPrices.end());
}

} // namespace

Grid<int> lonePushesTo(const Level& level, Cell goal)
{
    Grid<int> pushes(level.size(), Matching::forbidden);
    pushes[goal] = 0;
    std::vector<Cell> queue{goal};
    for (size_t next = 0; next < queue.size(); ++next) {
        for (const Cell step : directionSteps) {
            const Cell from = queue[next] + step;
            if (level.valueOr(from, Wall) != Wall && level.valueOr(from + step, Wall) != Wall &&
                pushes[from] == Matching::forbidden) {
                pushes[from] = pushes[queue[next]] + 1;
                queue.push_back(from);
            }
        }
    }
    return pushes;
}

Depth depthOf(const Level& level, std::string_view solution)
{
    std::vector<Grid<int>> pushesToGoals;
    for (const Cell goal : level.where(hasGoal))
        pushesToGoals.push_back(lonePushesTo(level, goal));
    std::vector<Cell> crates = level.where(hasCrate);
    int cost = matchingCost(crates, pushesToGoals);
    std::optional<size_t> last;
    Depth depth{.pushedCrates = countPushedCrates(level, solution)};
    for (const auto [crate, to] : pushesIn(level, solution)) {
        depth.crateChanges += std::exchange(last, crate) != crate ? 1 : 0;
        crates[crate] = to;
        const int before = std::exchange(cost, matchingCost(crates, pushesToGoals));
        depth.pushesAway += cost > before ? 1 : 0;
    }
    return depth;
}

std::vector<Cell> unpushedCrates(const Level& level, std::string_view solution)
{
    const std::vector<Cell> crates = level.where(hasCrate);
    const std::vector<CratePush> pushes = pushesIn(level, solution);
    std::vector<Cell> unpushed;
    for (size_t crate = 0; crate < crates.size(); ++crate) {
        if (std::ranges::count(pushes, crate, &CratePush::crate) == 0)
            unpushed.push_back(crates[crate]);
    }
    return unpushed;
}

} // namespace tilewright::sokoban

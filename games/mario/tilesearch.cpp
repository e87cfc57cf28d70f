#include "games/mario/tilesearch.h"

#include <queue>

namespace tilewright::mario {
namespace {

/// A path's cost in the high bits and its jumps in the low ones, so that one comparison ranks by both.
using Cost = std::int64_t;
constexpr int jumpBits = 16;

struct Arrival
{
    Cost cost = std::numeric_limits<Cost>::max();
    int from = -1;
    char letter = ' ';
    std::uint8_t steps = 0;
};

std::string movesTo(const Grid<Arrival>& arrivals, int end)
{
    std::string moves;
    for (int index = end; arrivals[index].from >= 0; index = arrivals[index].from) {
        moves.append(arrivals[index].steps - 1, nextStepLetter);
        moves += arrivals[index].letter;
    }
    std::ranges::reverse(moves);
    return moves;
}

} // namespace

TileSearch searchTiles(const TileRules& rules, Cell start)
{
    TileSearch result{.furthest = start};
    Grid<Arrival> arrivals(rules.level().size());
    using Entry = std::pair<Cost, int>;
    std::priority_queue<Entry, std::vector<Entry>, std::greater<>> open;
    arrivals[start].cost = 0;
    open.emplace(0, arrivals.indexOf(start));
    while (!open.empty()) {
        const Cost cost = open.top().first;
        const int index = open.top().second;
        open.pop();
        if (cost > arrivals[index].cost)
            continue;
        ++result.nodes;
        const Cell cell = arrivals.cellAt(index);
        if (rules.isGoal(cell)) {
            result.solution = movesTo(arrivals, index);
            break;
        }
        const bool standing = rules.stands(cell);
        if (standing && cell.x > result.furthest.x)
            result.furthest = cell;
        rules.forEachHop(cell, standing, [&](const Hop& hop) {
            const Cost total = cost + (Cost{hop.cost} << jumpBits) + (hop.jumps ? 1 : 0);
            if (total < arrivals[hop.to].cost) {
                arrivals[hop.to] = {total, index, hop.letter, static_cast<std::uint8_t>(hop.steps)};
                open.emplace(total, arrivals.indexOf(hop.to));
            }
        });
    }
    return result;
}

} // namespace tilewright::mario

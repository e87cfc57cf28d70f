#include "core/packs/assignment.h"

#include "core/grid.h"

#include <algorithm>

namespace tilewright {

std::vector<int> assignInOrder(int places, std::span<const double> values,
                               const std::function<double(int place, int value)>& cost, double tieCost,
                               double gapCost)
{
    /// The cheapest way to fill the first y places from the first x values.
    struct Way
    {
        double cost = 0;
        Cell before;
        bool takesValue = false;
    };
    const auto count = static_cast<int>(values.size());
    Grid<Way> ways(Size{count + 1, places + 1});
    for (int y = 1; y <= places; ++y) {
        for (int x = 0; x <= count; ++x) {
            Way best{ways[Cell{x, y - 1}].cost + gapCost, {x, y - 1}};
            const auto consider = [&](Cell before, double more, bool takesValue) {
                if (ways[before].cost + more < best.cost)
                    best = {ways[before].cost + more, before, takesValue};
            };
            if (x > 0) {
                const double own = cost(y - 1, x - 1);
                const auto lower =
                    static_cast<int>(std::ranges::lower_bound(values, values[x - 1]) - values.begin());
                consider({x - 1, y}, 0, false);
                consider({lower, y - 1}, own, true);
                consider({x - 1, y - 1}, own + tieCost, true);
            }
            ways[Cell{x, y}] = best;
        }
    }
    std::vector<int> chosen(places, -1);
    for (Cell at{count, places}; at.y > 0; at = ways[at].before) {
        if (ways[at].takesValue)
            chosen[at.y - 1] = at.x - 1;
    }
    return chosen;
}

} // namespace tilewright

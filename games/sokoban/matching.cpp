#include "games/sokoban/matching.h"

#include <algorithm>

namespace tilewright::sokoban {

Matching cheapestMatching(const std::vector<int>& costs, int count)
{
    constexpr int none = -1;
    Matching matching{.rowPrices = std::vector<int>(count), .columnPrices = std::vector<int>(count + 1)};
    // Column `count` is a stand-in that holds the row being added.
    std::vector<int> rowOf(count + 1, none);
    std::vector<int> cameFrom(count + 1);
    std::vector<int> slack;
    std::vector<char> inTree;
    for (int newRow = 0; newRow < count; ++newRow) {
        slack.assign(count, Matching::forbidden);
        inTree.assign(count + 1, 0);
        int column = count;
        rowOf[column] = newRow;
        while (rowOf[column] != none) {
            inTree[column] = 1;
            const int row = rowOf[column];
            int cheapest = none;
            for (int other = 0; other < count; ++other) {
                if (inTree[other] != 0)
                    continue;
                const int cost = costs[row * count + other];
                const int reduced = cost - matching.rowPrices[row] - matching.columnPrices[other];
                if (cost != Matching::forbidden && reduced < slack[other]) {
                    slack[other] = reduced;
                    cameFrom[other] = column;
                }
                if (slack[other] != Matching::forbidden &&
                    (cheapest == none || slack[other] < slack[cheapest]))
                    cheapest = other;
            }
            if (cheapest == none) {
                matching.unmatchedRow = newRow;
                return matching;
            }
            const int step = slack[cheapest];
            for (int other = 0; other <= count; ++other) {
                if (inTree[other] != 0) {
                    matching.rowPrices[rowOf[other]] += step;
                    matching.columnPrices[other] -= step;
                } else if (slack[other] != Matching::forbidden) {
                    slack[other] -= step;
                }
            }
            column = cheapest;
        }
        for (; column != count; column = cameFrom[column])
            rowOf[column] = rowOf[cameFrom[column]];
    }
    matching.columnPrices.pop_back();
    return matching;
}

} // namespace tilewright::sokoban

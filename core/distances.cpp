#include "core/distances.h"

namespace tilewright {

Grid<int> walkingDistances(const Level& level, Cell start, TileMask blocking)
{
    return distancesFromAny(level, std::span(&start, 1), blocking);
}

Grid<int> distancesFromAny(const Level& level, std::span<const Cell> starts, TileMask blocking)
{
    Grid<int> distances(level.size(), unreachable);
    std::vector<Cell> queue;
    queue.reserve(level.area());
    for (const Cell start : starts)
        distances[queue.emplace_back(start)] = 0;
    for (size_t next = 0; next < queue.size(); ++next) {
        const Cell from = queue[next];
        for (const Cell step : directionSteps) {
            const Cell to = from + step;
            if (level.contains(to) && distances[to] == unreachable && (blocking & maskOf(level[to])) == 0) {
                distances[to] = distances[from] + 1;
                queue.push_back(to);
            }
        }
    }
    return distances;
}

std::string walkTo(const Grid<int>& distances, Cell end)
{
    std::string moves(distances[end], ' ');
    for (int remaining = distances[end] - 1; remaining >= 0; --remaining) {
        int direction = 0;
        while (distances.valueOr(end - directionSteps[direction], unreachable) != remaining)
            ++direction;
        moves[remaining] = directionLetters[direction];
        end = end - directionSteps[direction];
    }
    return moves;
}

} // namespace tilewright

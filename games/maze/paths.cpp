#include "games/maze/paths.h"

#include "core/distances.h"
#include "games/maze/maze.h"

#include <algorithm>
#include <deque>
#include <utility>

namespace tilewright::maze {
namespace {

/// Opens the fewest free walls between a region and any other. Returns false if there is no way.
bool tunnelFrom(const std::vector<Cell>& region, Level& level, const Locks& locks)
{
    constexpr Cell none{-1, -1};
    Grid<Cell> cameFrom(level.size(), none);
    for (const Cell cell : region)
        cameFrom[cell] = cell;
    for (std::deque<Cell> queue(region.begin(), region.end()); !queue.empty(); queue.pop_front()) {
        for (const Cell step : directionSteps) {
            const Cell to = queue.front() + step;
            if (!level.contains(to) || cameFrom[to] != none)
                continue;
            if (level[to] == Empty) {
                for (Cell cell = queue.front(); level[cell] == Solid; cell = cameFrom[cell])
                    level[cell] = Empty;
                return true;
            }
            if (locks[to] == Lock::Free) {
                cameFrom[to] = queue.front();
                queue.push_back(to);
            }
        }
    }
    return false;
}

} // namespace

std::vector<std::vector<Cell>> regionsOf(const Level& level)
{
    std::vector<std::vector<Cell>> regions;
    Level unseen = level;
    for (int i = 0; i < level.area(); ++i) {
        if (std::exchange(unseen[i], Solid) == Solid)
            continue;
        std::vector<Cell>& region = regions.emplace_back(1, level.cellAt(i));
        for (size_t next = 0; next < region.size(); ++next) {
            for (const Cell step : directionSteps) {
                if (const Cell to = region[next] + step;
                    level.contains(to) && std::exchange(unseen[to], Solid) == Empty)
                    region.push_back(to);
            }
        }
    }
    std::ranges::stable_sort(regions, std::greater(), &std::vector<Cell>::size);
    return regions;
}

Path longestPath(const Level& level, const std::vector<std::vector<Cell>>& regions)
{
    // A search from one cell bounds how far any other can be from its own farthest. Searching in turn from
    // the cell that may be the most remote and the one that may be the most central rules out the rest in a
    // few rounds.
    struct Suspect
    {
        Cell cell;
        int atLeast = 0;
        int atMost = 0;
    };
    Path best{regions.front().front(), regions.front().front()};
    for (const std::vector<Cell>& region : regions) {
        std::vector<Suspect> suspects(region.size());
        std::ranges::transform(region, suspects.begin(), [&](Cell cell) {
            return Suspect{cell, 0, static_cast<int>(region.size()) - 1};
        });
        Cell from = region.back();
        for (bool central = false; suspects.front().atMost > best.steps; central = !central) {
            const Grid<int> distances = walkingDistances(level, from, maskOf(Solid));
            const Cell farthest = std::ranges::max(region, {}, [&](Cell cell) { return distances[cell]; });
            const int reach = distances[farthest];
            if (reach > best.steps)
                best = {from, farthest, reach};
            for (auto& [cell, atLeast, atMost] : suspects) {
                atLeast = std::max({atLeast, distances[cell], reach - distances[cell]});
                atMost = std::min(atMost, reach + distances[cell]);
            }
            std::erase_if(suspects, [&](const Suspect& each) { return each.atMost <= best.steps; });
            if (suspects.empty())
                break;
            from = central ? std::ranges::min(suspects, {}, &Suspect::atLeast).cell
                           : std::ranges::max(suspects, {}, &Suspect::atMost).cell;
        }
    }
    return best;
}

std::string wayBetween(const Level& level, Cell from, Cell to)
{
    return walkTo(walkingDistances(level, from, maskOf(Solid)), to);
}

Level joined(const Sketch& sketch)
{
    Level level = sketch.level;
    for (auto regions = regionsOf(level); regions.size() > 1; regions = regionsOf(level)) {
        if (std::any_of(regions.rbegin(), regions.rend(),
                        [&](const auto& region) { return tunnelFrom(region, level, sketch.locks); }))
            continue;
        const auto free =
            std::find_if(regions.rbegin(), regions.rend(), [&](const std::vector<Cell>& region) {
                return std::ranges::none_of(region, [&](Cell cell) { return sketch.isLocked(cell); });
            });
        if (free == regions.rend())
            break;
        for (const Cell cell : *free)
            level[cell] = Solid;
    }
    return level;
}

} // namespace tilewright::maze

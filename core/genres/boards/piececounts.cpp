#include "core/genres/boards/piececounts.h"

#include "core/error.h"
#include "core/genres/boards/boardmeasures.h"
#include "core/text.h"

#include <bit>
#include <numeric>

namespace tilewright::boards {
namespace {

// More than any board holds, and small enough to add up.
constexpr int plenty = 1'000'000;

std::pair<int, int> wholeEnds(Range range)
{
    constexpr Range possible{-1, plenty};
    return {static_cast<int>(std::max(0.0, std::ceil(possible.clamp(range.low)))),
            static_cast<int>(std::floor(possible.clamp(range.high)))};
}

int sumOf(const PieceCounts& counts)
{
    return std::accumulate(counts.begin(), counts.end(), 0);
}

bool canFill(const CountLimits& limits, int cells)
{
    for (Tile tile = 0; tile < NoCell; ++tile) {
        if (limits.least[tile] > limits.most[tile])
            return false;
    }
    return sumOf(limits.least) <= cells && cells <= sumOf(limits.most);
}

} // namespace

CountLimits CountLimits::of(const Game& game, const Targets& targets)
{
    CountLimits limits;
    limits.most.fill(plenty);
    for (const Target& target : targets) {
        const MetricInfo& metric = game.info().metrics[target.metric];
        if (const auto tile = metric.countedTile)
            std::tie(limits.least[*tile], limits.most[*tile]) = wholeEnds(target.range);
        else if (metric.name == "colours")
            std::tie(limits.fewestColours, limits.mostColours) = wholeEnds(target.range);
    }
    return limits;
}

CountLimits CountLimits::holding(const PieceCounts& locked) const
{
    CountLimits limits = *this;
    for (Tile tile = 0; tile < NoCell; ++tile)
        limits.least[tile] = std::max(least[tile], locked[tile]);
    return limits;
}

std::vector<CountLimits> CountLimits::waysToFill(int cells) const
{
    std::vector<CountLimits> ways;
    for (unsigned palette = 1; palette < 1U << colourCount; ++palette) {
        const int colours = std::popcount(palette);
        if (colours < fewestColours || colours > mostColours)
            continue;
        CountLimits way{least, most, colours, colours};
        for (Tile tile = FirstColour; tile < NoCell; ++tile) {
            if ((palette >> (tile - FirstColour) & 1U) != 0)
                way.least[tile] = std::max(least[tile], 1);
            else
                way.most[tile] = std::min(most[tile], 0);
        }
        for (Tile paired = FirstColour; paired < NoCell; ++paired) {
            CountLimits started = way;
            started.least[paired] = std::max(way.least[paired], 2);
            if (canFill(started, cells))
                ways.push_back(started);
        }
    }
    return ways;
}

std::optional<std::string> CountLimits::problemWith(int cells) const
{
    if (!waysToFill(cells).empty())
        return std::nullopt;
    const std::string room = "the shape has " + counted(cells, "cell");
    if (sumOf(least) > cells)
        return fmt::format("they add up to {}, and {}", sumOf(least), room);
    if (sumOf(most) < cells)
        return fmt::format("they add up to only {}, and {}", sumOf(most), room);
    CountLimits anyColours{least, most};
    if (!anyColours.waysToFill(cells).empty())
        return "they do not go with that number of colours; " + room;
    return room + ", and they leave no room for two pieces of one colour, which the first tap needs";
}

void requireCountsToFit(const Game& game, const Level& shape, const Targets& targets)
{
    std::vector<std::string> counts;
    for (const Target& target : targets) {
        const MetricInfo& metric = game.info().metrics[target.metric];
        // Such a target is wrong on any shape, and validateTargets says why.
        if (target.range.high < 0 || std::ceil(target.range.low) > target.range.high)
            return;
        if (metric.countedTile || metric.name == "colours")
            counts.push_back(toString(game, target));
    }
    if (const auto problem = CountLimits::of(game, targets).problemWith(cellCount(shape));
        problem && !counts.empty())
        throw InputError("the counts {} do not fit the shape: {}", join(counts), *problem);
}

} // namespace tilewright::boards

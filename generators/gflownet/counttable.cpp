#include "generators/gflownet/counttable.h"

#include <map>

namespace tilewright::gflownet {
namespace {

/// The rules' values, each held at the point beyond which more makes no difference.
std::vector<int> valuesThatMatter(const CountRules& rules, const TileCounts& counts, int area)
{
    std::vector<int> values(rules.size());
    std::ranges::transform(rules, values.begin(), [&](const CountRule& rule) {
        const int value = rule.value(counts);
        if (!rule.balancedBy.tiles.empty())
            return std::clamp(value, -area, area);
        return std::min(value, rule.most >= area ? rule.least : rule.most + 1);
    });
    return values;
}

/// Adds a track for some rules, or returns false if the table would pass `mostStates`.
bool addTrack(CountTable& table, const CountRules& rules, int area, size_t mostStates,
              const std::function<int(const TileCounts&)>& needed)
{
    const std::int64_t start = std::ssize(table.next) / table.tiles;
    table.starts.push_back(start);
    // For each state, the first counts that led to it.
    std::vector<TileCounts> examples(1);
    std::map<std::vector<int>, std::int64_t> states{{valuesThatMatter(rules, {}, area), start}};
    for (size_t state = 0; state < examples.size(); ++state) {
        if (examples.size() > mostStates)
            return false;
        for (int tile = 0; tile < table.tiles; ++tile) {
            TileCounts counts = examples[state];
            ++counts[tile];
            const int cells = needed(counts);
            // All that is hopeless is one state.
            const auto [entry, isNew] = states.try_emplace(
                cells == Game::hopeless ? std::vector<int>() : valuesThatMatter(rules, counts, area),
                start + std::ssize(examples));
            if (isNew)
                examples.push_back(counts);
            table.next.push_back(entry->second);
            table.neededAfter.push_back(cells);
        }
    }
    return true;
}

} // namespace

CountTable::CountTable(const Game& game, const CountRules& rules, Size size, size_t mostStates)
    : tiles(game.tileCount())
{
    if (addTrack(*this, rules, size.area(), mostStates,
                 [&](const TileCounts& counts) { return game.cellsStillNeeded(rules, counts); }))
        return;
    starts.clear();
    next.clear();
    neededAfter.clear();
    for (const CountRule& rule : rules) {
        const CountRules alone{rule};
        addTrack(*this, alone, size.area(), std::numeric_limits<size_t>::max(),
                 [&](const TileCounts& counts) { return game.Game::cellsStillNeeded(alone, counts); });
    }
}

std::vector<std::int64_t> CountTable::statesOf(const TileCounts& counts) const
{
    std::vector<std::int64_t> states = starts;
    for (std::int64_t& state : states) {
        for (int tile = 0; tile < tiles; ++tile) {
            for (int i = 0; i < counts[tile]; ++i)
                state = next[state * tiles + tile];
        }
    }
    return states;
}

} // namespace tilewright::gflownet

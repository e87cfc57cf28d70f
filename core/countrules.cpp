#include "core/countrules.h"

#include "core/text.h"

#include <fmt/format.h>

#include <algorithm>

namespace tilewright {
namespace {

// A broken count outweighs any other fault, so that repair mends counts first.
constexpr int defectsPerMiscount = 1000;

std::string amount(const TileGroup& group, const TileCounts& counts)
{
    const int count = group.count(counts);
    return count == 0 ? "no " + group.singular : counted(count, group.singular, group.plural);
}

} // namespace

TileCounts countTiles(const Level& level)
{
    TileCounts counts{};
    for (const Tile tile : level.cells()) {
        if (tile < maxTiles)
            ++counts[tile];
    }
    return counts;
}

int TileGroup::count(const TileCounts& counts) const
{
    int total = 0;
    for (const Tile tile : tiles)
        total += counts[tile];
    return total;
}

bool TileGroup::contains(Tile tile) const
{
    return std::ranges::find(tiles, tile) != tiles.end();
}

int CountRule::violation(const TileCounts& counts) const
{
    const int actual = value(counts);
    return std::abs(actual - std::clamp(actual, least, most));
}

std::string CountRule::describe(const TileCounts& counts) const
{
    if (!balancedBy.tiles.empty())
        return fmt::format("{}, {}: the numbers must match", amount(group, counts),
                           amount(balancedBy, counts));
    if (value(counts) == 0)
        return amount(group, counts);
    const bool tooFew = value(counts) < least;
    const char* const bound = least == most ? "exactly" : tooFew ? "at least" : "at most";
    return fmt::format("{}: there must be {} {}", amount(group, counts), bound, tooFew ? least : most);
}

int totalViolation(const CountRules& rules, const TileCounts& counts)
{
    int total = 0;
    for (const CountRule& rule : rules)
        total += rule.violation(counts);
    return total;
}

std::optional<Analysis> checkCounts(const CountRules& rules, const Level& level)
{
    const TileCounts counts = countTiles(level);
    const int violation = totalViolation(rules, counts);
    if (violation == 0)
        return std::nullopt;

    std::vector<std::string> reasons;
    TileMask surplus = 0;
    TileMask absent = 0;
    for (const CountRule& rule : rules) {
        if (rule.violation(counts) == 0)
            continue;
        // After "no crate", "no crate off its goal" would add nothing.
        const TileMask missing = rule.group.count(counts) == 0 ? maskOfEach(rule.group.tiles) : 0;
        if (missing == 0 || (missing & ~absent) != 0)
            reasons.push_back(rule.describe(counts));
        absent |= missing;

        // A tile on both sides of a balance cancels out, so it is not at fault.
        const bool tooMany = rule.value(counts) > rule.most;
        const TileMask own = maskOfEach(rule.group.tiles);
        const TileMask other = maskOfEach(rule.balancedBy.tiles);
        surplus |= tooMany ? own & ~other : other & ~own;
    }
    return Analysis::unplayable(join(reasons, "; "),
                                level.where([surplus](Tile tile) { return (surplus & maskOf(tile)) != 0; }),
                                violation * defectsPerMiscount);
}

} // namespace tilewright

#pragma once

#include "core/analysis.h"
#include "core/level.h"

#include <limits>

namespace tilewright {

/// How often each tile occurs.
using TileCounts = std::array<int, maxTiles>;

TileCounts countTiles(const Level& level);

/// A named set of tiles, such as the three kinds of enemy.
struct TileGroup
{
    std::string singular;
    std::string plural;
    std::vector<Tile> tiles;

    int count(const TileCounts& counts) const;
    bool contains(Tile tile) const;
};

/// Bounds on how many tiles of a group a level has or, given `balancedBy`, on how many more than of that.
struct CountRule
{
    static constexpr int unbounded = std::numeric_limits<int>::max();

    TileGroup group;
    int least = 0;
    int most = unbounded;
    TileGroup balancedBy;

    int value(const TileCounts& counts) const { return group.count(counts) - balancedBy.count(counts); }
    /// How far the value lies outside the bounds.
    int violation(const TileCounts& counts) const;
    /// Says what is there and what is needed, as in "2 keys: there must be exactly 1".
    std::string describe(const TileCounts& counts) const;
};

using CountRules = std::vector<CountRule>;

int totalViolation(const CountRules& rules, const TileCounts& counts);

/// The verdict on a level that breaks a rule, or nothing if it keeps them all.
std::optional<Analysis> checkCounts(const CountRules& rules, const Level& level);

} // namespace tilewright

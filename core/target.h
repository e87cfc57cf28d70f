#pragma once

#include "core/game.h"

namespace tilewright {

/// A wish that one metric lie in a range.
struct Target
{
    int metric = 0;
    Range range;

    friend bool operator==(const Target&, const Target&) = default;
};

using Targets = std::vector<Target>;

/// Reads "METRIC=V" or "METRIC=LOW..HIGH". Throws InputError.
Target parseTarget(const Game& game, std::string_view text);
std::string toString(const Game& game, const Target& target);

/// Throws InputError if a metric has two targets, or if no level of this size can meet one.
void validateTargets(const Game& game, Size size, const Targets& targets);

/// Zero if all targets are met. Each miss counts in proportion to its target, so that metrics of different
/// scales weigh alike.
double targetDistance(const Targets& targets, std::span<const double> metrics);

} // namespace tilewright

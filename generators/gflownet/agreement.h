#pragma once

#include "generators/gflownet/policy.h"

namespace tilewright::gflownet {

/// How closely two back ends agree on one batch, with random weights, controls and locks.
struct Agreement
{
    /// The share of the fresh levels that both drew alike. Rounding can tip a rare draw.
    double sameLevels = 0;
    /// The largest difference in a log-probability, over those levels and over replayed ones.
    double logProbabilityError = 0;
    /// The largest difference in any block's gradient, as a share of that block's largest value.
    double gradientError = 0;

    bool isClose() const { return sameLevels >= 0.9 && logProbabilityError < 0.01 && gradientError < 0.01; }
};

/// Replaces the weights of both.
Agreement comparePolicies(Policy& first, Policy& second, const Encoding& encoding, const Recipe& recipe,
                          Size size);

} // namespace tilewright::gflownet

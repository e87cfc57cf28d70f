#pragma once

#include "generators/gflownet/recipe.h"

namespace tilewright::gflownet {

/// Weights, with the running averages by which RMSProp updates them.
struct OptimisedWeights
{
    explicit OptimisedWeights(std::vector<float> initial)
        : values(std::move(initial))
        , meanSquares(values.size())
        , meanGradients(values.size())
    {}

    /// One step down the gradient. With momentum, the step follows the gradient's running mean, as Adam's
    /// does.
    void descend(std::span<const float> gradient, double rate, const OptimiserSettings& settings);

    std::vector<float> values;
    std::vector<float> meanSquares;
    std::vector<float> meanGradients;
};

} // namespace tilewright::gflownet

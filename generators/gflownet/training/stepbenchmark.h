#pragma once

#include "generators/gflownet/recipe.h"

namespace tilewright::gflownet {

struct StepTiming
{
    std::string backEnd;
    /// The median of the timed iterations.
    double seconds = 0;
};

/// Times the network's share of a training iteration on one thread: for every size, an update on fresh
/// samples and one on replayed levels. No solver runs. Throws InputError if the device is not available.
StepTiming timeTrainingStep(const Game& game, const Recipe& recipe, std::string_view device, int iterations);

} // namespace tilewright::gflownet

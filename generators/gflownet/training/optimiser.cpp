#include "generators/gflownet/training/optimiser.h"

#include "generators/gflownet/cpu/dispatch.h"

namespace tilewright::gflownet {

void OptimisedWeights::descend(std::span<const float> gradient, double rate,
                               const OptimiserSettings& settings)
{
    bestKernels().descend(values.data(), meanSquares.data(), meanGradients.data(), gradient.data(),
                          values.size(),
                          {static_cast<float>(rate), static_cast<float>(settings.decay),
                           static_cast<float>(settings.momentum)});
}

} // namespace tilewright::gflownet

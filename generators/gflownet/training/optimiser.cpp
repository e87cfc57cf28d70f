#include "generators/gflownet/training/optimiser.h"

#include <Eigen/Core>

namespace tilewright::gflownet {

void OptimisedWeights::descend(std::span<const float> gradient, double rate,
                               const OptimiserSettings& settings)
{
    constexpr float epsilon = 1e-8F;
    // Keeps the averages of unused weights from decaying into denormals, which are slow. It is far too small
    // to move a weight.
    constexpr float trace = 1e-18F;
    // Small enough for the three updates to find their data still in the cache.
    constexpr Eigen::Index chunk = 1024;

    const auto decay = static_cast<float>(settings.decay);
    const auto momentum = static_cast<float>(settings.momentum);
    for (Eigen::Index first = 0; first < std::ssize(values); first += chunk) {
        const Eigen::Index count = std::min(chunk, std::ssize(values) - first);
        const auto slope = Eigen::ArrayXf::Map(&gradient[first], count);
        auto squares = Eigen::ArrayXf::Map(&meanSquares[first], count);
        auto mean = Eigen::ArrayXf::Map(&meanGradients[first], count);
        squares = decay * squares + (1 - decay) * slope.square() + trace * trace;
        mean = momentum * mean + (1 - momentum) * slope + trace;
        Eigen::ArrayXf::Map(&values[first], count) -=
            static_cast<float>(rate) * mean / (squares.sqrt() + epsilon);
    }
}

} // namespace tilewright::gflownet

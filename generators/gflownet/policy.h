#pragma once

#include "generators/gflownet/rollout.h"

namespace tilewright {
class ThreadPool;
}

namespace tilewright::gflownet {

/// A back end that runs the policy network. The rollouts of one call have one size, and are all fresh or all
/// complete.
class Policy
{
public:
    virtual ~Policy() = default;

    /// Which back end this is, such as "tuned CPU (avx2)".
    virtual std::string name() const = 0;

    /// Copies the weights, which have the order of PolicyLayout.
    virtual void setWeights(std::span<const float> weights) = 0;

    /// Completes fresh rollouts. Several threads may call it at once.
    virtual void sample(std::span<Rollout> rollouts) const = 0;

    /// Completes fresh rollouts, and returns each one's log-probability. Keeps what backward() needs.
    virtual std::vector<double> forward(std::span<Rollout> rollouts, ThreadPool& workers) = 0;

    /// Given a loss's slope with respect to each log-probability of the last forward(), writes its gradient
    /// with respect to the weights. The rollouts must still exist.
    virtual void backward(std::span<const float> slopes, std::span<float> gradient, ThreadPool& workers) = 0;

    /// How many arrays it has copied to its device, or back, so far.
    virtual std::int64_t transfers() const { return 0; }
};

enum class Purpose { Sampling, Training };

/// The back end for "auto", "cpu", "libtorch-cpu" or "cuda". Only the last two, or "auto" when training on a
/// machine with an NVIDIA driver, load LibTorch. It makes no trial of "auto". Throws InputError.
std::unique_ptr<Policy> makePolicy(const PolicyLayout& layout, std::string_view device, Purpose purpose,
                                   int threads);

} // namespace tilewright::gflownet

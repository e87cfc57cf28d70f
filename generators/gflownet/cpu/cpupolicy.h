#pragma once

#include "generators/gflownet/cpu/cpupass.h"
#include "generators/gflownet/cpu/dispatch.h"
#include "generators/gflownet/policy.h"

namespace tilewright::gflownet {

/// The tuned CPU back end. Its results are the same on any number of threads.
class CpuPolicy : public Policy
{
public:
    CpuPolicy(PolicyLayout layout, const Kernels& kernels) : m_weights(std::move(layout)), m_kernels(kernels)
    {}

    std::string name() const override { return std::string("tuned CPU (") + m_kernels.name + ")"; }
    void setWeights(std::span<const float> weights) override { m_weights.set(weights); }
    void sample(std::span<Rollout> rollouts) const override;
    std::vector<double> forward(std::span<Rollout> rollouts, ThreadPool& workers) override;
    void backward(std::span<const float> slopes, std::span<float> gradient, ThreadPool& workers) override;

private:
    PackedWeights m_weights;
    const Kernels& m_kernels;
    std::vector<CpuPass> m_shards;
};

} // namespace tilewright::gflownet

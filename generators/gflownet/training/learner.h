#pragma once

#include "generators/gflownet/policy.h"
#include "generators/gflownet/training/trainingstate.h"

namespace tilewright::gflownet {

/// Turns batches of rollouts into updates of the weights. Each update follows one forward().
class Learner
{
public:
    Learner(TrainingState& state, Policy& policy, ThreadPool& workers);

    void forward(std::span<Rollout> rollouts);

    /// Trajectory balance: the mean of (log Z + log P - log R)^2, divided by the area. Returns that loss.
    double balance(std::span<const double> logRewards, OptimisedWeights& sourceFlow);

    /// Raises the rollouts' likelihood. Returns the mean of -log P, divided by the area and times the weight.
    double imitate(double weight);

private:
    double rateFactor() const;
    void updatePolicy(std::span<const float> slopes);

    TrainingState& m_state;
    Policy& m_policy;
    ThreadPool& m_workers;
    std::span<Rollout> m_rollouts;
    std::vector<double> m_logProbabilities;
    std::vector<float> m_gradient;
};

} // namespace tilewright::gflownet

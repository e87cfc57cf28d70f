#include "generators/gflownet/training/learner.h"

#include "core/error.h"

#include <numeric>

namespace tilewright::gflownet {

Learner::Learner(TrainingState& state, Policy& policy, ThreadPool& workers)
    : m_state(state)
    , m_policy(policy)
    , m_workers(workers)
    , m_gradient(state.policy.values.size())
{
    policy.setWeights(state.policy.values);
}

void Learner::forward(std::span<Rollout> rollouts)
{
    m_rollouts = rollouts;
    m_logProbabilities = m_policy.forward(rollouts, m_workers);
    if (!std::isfinite(std::reduce(m_logProbabilities.begin(), m_logProbabilities.end())))
        throw InputError("training diverged at iteration {}; lower the learning rates, and resume",
                         m_state.iteration);
}

double Learner::balance(std::span<const double> logRewards, OptimisedWeights& sourceFlow)
{
    const Perceptron shape = m_state.sourceFlowShape();
    const double share = 1.0 / static_cast<double>(m_rollouts.size() * m_rollouts[0].steps());
    std::vector<float> slopes(m_rollouts.size());
    std::vector<float> flowGradient(shape.weightCount());
    double loss = 0;
    for (size_t i = 0; i < slopes.size(); ++i) {
        // The conditions begin with the controls, which are all that the source flow sees.
        const float* controls = m_rollouts[i].conditions().data();
        float logFlow = 0;
        shape.forward(sourceFlow.values.data(), controls, &logFlow);
        const double imbalance = logFlow + m_logProbabilities[i] - logRewards[i];
        loss += share * imbalance * imbalance;
        slopes[i] = static_cast<float>(2 * share * imbalance);
        shape.backward(sourceFlow.values.data(), controls, &slopes[i], flowGradient.data());
    }
    const OptimiserSettings& optimiser = m_state.recipe.optimiser;
    sourceFlow.descend(flowGradient, optimiser.flowRate * rateFactor(), optimiser);
    updatePolicy(slopes);
    return loss;
}

double Learner::imitate(double weight)
{
    const double share = weight / static_cast<double>(m_rollouts.size() * m_rollouts[0].steps());
    updatePolicy(std::vector(m_rollouts.size(), static_cast<float>(-share)));
    return -share * std::reduce(m_logProbabilities.begin(), m_logProbabilities.end());
}

double Learner::rateFactor() const
{
    const double left = m_state.lastIteration() - m_state.iteration;
    const double coolDown = m_state.recipe.optimiser.coolDown * m_state.lastIteration();
    return left < coolDown ? left / coolDown : 1;
}

void Learner::updatePolicy(std::span<const float> slopes)
{
    const OptimiserSettings& optimiser = m_state.recipe.optimiser;
    m_policy.backward(slopes, m_gradient, m_workers);
    m_state.policy.descend(m_gradient, optimiser.policyRate * rateFactor(), optimiser);
    m_policy.setWeights(m_state.policy.values);
}

} // namespace tilewright::gflownet

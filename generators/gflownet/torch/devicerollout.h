#pragma once

#include "generators/gflownet/rolloutplan.h"
#include "generators/gflownet/torch/devicelink.h"

namespace tilewright::gflownet {

/// A batch of fresh rollouts on a device. It works out each step's features and masks, and draws the tiles,
/// without a word to the host.
class DeviceRollout
{
public:
    /// Makes two transfers. `table` is the plan's.
    DeviceRollout(const RolloutPlan& plan, const CountTable* table, const PolicyLayout& layout,
                  const DeviceLink& link);

    /// The next step's one-hot input: rows x features.
    at::Tensor features() const;
    /// Takes the next step, given its logits.
    void draw(const at::Tensor& logits);

    /// Of the steps taken: steps x rows, and steps x rows x tiles.
    at::Tensor choices() const { return m_memory.narrow(1, 1, m_step).t(); }
    at::Tensor forbidden() const { return at::stack(m_forbidden); }

private:
    at::Tensor forbiddenNext() const;
    void rememberRules();

    int m_featureCount;
    int m_steps;
    int m_step = 0;
    // RolloutPlan and CountTable explain these.
    at::Tensor m_bases, m_sources, m_lockedTiles, m_cellsLeft, m_draws, m_sharpness;
    at::Tensor m_ruleInputs, m_ruleChanges, m_states, m_next, m_neededAfter, m_memory;
    at::Tensor m_tileNumbers;
    std::vector<at::Tensor> m_forbidden;
};

} // namespace tilewright::gflownet

#pragma once

#include "generators/gflownet/counttable.h"
#include "generators/gflownet/rollout.h"

namespace tilewright::gflownet {

/// All that a device needs to build a batch of fresh rollouts from start to end, as flat arrays.
///
/// For each rollout the device keeps a *memory*: a zero, the tile of each step, and the input of each rule. A
/// wire's feature is its base plus one entry of that memory.
struct RolloutPlan
{
    /// `table` is null if tiles are not masked by their counts.
    RolloutPlan(std::span<const Rollout> rollouts, const CountTable* table, int featureCount);

    int steps;
    int rows;
    int rules;
    int wires = 0;
    int tracks = 0;

    /// By step, row and wire. A wire that sets nothing has `featureCount`.
    std::vector<std::int64_t> bases;
    /// By step and wire: the place in the memory.
    std::vector<std::int64_t> sources;
    /// By step and row: the locked tile or -1, the free cells after that step, and its uniform number.
    std::vector<std::int64_t> lockedTiles;
    std::vector<std::int64_t> cellsLeft;
    std::vector<double> draws;
    /// By row.
    std::vector<double> sharpness;
    /// By row and rule: the input before it is clamped. By tile and rule: what a tile adds to it.
    std::vector<std::int64_t> ruleInputs;
    std::vector<std::int64_t> ruleChanges;
    /// By row and track.
    std::vector<std::int64_t> states;
};

} // namespace tilewright::gflownet

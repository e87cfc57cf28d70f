#pragma once

#include "core/training.h"
#include "generators/gflownet/controls.h"
#include "generators/gflownet/training/learner.h"

namespace tilewright::gflownet {

/// The log-reward of a level: zero if it is playable and has the requested controls, and otherwise so low that
/// all such levels together weigh less than one good one. Playable levels also get the diversity and property
/// rewards. `metrics` is empty for a level that is not playable.
double logReward(const TrainingState& state, const TrainingState::PerSize& perSize, std::span<const double> metrics,
                 std::uint64_t cluster, bool matchesControls);

/// One iteration of multi-size training at a time.
class Trainer
{
public:
    Trainer(TrainingState& state, Policy& policy, Workers& workers);

    /// Runs an iteration, and updates the sizes and samples of `progress`.
    void iterate(TrainingProgress& progress);

private:
    using PerSize = TrainingState::PerSize;

    struct Fresh
    {
        std::vector<std::vector<double>> controls;
        std::vector<Rollout> rollouts;
        std::vector<Analysis> analyses;
    };

    bool finishing() const { return m_state.iteration >= m_recipe.iterations; }
    bool hasJoined(const PerSize& perSize) const;
    std::vector<double> drawControls(Size size, Random& random) const;

    /// Samples a batch, solves it, and stores what is playable.
    Fresh explore(PerSize& perSize, bool forUpdate, Random& random);
    double learnFromFresh(PerSize& perSize, const Fresh& fresh);
    double learnFromReplay(PerSize& perSize, Random& random);

    TrainingState& m_state;
    const Recipe& m_recipe;
    Encoding m_encoding;
    Policy& m_policy;
    Workers& m_workers;
    Learner m_learner;
};

} // namespace tilewright::gflownet

#pragma once

#include "core/training.h"
#include "generators/gflownet/controls.h"
#include "generators/gflownet/training/learner.h"

namespace tilewright::gflownet {

class Tutor;

/// The log-reward of a level, given the controls that it was asked for. `metrics` is empty for a level that
/// is not playable. With the paper's penalties, all bad levels together weigh less than one good one.
double logReward(const TrainingState& state, const TrainingState::PerSize& perSize,
                 std::span<const double> metrics, std::uint64_t cluster, std::span<const double> requested);

/// One iteration of multi-size training at a time.
class Trainer
{
public:
    Trainer(TrainingState& state, Policy& policy, ThreadPool& workers);
    ~Trainer();

    /// Runs an iteration, and updates the sizes and samples of `progress`.
    void iterate(TrainingProgress& progress);

private:
    using PerSize = TrainingState::PerSize;

    struct Fresh
    {
        std::vector<std::vector<double>> controls;
        std::vector<Rollout> rollouts;
        std::vector<CheckedLevel> results;
        std::vector<double> flaws;
        std::vector<bool> repeats;
    };

    /// The playable share of a batch, and its quality as the Pacer takes it.
    std::pair<double, double> measure(const Fresh& fresh) const;
    bool hasJoined(const PerSize& perSize) const;
    std::vector<double> drawControls(Size size, Random& random) const;

    /// Samples a batch, solves it, and stores what is playable.
    Fresh explore(PerSize& perSize, bool forUpdate, Random& random);
    void tryEdits(PerSize& perSize, Random& random);
    void trySearches(PerSize& perSize, Random& random);
    /// Solves and judges levels on all threads, and stores those worth keeping in order.
    Fresh solveAndStore(PerSize& perSize, std::vector<Level> levels, int mostWellMade);
    void store(PerSize& perSize, const CheckedLevel& playable, bool asWellMade) const;
    /// Null if the recipe teaches no craft.
    const Tutor* tutorFor(const PerSize& perSize) const;
    const ReplayBuffer& drawBuffer(const PerSize& perSize, Random& random) const;
    double learnFromFresh(PerSize& perSize, const Fresh& fresh);
    double learnFromReplay(PerSize& perSize, Random& random);

    TrainingState& m_state;
    const Recipe& m_recipe;
    Encoding m_encoding;
    Policy& m_policy;
    ThreadPool& m_workers;
    Learner m_learner;
    /// One for each size, or none.
    std::vector<Tutor> m_tutors;
};

} // namespace tilewright::gflownet

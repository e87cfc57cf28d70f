#pragma once

#include "core/threadpool.h"
#include "generators/gflownet/training/learner.h"

namespace tilewright::gflownet {

/// The network's share of a training iteration: for every size, an update on fresh samples and one on
/// replayed levels. No solver runs.
class TrainingStep
{
public:
    /// Takes a first step, which starts the device and fills the caches. Throws InputError if the device is
    /// not available.
    TrainingStep(const Game& game, const Recipe& recipe, std::string_view device, int threads = 1);

    const Policy& policy() const { return *m_policy; }
    /// Takes a step, and returns its seconds.
    double time();

private:
    TrainingState m_state;
    Encoding m_encoding;
    std::unique_ptr<Policy> m_policy;
    ThreadPool m_workers;
    Learner m_learner;
    Random m_random;
};

struct StepTiming
{
    std::string backEnd;
    /// The median of the timed iterations.
    double seconds = 0;
};

StepTiming timeTrainingStep(const Game& game, const Recipe& recipe, std::string_view device, int iterations);
StepTiming timeTrainingStep(TrainingStep& step, int iterations);

} // namespace tilewright::gflownet

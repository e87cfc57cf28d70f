#include "generators/gflownet/training/stepbenchmark.h"

#include "core/stopwatch.h"

namespace tilewright::gflownet {

TrainingStep::TrainingStep(const Game& game, const Recipe& recipe, std::string_view device, int threads)
    : m_state(game, recipe)
    , m_encoding(game, recipe)
    , m_policy(makePolicy(m_encoding.layout(), device, Purpose::Training, threads))
    , m_workers(threads)
    , m_learner(m_state, *m_policy, m_workers)
    , m_random(recipe.seed)
{
    time();
}

double TrainingStep::time()
{
    const Recipe& recipe = m_state.recipe;
    const std::vector<double> controls(recipe.controls.size(), 0.5);
    const std::vector<double> logRewards(recipe.batch);
    const Stopwatch watch;
    for (TrainingState::PerSize& perSize : m_state.sizes) {
        std::vector<Rollout> rollouts;
        std::generate_n(std::back_inserter(rollouts), recipe.batch, [&] {
            return Rollout::fresh(m_encoding, Sketch(perSize.size), controls, m_random.fork());
        });
        m_learner.forward(rollouts);
        m_learner.balance(logRewards, perSize.sourceFlow);
        for (Rollout& rollout : rollouts)
            rollout = Rollout::replayed(m_encoding, Sketch(rollout.level()), controls);
        m_learner.forward(rollouts);
        m_learner.balance(logRewards, perSize.sourceFlow);
    }
    return watch.seconds();
}

StepTiming timeTrainingStep(const Game& game, const Recipe& recipe, std::string_view device, int iterations)
{
    TrainingStep step(game, recipe, device);
    return timeTrainingStep(step, iterations);
}

StepTiming timeTrainingStep(TrainingStep& step, int iterations)
{
    std::vector<double> times(iterations);
    std::ranges::generate(times, [&step] { return step.time(); });
    return {step.policy().name(), median(std::move(times))};
}

} // namespace tilewright::gflownet

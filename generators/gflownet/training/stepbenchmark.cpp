#include "generators/gflownet/training/stepbenchmark.h"

#include "core/stopwatch.h"
#include "core/threadpool.h"
#include "generators/gflownet/training/learner.h"

namespace tilewright::gflownet {

StepTiming timeTrainingStep(const Game& game, const Recipe& recipe, std::string_view device, int iterations)
{
    TrainingState state(game, recipe);
    const Encoding encoding(game, recipe);
    const auto policy = makePolicy(encoding.layout(), device, Purpose::Training, 1);
    ThreadPool workers(1);
    Learner learner(state, *policy, workers);
    Random random(recipe.seed);
    const std::vector<double> controls(recipe.controls.size(), 0.5);
    const std::vector<double> logRewards(recipe.batch);

    // The first iteration fills caches and buffers, and is left out.
    std::vector<double> times;
    for (int iteration = 0; iteration <= iterations; ++iteration) {
        const Stopwatch watch;
        for (TrainingState::PerSize& perSize : state.sizes) {
            std::vector<Rollout> rollouts;
            std::generate_n(std::back_inserter(rollouts), recipe.batch, [&] {
                return Rollout::fresh(encoding, Sketch(perSize.size), controls, random.fork());
            });
            learner.forward(rollouts);
            learner.balance(logRewards, perSize.sourceFlow);
            for (Rollout& rollout : rollouts)
                rollout = Rollout::replayed(encoding, Sketch(rollout.level()), controls);
            learner.forward(rollouts);
            learner.balance(logRewards, perSize.sourceFlow);
        }
        if (iteration > 0)
            times.push_back(watch.seconds());
    }
    return {policy->name(), median(std::move(times))};
}

} // namespace tilewright::gflownet

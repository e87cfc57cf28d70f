#include "generators/gflownet/training/trainer.h"

#include "core/workers.h"

#include <numbers>

namespace tilewright::gflownet {
namespace {

/// Locks as designers make them: scattered cells, or a rectangle kept or freed.
Locks randomLocks(Size size, Random& random)
{
    Locks locks(size);
    if (random.chance(0.5)) {
        const double share = random.uniform(0.05, 0.9);
        for (int i = 0; i < size.area(); ++i)
            locks[i] = random.chance(share) ? Lock::Locked : Lock::Free;
        return locks;
    }
    const Size box{random.between(1, size.width), random.between(1, size.height)};
    const Cell corner{random.between(0, size.width - box.width), random.between(0, size.height - box.height)};
    const bool keepInside = random.chance(0.5);
    for (int i = 0; i < size.area(); ++i)
        locks[i] = box.contains(locks.cellAt(i) - corner) == keepInside ? Lock::Locked : Lock::Free;
    return locks;
}

} // namespace

double logReward(const TrainingState& state, const TrainingState::PerSize& perSize, std::span<const double> metrics,
                 std::uint64_t cluster, bool matchesControls)
{
    const double failure = -perSize.size.area() * std::log(state.game.tileCount());
    if (metrics.empty())
        return failure;
    double reward = matchesControls ? 0 : failure;
    if (state.recipe.diversity.reward)
        reward += perSize.buffer.logRarity(cluster);
    if (state.recipe.propertyReward)
        reward += std::log(std::max(1.0, metrics[*state.recipe.propertyReward]));
    return reward;
}

Trainer::Trainer(TrainingState& state, Policy& policy, Workers& workers)
    : m_state(state)
    , m_recipe(state.recipe)
    , m_encoding(state.game, state.recipe)
    , m_policy(policy)
    , m_workers(workers)
    , m_learner(state, policy, workers)
{}

void Trainer::iterate(TrainingProgress& progress)
{
    // Reported figures are running means over about this many iterations.
    constexpr double memory = 20;

    const double newShare = progress.sizes.empty() ? 1 : 1 / memory;
    progress.phase = finishing() ? "likelihood" : "trajectory balance";
    progress.sizes.resize(m_state.sizes.size());
    for (size_t i = 0; i < m_state.sizes.size(); ++i) {
        PerSize& perSize = m_state.sizes[i];
        Random random(m_recipe.seed, {i, static_cast<std::uint64_t>(m_state.iteration)});
        const bool joined = hasJoined(perSize);
        const bool balancing = joined && !finishing();
        const Fresh fresh = explore(perSize, balancing, random);
        double loss = balancing ? learnFromFresh(perSize, fresh) : 0;
        if (joined && perSize.buffer.count() > 0)
            loss += learnFromReplay(perSize, random);

        std::vector<CheckedLevel> playable;
        for (int row = 0; row < m_recipe.batch; ++row) {
            if (fresh.analyses[row].playable())
                playable.push_back({fresh.rollouts[row].level(), fresh.analyses[row]});
        }
        SizeProgress& report = progress.sizes[i];
        report = {.size = perSize.size,
                  .training = joined,
                  .loss = std::lerp(report.loss, loss, report.training ? newShare : 1),
                  .playable = std::lerp(report.playable, static_cast<double>(playable.size()) / m_recipe.batch, newShare),
                  .clusters = perSize.buffer.clusterCount(),
                  .levels = perSize.buffer.count(),
                  .samples = std::move(playable)};
    }
    progress.iteration = ++m_state.iteration;
}

bool Trainer::hasJoined(const PerSize& perSize) const
{
    const bool oneIsEnough = perSize.size.area() <= m_recipe.oneClusterUpToArea || m_recipe.diversity.key == DiversitySettings::Key::None;
    return std::ranges::count(m_recipe.seedSizes, perSize.size) > 0 ||
           perSize.buffer.clusterCount() >= (oneIsEnough ? 1 : m_recipe.clustersToJoin);
}

std::vector<double> Trainer::drawControls(Size size, Random& random) const
{
    const auto source = std::ranges::min_element(m_state.sizes, {}, [size](const PerSize& other) {
        return std::pair(other.buffer.count() == 0, sizeDistance(other.size, size));
    });
    std::vector<double> scaled(m_recipe.controls.size());
    if (source->buffer.count() == 0) {
        std::ranges::generate(scaled, [&random] { return random.uniform(); });
    } else {
        const ControlScale sourceScale(m_state.game, m_recipe.controls, source->size);
        scaled = sourceScale.scale(sourceScale.select(source->buffer.metrics(source->buffer.sample(random))));
    }
    const ControlScale scale(m_state.game, m_recipe.controls, size);
    std::vector<double> values = scale.unscale(std::move(scaled));
    for (size_t i = 0; i < values.size(); ++i)
        values[i] += random.uniform(m_recipe.controls[i].noise.low, m_recipe.controls[i].noise.high);
    return scale.snap(std::move(values));
}

Trainer::Fresh Trainer::explore(PerSize& perSize, bool forUpdate, Random& random)
{
    const ControlScale scale(m_state.game, m_recipe.controls, perSize.size);
    Fresh fresh;
    for (int row = 0; row < m_recipe.batch; ++row) {
        fresh.controls.push_back(drawControls(perSize.size, random));
        fresh.rollouts.push_back(Rollout::fresh(m_encoding, Sketch(perSize.size), scale.scale(fresh.controls.back()), random.fork()));
    }
    if (forUpdate) {
        m_learner.forward(fresh.rollouts);
    } else {
        constexpr int groupSize = 16;
        m_workers.forEach((m_recipe.batch + groupSize - 1) / groupSize, [&](int group) {
            const int first = group * groupSize;
            m_policy.sample(std::span(fresh.rollouts).subspan(first, std::min(groupSize, m_recipe.batch - first)));
        });
    }

    fresh.analyses.resize(m_recipe.batch);
    m_workers.forEach(m_recipe.batch, [&](int row) {
        fresh.analyses[row] = m_state.game.analyse(fresh.rollouts[row].level(), Budget::quick());
    });
    for (int row = 0; row < m_recipe.batch; ++row) {
        const Analysis& analysis = fresh.analyses[row];
        if (analysis.playable())
            perSize.buffer.add(fresh.rollouts[row].level(), analysis.metrics, clusterKey(m_recipe.diversity, analysis, perSize.size));
    }
    return fresh;
}

double Trainer::learnFromFresh(PerSize& perSize, const Fresh& fresh)
{
    const ControlScale scale(m_state.game, m_recipe.controls, perSize.size);
    std::vector<double> logRewards(m_recipe.batch);
    for (int row = 0; row < m_recipe.batch; ++row) {
        const Analysis& analysis = fresh.analyses[row];
        const bool playable = analysis.playable();
        logRewards[row] = logReward(m_state, perSize, analysis.metrics, playable ? clusterKey(m_recipe.diversity, analysis, perSize.size) : 0,
                                    playable && scale.select(analysis.metrics) == fresh.controls[row]);
    }
    return m_learner.balance(logRewards, perSize.sourceFlow);
}

double Trainer::learnFromReplay(PerSize& perSize, Random& random)
{
    const ControlScale scale(m_state.game, m_recipe.controls, perSize.size);
    const ReplayBuffer& buffer = perSize.buffer;
    const Flips allowed = m_recipe.flips ? m_state.game.info().flips : Flips{};
    std::vector<Rollout> rollouts;
    std::vector<double> logRewards;
    for (int row = 0; row < m_recipe.batch; ++row) {
        const int index = buffer.sample(random);
        Sketch sketch(buffer.level(index).flipped({allowed.horizontal && random.chance(0.5), allowed.vertical && random.chance(0.5)}));
        if (finishing() && random.chance(m_recipe.finish.lockedShare))
            sketch.locks = randomLocks(perSize.size, random);
        rollouts.push_back(Rollout::replayed(m_encoding, sketch, scale.scale(scale.select(buffer.metrics(index)))));
        logRewards.push_back(logReward(m_state, perSize, buffer.metrics(index), buffer.key(index), true));
    }
    m_learner.forward(rollouts);
    if (!finishing())
        return m_learner.balance(logRewards, perSize.sourceFlow);
    // The rate falls to zero along half a cosine.
    const double done = static_cast<double>(m_state.iteration - m_recipe.iterations) / m_recipe.finish.iterations;
    return m_learner.imitate(m_recipe.finish.rate * (1 + std::cos(std::numbers::pi * done)) / 2);
}

} // namespace tilewright::gflownet

#include "generators/gflownet/training/trainer.h"

#include "core/pipeline/mutator.h"
#include "core/threadpool.h"

#include "generators/gflownet/training/tutor.h"
#include <numeric>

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

bool holdsMirrorImage(const ReplayBuffer& buffer, const Level& level, Flips allowed)
{
    return std::ranges::any_of(
        std::array{Flips{allowed.horizontal, false}, Flips{false, allowed.vertical}, allowed},
        [&](Flips flips) { return buffer.contains(level.flipped(flips)); });
}

/// The log of the number of levels of a size.
double fullPenalty(const Game& game, Size size)
{
    return size.area() * std::log(game.tileCount());
}

/// The mean number of cells in which one of a batch's levels differs from the other playable ones.
double novelty(const CheckedLevel& own, const std::vector<CheckedLevel>& batch)
{
    int others = 0;
    double differences = 0;
    for (const CheckedLevel& other : batch) {
        if (&other != &own && other.analysis.playable()) {
            ++others;
            differences += differingCells(own.level, other.level);
        }
    }
    return others == 0 ? 0 : differences / others;
}

} // namespace

double logReward(const TrainingState& state, const TrainingState::PerSize& perSize,
                 std::span<const double> metrics, std::uint64_t cluster, std::span<const double> requested)
{
    const Recipe& recipe = state.recipe;
    const double penalty = fullPenalty(state.game, perSize.size);
    if (metrics.empty())
        return -penalty * recipe.reward.unplayable * state.pacer.strictness();

    double miss = 0;
    for (size_t i = 0; i < requested.size(); ++i) {
        const Control& control = recipe.controls[i];
        const double error =
            std::abs(metrics[control.metric] - requested[i]) / evaluate(control.scale, perSize.size);
        miss += error == 0 ? 0 : error / control.tolerance;
    }
    // The penalty levels off without ever becoming flat, so that even a far miss is better for being nearer.
    double reward = -penalty * recipe.reward.miss * (1 - 1 / (1 + miss));
    reward -=
        std::inner_product(recipe.reward.costs.begin(), recipe.reward.costs.end(), metrics.begin(), 0.0);
    if (recipe.diversity.reward)
        reward += perSize.buffer.logRarity(cluster);
    if (recipe.reward.property)
        reward += std::log(std::max(1.0, metrics[*recipe.reward.property]));
    return reward;
}

Trainer::Trainer(TrainingState& state, Policy& policy, ThreadPool& workers)
    : m_state(state)
    , m_recipe(state.recipe)
    , m_encoding(state.game, state.recipe)
    , m_policy(policy)
    , m_workers(workers)
    , m_learner(state, policy, workers)
{
    for (size_t i = 0; m_recipe.craft && i < state.sizes.size(); ++i)
        m_tutors.emplace_back(state.game, state.sizes[i].size, workers);
}

Trainer::~Trainer() = default;

void Trainer::iterate(TrainingProgress& progress)
{
    // Reported figures are running means over about this many iterations.
    constexpr double memory = 20;

    const double newShare = progress.sizes.empty() ? 1 : 1 / memory;
    progress.sizes.resize(m_state.sizes.size());
    const PerSize& largest =
        *std::ranges::max_element(m_state.sizes, {}, [](const PerSize& each) { return each.size.area(); });
    std::pair<double, double> measured;
    for (size_t i = 0; i < m_state.sizes.size(); ++i) {
        PerSize& perSize = m_state.sizes[i];
        Random random(m_recipe.seed, {i, static_cast<std::uint64_t>(m_state.iteration)});
        const bool joined = hasJoined(perSize);
        Fresh fresh = explore(perSize, joined, random);
        double loss = joined ? learnFromFresh(perSize, fresh) : 0;
        trySearches(perSize, random);
        if (joined && perSize.buffer.count() > 0) {
            tryEdits(perSize, random);
            loss += learnFromReplay(perSize, random);
        }

        if (&perSize == &largest)
            measured = measure(fresh);
        std::vector<CheckedLevel> playable = std::move(fresh.results);
        std::erase_if(playable, [](const CheckedLevel& result) { return !result.analysis.playable(); });
        SizeProgress& report = progress.sizes[i];
        report = {.size = perSize.size,
                  .training = joined,
                  .loss = std::lerp(report.loss, loss, report.training ? newShare : 1),
                  .playable = std::lerp(report.playable,
                                        static_cast<double>(playable.size()) / m_recipe.batch, newShare),
                  .clusters = perSize.buffer.clusterCount(),
                  .levels = perSize.buffer.count(),
                  .samples = std::move(playable)};
    }
    progress.iteration = ++m_state.iteration;
    m_state.pacer.record(m_state.iteration, measured.first, measured.second, m_recipe);
}

std::pair<double, double> Trainer::measure(const Fresh& fresh) const
{
    double playable = 0;
    double quality = 0;
    for (int row = 0; row < m_recipe.batch; ++row) {
        if (fresh.results[row].analysis.playable()) {
            ++playable;
            quality += 1 / (1 + fresh.flaws[row]);
        }
    }
    return {playable / m_recipe.batch, quality / m_recipe.batch};
}

bool Trainer::hasJoined(const PerSize& perSize) const
{
    const bool oneIsEnough = perSize.size.area() <= m_recipe.oneClusterUpToArea ||
                             m_recipe.diversity.key == DiversitySettings::Key::None;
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
        const ReplayBuffer& buffer = drawBuffer(*source, random);
        scaled = sourceScale.scale(sourceScale.select(buffer.metrics(buffer.sample(random))));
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
        fresh.rollouts.push_back(Rollout::fresh(m_encoding, Sketch(perSize.size),
                                                scale.scale(fresh.controls.back()), random.fork()));
    }
    if (forUpdate) {
        m_learner.forward(fresh.rollouts);
    } else {
        constexpr int groupSize = 16;
        m_workers.forEach((m_recipe.batch + groupSize - 1) / groupSize, [&](int group) {
            const int first = group * groupSize;
            m_policy.sample(
                std::span(fresh.rollouts).subspan(first, std::min(groupSize, m_recipe.batch - first)));
        });
    }

    std::vector<Level> levels(m_recipe.batch);
    std::ranges::transform(fresh.rollouts, levels.begin(), &Rollout::level);
    for (const Level& level : levels)
        fresh.repeats.push_back(perSize.buffer.contains(level));
    Fresh solved = solveAndStore(perSize, std::move(levels), m_recipe.craft.value_or(CraftSettings()).own);
    fresh.results = std::move(solved.results);
    fresh.flaws = std::move(solved.flaws);
    return fresh;
}

void Trainer::tryEdits(PerSize& perSize, Random& random)
{
    Mutator mutator(m_state.game, Locks(perSize.size), random);
    std::vector<Level> levels;
    for (int i = 0; i < m_recipe.replay.edits; ++i) {
        const ReplayBuffer& buffer = drawBuffer(perSize, random);
        if (auto edited = mutator.vary(buffer.level(buffer.sample(random))))
            levels.push_back(*std::move(edited));
    }
    solveAndStore(perSize, std::move(levels), m_recipe.craft.value_or(CraftSettings()).own);
}

void Trainer::trySearches(PerSize& perSize, Random& random)
{
    if (!m_recipe.craft)
        return;
    // They come in pairs, since one alone would leave the other cores idle.
    std::vector<Level> levels(2 * static_cast<size_t>(m_recipe.craft->searched / 2 + random.uniform()));
    const std::uint64_t seed = random.next();
    m_workers.forEach(static_cast<int>(levels.size()), [&](int i) {
        levels[i] = tutorFor(perSize)->searched(Random(seed, {static_cast<std::uint64_t>(i)}));
    });
    solveAndStore(perSize, std::move(levels), std::numeric_limits<int>::max());
}

Trainer::Fresh Trainer::solveAndStore(PerSize& perSize, std::vector<Level> levels, int mostWellMade)
{
    const Tutor* tutor = tutorFor(perSize);

    const CraftSettings craft = m_recipe.craft.value_or(CraftSettings());
    Fresh solved{.results = std::vector<CheckedLevel>(levels.size()),
                 .flaws = std::vector<double>(levels.size())};
    std::vector<std::optional<std::pair<CheckedLevel, double>>> kept(levels.size());
    m_workers.forEach(static_cast<int>(levels.size()), [&](int i) {
        CheckedLevel& result = solved.results[i];
        result.analysis = m_state.game.decide(levels[i], Budget::quick());
        result.level = std::move(levels[i]);
        if (!result.analysis.playable())
            return;

        Flaws flaws = tutor == nullptr ? Flaws() : tutor->flawsOf(result);
        solved.flaws[i] = flaws.total();
        CheckedLevel best = result;
        if (tutor != nullptr && flaws.clutter > 0 && i < craft.tidied) {
            best = tutor->tidied(best);
            flaws = tutor->flawsOf(best);
        }
        if (flaws.clutter == 0)
            kept[i].emplace(std::move(best), flaws.total());
    });
    for (const auto& each : kept) {
        if (each)
            store(perSize, each->first, each->second <= craft.wellMade && mostWellMade-- > 0);
    }
    return solved;
}

void Trainer::store(PerSize& perSize, const CheckedLevel& playable, bool asWellMade) const
{
    const std::vector<double>& metrics = playable.analysis.metrics;
    if (std::ranges::any_of(m_recipe.controls, [&](const Control& control) {
            return metrics[control.metric] > control.most * evaluate(control.scale, perSize.size);
        }))
        return;
    // Replay mirrors what is stored, so a mirror image would be the same level twice.
    if (m_recipe.replay.flips && holdsMirrorImage(perSize.buffer, playable.level, m_state.game.info().flips))
        return;
    const std::uint64_t cluster = clusterKey(m_recipe.diversity, playable.analysis, perSize.size);
    perSize.buffer.add(playable.level, metrics, cluster);
    if (perSize.wellMade && asWellMade)
        perSize.wellMade->add(playable.level, metrics, cluster);
}

const Tutor* Trainer::tutorFor(const PerSize& perSize) const
{
    return m_tutors.empty() ? nullptr : &m_tutors[&perSize - m_state.sizes.data()];
}

const ReplayBuffer& Trainer::drawBuffer(const PerSize& perSize, Random& random) const
{
    if (m_recipe.craft && perSize.wellMade && perSize.wellMade->count() > 0 &&
        random.chance(m_recipe.craft->share))
        return *perSize.wellMade;
    return perSize.buffer;
}

double Trainer::learnFromFresh(PerSize& perSize, const Fresh& fresh)
{
    std::vector<double> logRewards(m_recipe.batch);
    for (int row = 0; row < m_recipe.batch; ++row) {
        const Analysis& analysis = fresh.results[row].analysis;
        const std::uint64_t cluster =
            analysis.playable() ? clusterKey(m_recipe.diversity, analysis, perSize.size) : 0;
        // A maze has metrics even if it is not playable.
        const auto metrics =
            std::span(analysis.metrics).first(analysis.playable() ? analysis.metrics.size() : 0);
        logRewards[row] = logReward(m_state, perSize, metrics, cluster, fresh.controls[row]);
        if (m_recipe.craft)
            logRewards[row] -= m_recipe.craft->flaws * fullPenalty(m_state.game, perSize.size) *
                               (1 - 1 / (1 + fresh.flaws[row]));
        if (fresh.repeats[row])
            logRewards[row] -= m_recipe.reward.repeat * fullPenalty(m_state.game, perSize.size);
        if (analysis.playable())
            logRewards[row] += m_recipe.reward.novelty * novelty(fresh.results[row], fresh.results);
    }
    return m_learner.balance(logRewards, perSize.sourceFlow);
}

double Trainer::learnFromReplay(PerSize& perSize, Random& random)
{
    const ControlScale scale(m_state.game, m_recipe.controls, perSize.size);
    const Flips allowed = m_recipe.replay.flips ? m_state.game.info().flips : Flips{};
    std::vector<Rollout> rollouts;
    std::vector<double> logRewards;
    for (int row = 0; row < m_recipe.batch; ++row) {
        const ReplayBuffer& buffer = drawBuffer(perSize, random);
        const int index = buffer.sample(random);
        Sketch sketch(buffer.level(index).flipped(
            {allowed.horizontal && random.chance(0.5), allowed.vertical && random.chance(0.5)}));
        if (random.chance(m_recipe.replay.lockedShare))
            sketch.locks = randomLocks(perSize.size, random);
        const std::vector<double> controls = scale.select(buffer.metrics(index));
        rollouts.push_back(Rollout::replayed(m_encoding, sketch, scale.scale(controls)));
        logRewards.push_back(logReward(m_state, perSize, buffer.metrics(index), buffer.key(index), controls));
    }
    m_learner.forward(rollouts);
    const double likelihood = m_recipe.replay.likelihood;
    return likelihood > 0 ? m_learner.imitate(likelihood) : m_learner.balance(logRewards, perSize.sourceFlow);
}

} // namespace tilewright::gflownet

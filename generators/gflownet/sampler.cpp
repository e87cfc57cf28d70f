#include "generators/gflownet/sampler.h"

#include "core/threadpool.h"
#include "generators/gflownet/controls.h"

namespace tilewright::gflownet {
namespace {

/// Any allowed orientation, but mostly one that brings the locks to the top: the network has then seen them
/// by the time it fills the rest.
Flips drawOrientation(Flips allowed, const Sketch& sketch, Random& random)
{
    const std::vector<Cell> locked = sketch.lockedCells();
    double depth = 0;
    for (const Cell cell : locked)
        depth += ((cell.y + 0.5) / sketch.size().height - 0.5) / static_cast<double>(locked.size());
    return {allowed.horizontal && random.chance(0.5), allowed.vertical && random.chance(0.5 + 2 * depth)};
}

} // namespace

const ParameterInfo& temperatureParameter()
{
    static const ParameterInfo parameter{
        "temperature", "Daring", "Below 1, more samples are playable and they are more alike", 1, {0.1, 3}};
    return parameter;
}

class Sampler::RequestProposer : public Proposer
{
public:
    RequestProposer(const Sampler& sampler, const Request& request, std::optional<Mixture> mixture)
        : m_sampler(sampler)
        , m_scale(sampler.game(), sampler.m_model.recipe.controls, request.size())
        , m_mixture(std::move(mixture))
        , m_temperature(temperatureParameter().valueIn(request.parameters))
    {
        for (const Control& control : sampler.m_model.recipe.controls) {
            std::optional<Range>& wanted = m_wanted.emplace_back();
            const auto target = std::ranges::find(request.targets, control.metric, &Target::metric);
            if (target == request.targets.end())
                continue;
            // Asked for far more than it has seen, the network makes nonsense rather than its best.
            Range reached = target->range;
            if (const auto ranges = sampler.reachNear(request.size())) {
                const double growth =
                    evaluate(control.scale, request.size()) / evaluate(control.scale, ranges->size);
                const Range known = ranges->metrics[control.metric];
                reached = {known.low * std::min(1.0, growth), known.high * growth};
            }
            wanted = {reached.clamp(target->range.low), reached.clamp(target->range.high)};
        }
    }

    std::vector<Level> propose(std::span<SampleRequest> samples) const override
    {
        std::vector<Rollout> rollouts;
        std::vector<Flips> orientations;
        const Flips allowed = m_sampler.m_model.recipe.flipSamples ? m_sampler.game().info().flips : Flips();
        for (SampleRequest& sample : samples) {
            const std::vector<double> controls = drawControls(sample.random);
            const Flips flips =
                orientations.emplace_back(drawOrientation(allowed, sample.sketch, sample.random));
            Sketch sketch(sample.sketch.level.flipped(flips), sample.sketch.locks.flipped(flips));
            rollouts.push_back(Rollout::fresh(m_sampler.m_encoding, std::move(sketch), controls,
                                              sample.random.fork(), m_temperature));
        }
        m_sampler.m_policy->sample(rollouts);
        std::vector<Level> levels(rollouts.size());
        std::ranges::transform(
            rollouts, orientations, levels.begin(),
            [](const Rollout& rollout, Flips flips) { return rollout.level().flipped(flips); });
        return levels;
    }

private:
    std::vector<double> drawControls(Random& random) const
    {
        std::vector<std::optional<double>> given(m_wanted.size());
        for (int i = 0; i < m_scale.count(); ++i) {
            if (m_wanted[i])
                given[i] = m_scale.scale(i, drawWithin(i, *m_wanted[i], random));
        }
        std::vector<double> scaled(given.size());
        if (m_mixture)
            scaled = m_mixture->sample(random, given);
        else
            std::ranges::transform(given, scaled.begin(),
                                   [&](auto value) { return value.value_or(random.uniform()); });
        return m_scale.scale(m_scale.snap(m_scale.unscale(std::move(scaled))));
    }

    /// Follows the mixture where the range holds a fair part of it, and is uniform elsewhere.
    double drawWithin(int control, Range range, Random& random) const
    {
        constexpr int attempts = 8;
        for (int i = 0; i < attempts && m_mixture && range.low < range.high; ++i) {
            const double value = m_scale.unscale(control, m_mixture->sample(random)[control]);
            if (range.contains(value))
                return value;
        }
        return random.uniform(range.low, range.high);
    }

    const Sampler& m_sampler;
    ControlScale m_scale;
    std::optional<Mixture> m_mixture;
    double m_temperature;
    /// For each control, the target on it.
    std::vector<std::optional<Range>> m_wanted;
};

Sampler::Sampler(const Game& game, Model model, std::string_view device)
    : m_model(std::move(model))
    , m_encoding(game, m_model.recipe)
    , m_policy(makePolicy(m_encoding.layout(), device, Purpose::Sampling, 1))
{
    m_policy->setWeights(m_model.weights);
}

std::unique_ptr<Proposer> Sampler::prepare(const Request& request, const ExecutionContext& execution) const
{
    return std::make_unique<RequestProposer>(*this, request, mixtureFor(request.size(), execution));
}

std::optional<MetricRanges> Sampler::reachNear(Size size) const
{
    const SizeSummary* summary = m_model.nearest(size);
    return summary == nullptr ? std::nullopt : std::optional(MetricRanges{summary->size, summary->reached});
}

std::optional<Mixture> Sampler::mixtureFor(Size size, const ExecutionContext& execution) const
{
    const SizeSummary* summary = m_model.nearest(size);
    if (summary == nullptr)
        return std::nullopt;
    if (summary->size == size || m_model.recipe.mixture.tailoringSamples == 0)
        return summary->controls;
    {
        const std::lock_guard lock(m_mutex);
        if (const auto found = m_tailored.find(toString(size)); found != m_tailored.end())
            return found->second;
    }
    Mixture tailored = tailor(summary->controls, size, execution);
    if (!execution.stop.stop_requested()) {
        const std::lock_guard lock(m_mutex);
        m_tailored.emplace(toString(size), tailored);
    }
    return tailored;
}

Mixture Sampler::tailor(const Mixture& borrowed, Size size, const ExecutionContext& execution) const
{
    constexpr int groupSize = 8;
    constexpr int fewestLevels = 30;
    // Larger levels get fewer samples, so that the wait stays about the same.
    constexpr int fullEffortArea = 150;

    const Recipe& recipe = m_model.recipe;
    const int sampleCount =
        recipe.mixture.tailoringSamples * fullEffortArea / std::max(size.area(), fullEffortArea);
    const RequestProposer proposer(*this, {.sketch = Sketch(size)}, borrowed);
    const ControlScale scale(game(), recipe.controls, size);

    // The streams come from the model's seed, so a request's levels do not depend on which request came
    // first.
    Mixture::Observations observations;
    int playable = 0;
    std::mutex mutex;
    execution.workers.forEach((sampleCount + groupSize - 1) / groupSize, [&](int group) {
        if (execution.stop.stop_requested())
            return;
        Random random(recipe.seed, {static_cast<std::uint64_t>(group)});
        std::vector<SampleRequest> samples;
        std::generate_n(std::back_inserter(samples), groupSize,
                        [&] { return SampleRequest{Sketch(size), random.fork()}; });
        for (const Level& level : proposer.propose(samples)) {
            const Analysis analysis = game().decide(level, Budget::quick(), execution.stop);
            if (analysis.playable()) {
                const std::lock_guard lock(mutex);
                ++observations[scale.scale(scale.select(analysis.metrics))];
                ++playable;
            }
        }
    });
    if (playable < fewestLevels)
        return borrowed;
    return Mixture::fit(observations, recipe.mixture.components, recipe.mixture.iterations,
                        Random(recipe.seed));
}

} // namespace tilewright::gflownet

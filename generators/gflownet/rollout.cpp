#include "generators/gflownet/rollout.h"

namespace tilewright::gflownet {

Rollout::Rollout(const Encoding& encoding, Sketch sketch, std::span<const double> scaledControls,
                 Random random, double temperature)
    : m_encoding(&encoding)
    , m_rules(encoding.game().countsToAimFor(sketch.size()))
    , m_draft{std::move(sketch)}
    , m_conditions(encoding.conditions(scaledControls, level().size()))
    , m_random(random)
    , m_sharpness(static_cast<float>(1 / temperature))
{
    for (int i = 0; i < steps(); ++i) {
        if (m_draft.sketch.isLocked(i))
            ++m_draft.counts[level()[i]];
        else
            ++m_draft.freeCells;
    }
    m_featureStarts.reserve(steps() + 1);
    m_allowed.reserve(steps());
    describeNextStep();
}

Rollout Rollout::fresh(const Encoding& encoding, Sketch sketch, std::span<const double> scaledControls,
                       Random random, double temperature)
{
    return {encoding, std::move(sketch), scaledControls, random, temperature};
}

Rollout Rollout::replayed(const Encoding& encoding, const Sketch& sketch,
                          std::span<const double> scaledControls)
{
    Rollout rollout(encoding, sketch, scaledControls, Random(0), 1);
    for (int step = 0; step < rollout.steps(); ++step)
        rollout.place(rollout.choice(step));
    return rollout;
}

void Rollout::sampleNext(const float* logits)
{
    const int tiles = m_encoding->game().tileCount();
    std::array<float, maxTiles> probabilities;
    maskedSoftmax(logits, tiles, m_allowed.back(), m_sharpness, probabilities.data());
    std::array<double, maxTiles> weights;
    std::copy_n(probabilities.begin(), tiles, weights.begin());
    place(static_cast<Tile>(m_random.weighted(std::span(weights).first(tiles))));
}

void Rollout::place(Tile tile)
{
    const Cell cell = Encoding::cellAt(m_draft.step++, level().size());
    if (!m_draft.sketch.isLocked(cell)) {
        m_draft.sketch.level[cell] = tile;
        ++m_draft.counts[tile];
        --m_draft.freeCells;
    }
    if (!complete())
        describeNextStep();
}

void Rollout::describeNextStep()
{
    m_encoding->appendFeatures(m_draft, m_rules, m_features);
    m_featureStarts.push_back(static_cast<int>(m_features.size()));
    m_allowed.push_back(m_encoding->allowedTiles(m_draft, m_rules));
}

float maskedSoftmax(const float* logits, int tiles, TileMask allowed, float scale, float* probabilities)
{
    // Smaller shares are cut to zero: they would turn into denormal gradients, which are very slow to
    // multiply.
    constexpr float smallestExponent = -30;

    const auto isAllowed = [allowed](int tile) { return (allowed >> tile & 1) != 0; };
    float highest = -std::numeric_limits<float>::infinity();
    for (int tile = 0; tile < tiles; ++tile)
        highest = isAllowed(tile) ? std::max(highest, scale * logits[tile]) : highest;
    float sum = 0;
    for (int tile = 0; tile < tiles; ++tile) {
        const float exponent = scale * logits[tile] - highest;
        probabilities[tile] = isAllowed(tile) && exponent > smallestExponent ? std::exp(exponent) : 0;
        sum += probabilities[tile];
    }
    for (int tile = 0; tile < tiles; ++tile)
        probabilities[tile] /= sum;
    return highest + std::log(sum);
}

} // namespace tilewright::gflownet

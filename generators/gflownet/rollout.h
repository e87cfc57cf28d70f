#pragma once

#include "generators/gflownet/encoding.h"

namespace tilewright::gflownet {

/// One level being built cell by cell, with a record of each step's input and choice. Back ends read the
/// record, so they need know nothing of games.
class Rollout
{
public:
    /// A level to be sampled, keeping the sketch's locked cells.
    static Rollout fresh(const Encoding& encoding, Sketch sketch, std::span<const double> scaledControls,
                         Random random, double temperature = 1);
    /// A known level, whose probability is wanted given its locked cells.
    static Rollout replayed(const Encoding& encoding, const Sketch& sketch,
                            std::span<const double> scaledControls);

    int steps() const { return level().area(); }
    bool complete() const { return m_draft.step == steps(); }
    const Level& level() const { return m_draft.sketch.level; }
    std::span<const float> conditions() const { return m_conditions; }

    /// These two are known for the steps taken and for the next.
    std::span<const Feature> features(int step) const
    {
        return std::span(m_features)
            .subspan(m_featureStarts[step], m_featureStarts[step + 1] - m_featureStarts[step]);
    }
    TileMask allowed(int step) const { return m_allowed[step]; }
    Tile choice(int step) const { return level()[Encoding::cellAt(step, level().size())]; }

    /// Draws the next tile from the softmax of the allowed tiles' logits.
    void sampleNext(const float* logits);

    // For a back end that draws all the tiles of a fresh rollout itself.
    const Encoding& encoding() const { return *m_encoding; }
    const CountRules& rules() const { return m_rules; }
    const Draft& draft() const { return m_draft; }
    float sharpness() const { return m_sharpness; }
    /// The stream from which sampleNext() would take one uniform number for each step.
    Random random() const { return m_random; }
    /// Takes the next step's tile. A locked cell keeps its own.
    void place(Tile tile);

private:
    Rollout(const Encoding& encoding, Sketch sketch, std::span<const double> scaledControls, Random random,
            double temperature);

    void describeNextStep();

    const Encoding* m_encoding;
    CountRules m_rules;
    Draft m_draft;
    std::vector<float> m_conditions;
    Random m_random;
    float m_sharpness;
    std::vector<Feature> m_features;
    std::vector<int> m_featureStarts{0};
    std::vector<TileMask> m_allowed;
};

/// Writes the softmax of `scale` times the allowed tiles' logits, and zero for the other tiles. Returns the
/// log of the sum that it divided by.
float maskedSoftmax(const float* logits, int tiles, TileMask allowed, float scale, float* probabilities);

} // namespace tilewright::gflownet

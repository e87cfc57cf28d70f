#include "generators/gan/boardnetwork.h"
#include "generators/gan/torch/guidedparts.h"

namespace tilewright::gan {
namespace {

using namespace boards;
using namespace neural;

/// A board's condition, now and then with some of its cells locked, as a designer would.
Condition trainingConditionOf(const Level& board, Random& random)
{
    Condition condition = Condition::of(board);
    const double lockedShare = random.chance(0.3) ? std::pow(random.uniform(), 3) : 0;
    for (int i = 0; i < board.area() && lockedShare > 0; ++i) {
        if (random.chance(lockedShare)) {
            condition.sketch.level[i] = board[i];
            condition.sketch.locks[i] = Lock::Locked;
        }
    }
    return condition;
}

/// Counts that no corpus need have, since a designer may ask for any.
void appendStrayCounts(std::vector<float>& counts, const Condition& condition, Random& random)
{
    std::array<double, NoCell> weights{};
    for (double& weight : weights)
        weight = random.chance(0.7) ? random.uniform() : 0;
    weights[Blocker] *= 8 * random.uniform();
    weights[FirstColour + random.below(colourCount)] += 0.2;
    const size_t first = counts.size();
    counts.resize(first + NoCell);
    for (int i = 0; i < condition.sketch.level.area(); ++i) {
        if (const Tile tile = condition.sketch.level[i]; tile != NoCell)
            ++counts[first + (condition.sketch.isLocked(i) ? tile : random.weighted(weights))];
    }
}

/// Our default: a conditional WGAN-GP with a count loss, and an encoder that teaches it whole patterns.
class GuidedGan : public neural::LossKeeping<BoardNetwork>
{
public:
    GuidedGan(const Dataset& dataset, Device device, Random random)
        : m_dataset(dataset)
        , m_recipe(dataset.recipe())
        , m_device(device)
        , m_generatorWeights("generator", device, 0.5, 0.99)
        , m_criticWeights("critic", device, 0.5, 0.9)
        , m_painter(m_recipe, m_generatorWeights, random)
        , m_balancer(m_recipe, m_generatorWeights, random)
        , m_encoder(m_generatorWeights.addLinear("encoder", outlineLength, 96, random))
        , m_posterior(m_generatorWeights.addLinear("posterior", 96, 2 * m_recipe.noise, random))
        , m_critic(m_criticWeights, random)
    {}

    Tensor update(int iteration) override
    {
        const DenormalGuard guard;
        Random random(m_recipe.schedule.seed, {static_cast<std::uint64_t>(iteration), 1});
        // The rate falls to a tenth over the second half, which lets the two networks settle.
        const double rate =
            m_recipe.learningRate * std::min(1.0, 1.9 - 1.8 * iteration / m_recipe.schedule.iterations);
        const std::vector<Level> boards = m_dataset.batch(random);
        std::vector<Condition> dataset;
        std::vector<float> oneHot;
        std::vector<float> strayCounts;
        dataset.reserve(boards.size());
        for (const Level& board : boards)
            appendStrayCounts(strayCounts, dataset.emplace_back(trainingConditionOf(board, random)), random);
        const Planes planes = Planes::of(dataset);
        const Conditions conditions(planes, m_device);
        for (const Level& board : boards)
            appendOneHot(oneHot, board, planes.frame);
        const Tensor real = tensorOf(oneHot, conditions.locked.sizes(), m_device);

        const Tensor fields = paint(conditions, random);
        const auto [logits, countLoss] = m_balancer(conditions, fields, conditions.counts);
        const Tensor fake = chosenTiles(conditions, logits);
        const auto critic = [&](const Tensor& shown) { return m_critic(conditions, shown); };
        Tensor distance;
        for (int step = 0; step < m_recipe.criticSteps; ++step) {
            const Tensor gap = critic(real).mean() - critic(fake.detach()).mean();
            m_criticWeights.descend(m_recipe.gradientPenalty *
                                            gradientPenalty(critic, real, fake.detach(), random, m_device) -
                                        gap,
                                    rate);
            distance = gap;
        }

        const Tensor stray = tensorOf(strayCounts, conditions.counts.sizes(), m_device);
        Tensor loss =
            countLoss + m_balancer(conditions, fields.detach(), stray).countLoss - critic(fake).mean();
        if (m_recipe.reconstructionWeight > 0)
            loss =
                loss + m_recipe.reconstructionWeight * reconstructionLoss(conditions, boards, real, random);
        m_generatorWeights.descend(loss, rate);
        return distance;
    }

    void store(TensorFile& file, ModelFileKind kind) const override
    {
        m_generatorWeights.store(file, kind);
        m_criticWeights.store(file, kind);
    }

    void restore(const TensorFile& file, ModelFileKind kind) override
    {
        m_generatorWeights.restore(file, kind);
        m_criticWeights.restore(file, kind);
    }

    std::vector<Drawing> draw(const Condition& condition, int count, Random& random) const override
    {
        const DenormalGuard guard;
        const at::NoGradGuard noGradients;
        const Conditions conditions(Planes::of(std::vector(count, condition)), m_device);
        const std::vector<float> logits =
            valuesOf(m_balancer(conditions, paint(conditions, random), conditions.counts)
                         .logits.permute({0, 2, 3, 1}));
        auto next = logits.begin();
        std::vector<Drawing> drawings(count);
        for (Drawing& drawing : drawings) {
            Level board = condition.sketch.level;
            drawing.scores = decltype(drawing.scores)(board.size());
            for (int i = 0; i < board.area(); ++i, next += NoCell) {
                std::copy_n(next, NoCell, drawing.scores[i].begin());
                if (board[i] != NoCell)
                    board[i] = static_cast<Tile>(std::max_element(next, next + NoCell) - next);
            }
            drawing.channels = channelsOf(board);
        }
        return drawings;
    }

    std::vector<float> judge(const Condition& condition, std::span<const Drawing> drawings) const override
    {
        const DenormalGuard guard;
        const at::NoGradGuard noGradients;
        const Conditions conditions(Planes::of(std::vector(drawings.size(), condition)), m_device);
        std::vector<float> oneHot;
        for (const Drawing& drawing : drawings)
            appendOneHot(oneHot, drawing.board(), condition.sketch.size());
        return valuesOf(m_critic(conditions, tensorOf(oneHot, conditions.locked.sizes(), m_device)));
    }

private:
    Tensor paint(const Conditions& conditions, Random& random) const
    {
        return paint(conditions, normalTensor({conditions.counts.size(0), m_recipe.noise}, random, m_device),
                     random);
    }

    Tensor paint(const Conditions& conditions, const Tensor& latents, Random& random) const
    {
        const Tensor uniform =
            uniformTensor({latents.size(0), colourCount, conditions.shape.size(2), conditions.shape.size(3)},
                          {1e-6, 1 - 1e-6}, random, m_device);
        return m_painter(conditions, latents, -(-uniform.log()).log());
    }

    /// How well the blockers and empty cells of real boards come back from their codes, as in a VAE.
    Tensor reconstructionLoss(const Conditions& conditions, const std::vector<Level>& boards,
                              const Tensor& real, Random& random) const
    {
        std::vector<float> outlines;
        for (const Level& board : boards)
            appendOutline(outlines, board);
        const Tensor hidden =
            m_encoder(tensorOf(outlines, {std::ssize(boards), outlineLength}, m_device)).relu();
        const auto [latents, divergence] = samplePosterior(m_posterior(hidden), random, m_device);
        const Tensor logits =
            m_balancer(conditions, paint(conditions, latents, random), conditions.counts).logits;
        const Tensor kinds = at::cat(
            {logits.narrow(1, 0, FirstColour), logits.narrow(1, FirstColour, colourCount).amax(1, true)}, 1);
        const Tensor truth = at::cat(
            {real.narrow(1, 0, FirstColour), real.narrow(1, FirstColour, colourCount).sum(1, true)}, 1);
        return (m_recipe.klWeight * divergence - (kinds.log_softmax(1) * truth).sum()) / real.size(0);
    }

    const Dataset& m_dataset;
    const Recipe& m_recipe;
    Device m_device;
    Weights m_generatorWeights;
    Weights m_criticWeights;
    Painter m_painter;
    Balancer m_balancer;
    Linear m_encoder;
    Linear m_posterior;
    Critic m_critic;
};

} // namespace

BoardNetwork* tilewrightGuidedGan(const Dataset& dataset, Device device)
{
    return new GuidedGan(dataset, device, Random(dataset.recipe().schedule.seed));
}

} // namespace tilewright::gan

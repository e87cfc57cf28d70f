#include "core/genres/projection.h"
#include "generators/autoencoder/autoencoder.h"
#include "generators/neural/channels.h"
#include "generators/neural/torch/torchkit.h"

namespace tilewright::autoencoder {
namespace {

using namespace neural;

/// The examples at the height of the first.
std::vector<Level> levelled(const Game& game, std::vector<Level> examples)
{
    for (Level& example : examples)
        example = atHeight(game, example, examples.front().height());
    return examples;
}

class ChunkNetwork : public neural::LossKeeping<ImitatingNetwork>
{
public:
    ChunkNetwork(const Game& game, const Recipe& recipe, const std::vector<Level>& examples, Device device)
        : m_game(game)
        , m_recipe(recipe)
        , m_device(device)
        , m_examples(levelled(game, examples))
        , m_channels(m_examples)
        , m_chunk{std::min(recipe.chunkWidth, std::ranges::min(m_examples, {}, &Level::width).width()),
                  m_examples.front().height()}
        , m_weights("network", device)
    {
        Random random(recipe.seed);
        const int cells = m_channels.count() * m_chunk.area();
        m_layers = {m_weights.addLinear("encoder", cells, recipe.hidden, random),
                    m_weights.addLinear("latent", recipe.hidden, recipe.latent, random),
                    m_weights.addLinear("decoder", recipe.latent, recipe.hidden, random),
                    m_weights.addLinear("output", recipe.hidden, cells, random)};
        // So few rectified units would otherwise soon be stuck at zero.
        const at::NoGradGuard noGradients;
        m_layers[1].bias.fill_(1);
    }

    Tensor update(int iteration) override
    {
        const DenormalGuard guard;
        Random random(m_recipe.seed, {static_cast<std::uint64_t>(iteration)});
        std::vector<Level> chunks(m_recipe.batch);
        for (Level& chunk : chunks) {
            const Level& example = random.pick(m_examples);
            chunk = example.window({random.between(0, example.width() - m_chunk.width), 0}, m_chunk);
        }
        const Tensor input = encode(chunks);
        const Tensor loss = -(logitsOf(input).log_softmax(1) * input).sum(1).mean();
        m_weights.descend(loss, m_recipe.learningRate);
        return loss;
    }

    void store(TensorFile& file, ModelFileKind kind) const override { m_weights.store(file, kind); }
    void restore(const TensorFile& file, ModelFileKind kind) override { m_weights.restore(file, kind); }

    Level sample(const Sketch& sketch, Random& random) const override
    {
        const DenormalGuard guard;
        const at::NoGradGuard noGradients;
        const Level& example = random.pick(m_examples);
        const Size size{std::max(sketch.size().width, m_chunk.width), m_chunk.height};
        const Tile floor = m_game.firstTile(TileKind::Floor);
        Level level = Projection(m_game, example, size, random).apply(example, floor);
        if (size == sketch.size())
            level = sketch.enforce(std::move(level));

        const auto leftOf = [&](int chunk) {
            return std::min(chunk * m_chunk.width, size.width - m_chunk.width);
        };
        std::vector<Level> chunks((size.width + m_chunk.width - 1) / m_chunk.width);
        for (int i = 0; i < std::ssize(chunks); ++i)
            chunks[i] = level.window({leftOf(i), 0}, m_chunk);
        const Tensor input = encode(chunks);
        const Tensor noisy =
            input + std::sqrt(m_recipe.noiseVariance) * normalTensor(input.sizes(), random, m_device);
        const std::vector<float> chances = valuesOf(logitsOf(noisy).softmax(1).transpose(1, 2));

        std::vector<double> weights(m_channels.count());
        for (int i = 0; i < std::ssize(chunks) * m_chunk.area(); ++i) {
            std::copy_n(&chances[i * weights.size()], weights.size(), weights.begin());
            level[Cell{leftOf(i / m_chunk.area()), 0} + chunks.front().cellAt(i % m_chunk.area())] =
                m_channels.tileOf(random.weighted(weights));
        }
        return Projection(m_game, level, sketch.size(), random).apply(level, floor);
    }

private:
    /// By chunk, channel and cell.
    Tensor encode(std::span<const Level> chunks) const
    {
        return tensorOf(m_channels.oneHot(chunks), {std::ssize(chunks), m_channels.count(), m_chunk.area()},
                        m_device);
    }

    Tensor logitsOf(const Tensor& input) const
    {
        const Tensor latent = m_layers[1](m_layers[0](input.flatten(1)).relu()).relu();
        return m_layers[3](m_layers[2](latent).relu()).view(input.sizes());
    }

    const Game& m_game;
    Recipe m_recipe;
    Device m_device;
    std::vector<Level> m_examples;
    Channels m_channels;
    Size m_chunk;
    Weights m_weights;
    std::array<Linear, 4> m_layers;
};

} // namespace

ImitatingNetwork* tilewrightAutoencoder(const Game& game, const Recipe& recipe,
                                        const std::vector<Level>& examples, Device device)
{
    return new ChunkNetwork(game, recipe, examples, device);
}

} // namespace tilewright::autoencoder

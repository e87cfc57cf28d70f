#include "generators/neural/channels.h"
#include "generators/neural/torch/torchkit.h"
#include "generators/toadgan/toadgan.h"

namespace tilewright::toadgan {
namespace {

using namespace neural;

/// Three unpadded 3x3 convolutions lose this many cells on each side.
constexpr int margin = 3;
// The fixed noise has a longer path than a candidate's, which must never draw it and so copy the example.
enum Stream : std::uint64_t { WeightStream, FixedNoiseStream, TrainingStream };

Tensor padded(const Tensor& maps)
{
    return at::constant_pad_nd(maps, {margin, margin, margin, margin});
}

Tensor resized(const Tensor& maps, Size size)
{
    return at::upsample_bilinear2d(maps, {size.height, size.width}, /*align_corners=*/false,
                                   c10::optional<double>());
}

/// The body of a generator or of a critic.
class ConvolutionStack
{
public:
    ConvolutionStack(const std::string& name, std::array<int, 4> widths, Random& random, Device device)
        : m_weights(name, device, 0.5)
    {
        const auto near = [&](double mean, at::IntArrayRef shape) {
            return mean + 0.02 * normalTensor(shape, random, {});
        };
        for (size_t i = 0; i < m_layers.size(); ++i) {
            const std::string prefix = fmt::format("layer{}.", i);
            const int outputs = widths[i + 1];
            Layer& layer = m_layers[i];
            layer.kernel = m_weights.addTrained(prefix + "kernel", near(0, {outputs, widths[i], 3, 3}));
            layer.bias = m_weights.addTrained(prefix + "bias", at::zeros({outputs}));
            if (i + 1 == m_layers.size())
                break;
            layer.gain = m_weights.addTrained(prefix + "gain", near(1, {outputs}));
            layer.mean = m_weights.addKept(prefix + "mean", at::zeros({outputs}));
            layer.variance = m_weights.addKept(prefix + "variance", at::ones({outputs}));
        }
    }

    Weights& weights() { return m_weights; }
    const Weights& weights() const { return m_weights; }

    Tensor operator()(Tensor maps, bool training) const
    {
        // Batch normalisation would cancel a bias before it, so these layers have theirs after it.
        for (const Layer& layer : std::span(m_layers).first(2)) {
            maps = at::leaky_relu(at::batch_norm(at::conv2d(maps, layer.kernel), layer.gain, layer.bias,
                                                 layer.mean, layer.variance, training, 0.1, 1e-5,
                                                 /*cudnn_enabled=*/false),
                                  0.2);
        }
        return at::conv2d(maps, m_layers.back().kernel, m_layers.back().bias);
    }

private:
    struct Layer
    {
        Tensor kernel;
        Tensor bias;
        Tensor gain;
        Tensor mean;
        Tensor variance;
    };

    Weights m_weights;
    std::array<Layer, 3> m_layers;
};

class Pyramid : public neural::LossKeeping<ImitatingNetwork>
{
public:
    Pyramid(Recipe recipe, std::vector<Level> examples, Device device)
        : m_recipe(std::move(recipe))
        , m_examples(std::move(examples))
        , m_device(device)
        , m_channels(m_examples)
    {
        Random random(m_recipe.seed, {WeightStream});
        const int tiles = m_channels.count();
        const int width = m_recipe.width;
        for (size_t i = 0; i < m_recipe.scales.size(); ++i) {
            Scale& scale = m_scales.emplace_back(
                Scale{{fmt::format("generator{}", i), {tiles, width, width, tiles}, random, device},
                      {fmt::format("critic{}", i), {tiles, width, width, 1}, random, device}});
            scale.amplitude = scale.generator.weights().addKept("noise_amplitude", at::ones({1}));
        }
    }

    Tensor update(int iteration) override
    {
        const DenormalGuard guard;
        const int number = iteration / m_recipe.iterationsPerScale;
        if (m_pairs.empty() || number + 1 != m_begun)
            beginScale(number);
        Scale& scale = m_scales[number];
        const TrainingPair& pair = m_pairs[iteration % m_pairs.size()];
        const double done =
            static_cast<double>(iteration % m_recipe.iterationsPerScale) / m_recipe.iterationsPerScale;
        const double rate = m_recipe.learningRate * (done < 0.4 ? 1 : done < 0.625 ? 0.1 : 0.01);

        Random random(m_recipe.seed, {TrainingStream, static_cast<std::uint64_t>(iteration)});
        const Tensor noise = noiseFor(number, pair.size, random);
        Tensor coarse;
        for (int step = 0; step < m_recipe.steps; ++step) {
            Tensor fake;
            {
                const at::NoGradGuard noGradients;
                coarse =
                    startOf(number, pair.size, [&](int each) { return noiseFor(each, pair.size, random); });
                fake = refine(number, coarse, noise, true);
            }
            scale.critic.weights().descend(criticLoss(scale, pair.real, fake, random.uniform()), rate);
        }
        Tensor error;
        for (int step = 0; step < m_recipe.steps; ++step) {
            const Tensor score = scoresOf(scale, refine(number, coarse, noise, true)).mean();
            error = at::mse_loss(refine(number, pair.coarse, pair.noise, true), pair.real);
            scale.generator.weights().descend(m_recipe.reconstructionWeight * error - score, rate);
        }
        return m_recipe.reconstructionWeight * error;
    }

    void store(TensorFile& file, ModelFileKind kind) const override
    {
        file.setText("scales_begun", std::to_string(m_begun));
        for (const Scale& scale : m_scales) {
            scale.generator.weights().store(file, kind);
            if (kind == ModelFileKind::Checkpoint)
                scale.critic.weights().store(file, kind);
        }
    }

    void restore(const TensorFile& file, ModelFileKind kind) override
    {
        m_begun = file.integer("scales_begun", 1, static_cast<int>(m_scales.size()));
        m_pairs.clear();
        for (Scale& scale : m_scales) {
            scale.generator.weights().restore(file, kind);
            if (kind == ModelFileKind::Checkpoint)
                scale.critic.weights().restore(file, kind);
        }
    }

    Level sample(const Sketch& sketch, Random& random) const override
    {
        const DenormalGuard guard;
        const at::NoGradGuard noGradients;
        const Size size = sketch.size();
        const int last = m_begun - 1;
        const auto noise = [&](int each) { return noiseFor(each, size, random); };
        const Tensor coarse = startOf(last, size, noise);
        return m_channels.strongest(valuesOf(resized(refine(last, coarse, noise(last), false), size)), size);
    }

private:
    struct Scale
    {
        ConvolutionStack generator;
        ConvolutionStack critic;
        Tensor amplitude;
    };

    /// An example at the scale in training, and the input from which the generator must rebuild it.
    struct TrainingPair
    {
        Size size;
        Tensor real;
        Tensor coarse;
        Tensor noise;
    };

    Size sizeAt(int scale, Size full) const
    {
        const auto shrunk = [&](int side) {
            return std::max(1, static_cast<int>(side * m_recipe.scales[scale]));
        };
        return {shrunk(full.width), shrunk(full.height)};
    }

    Tensor noiseFor(int scale, Size full, Random& random) const
    {
        const Size size = sizeAt(scale, full);
        return normalTensor({1, m_channels.count(), size.height, size.width}, random, m_device);
    }

    Tensor refine(int number, const Tensor& coarse, const Tensor& noise, bool training) const
    {
        const Scale& scale = m_scales[number];
        return scale.generator(padded(scale.amplitude * noise + coarse), training).softmax(1) + coarse;
    }

    /// What the coarser scales make of some noise, enlarged for this one.
    Tensor startOf(int scale, Size full, const std::function<Tensor(int)>& noiseAt) const
    {
        const Size first = sizeAt(0, full);
        Tensor maps =
            at::zeros({1, m_channels.count(), first.height, first.width}, m_scales[0].amplitude.options());
        for (int each = 0; each < scale; ++each)
            maps = resized(refine(each, maps, noiseAt(each), false), sizeAt(each + 1, full));
        return maps;
    }

    /// Rare tiles would vanish in an average, so in each cell only the highest rank is kept.
    Tensor shrunk(const Level& level, int scale) const
    {
        Tensor full = tensorOf(m_channels.oneHot(level),
                               {1, m_channels.count(), level.height(), level.width()}, m_device);
        if (sizeAt(scale, level.size()) == level.size())
            return full;
        std::vector<float> ranks(m_channels.count());
        for (int channel = 0; channel < m_channels.count(); ++channel)
            ranks[channel] = static_cast<float>(1 + m_recipe.ranks[m_channels.tileOf(channel)]);
        const Tensor small = resized(full, sizeAt(scale, level.size()));
        const Tensor present = (small > 0) * tensorOf(ranks, {1, m_channels.count(), 1, 1}, m_device);
        return (30 * small * (present == present.amax(1, true))).softmax(1);
    }

    void beginScale(int number)
    {
        const at::NoGradGuard noGradients;
        m_begun = number + 1;
        m_pairs.clear();
        Random random(m_recipe.seed, {FixedNoiseStream, 0, 0});
        double error = 0;
        for (const Level& example : m_examples) {
            const Tensor fixed = noiseFor(0, example.size(), random);
            const auto noiseAt = [&](int each) {
                return each == 0 ? fixed : at::zeros({1}, fixed.options());
            };
            m_pairs.push_back({example.size(), shrunk(example, number),
                               startOf(number, example.size(), noiseAt), noiseAt(number)});
            error += at::mse_loss(m_pairs.back().coarse, m_pairs.back().real).item<double>();
        }
        if (number > 0)
            m_scales[number].amplitude.fill_(m_recipe.noiseWeight *
                                             std::sqrt(error / static_cast<double>(m_pairs.size())));
    }

    /// A level that is smaller than what the critic sees at once is padded.
    static Tensor scoresOf(const Scale& scale, const Tensor& maps)
    {
        return scale.critic(std::min(maps.size(2), maps.size(3)) > 2 * margin ? maps : padded(maps), true);
    }

    Tensor criticLoss(const Scale& scale, const Tensor& real, const Tensor& fake, double blend) const
    {
        const Tensor between = at::lerp(fake, real, blend).set_requires_grad(true);
        const Tensor slope = inputGradient(scoresOf(scale, between).sum(), between).norm(2, 1);
        return scoresOf(scale, fake).mean() - scoresOf(scale, real).mean() +
               m_recipe.penalty * (slope - 1).square().mean();
    }

    Recipe m_recipe;
    std::vector<Level> m_examples;
    Device m_device;
    Channels m_channels;
    std::vector<Scale> m_scales;
    /// The scales that are trained, or in training.
    int m_begun = 1;
    std::vector<TrainingPair> m_pairs;
};

} // namespace

ImitatingNetwork* tilewrightToadGan(const Recipe& recipe, const std::vector<Level>& examples, Device device)
{
    return new Pyramid(recipe, examples, device);
}

} // namespace tilewright::toadgan

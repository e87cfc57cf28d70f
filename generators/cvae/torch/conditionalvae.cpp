#include "generators/cvae/roomnetwork.h"
#include "generators/neural/channels.h"
#include "generators/neural/torch/torchkit.h"

namespace tilewright::cvae {
namespace {

using namespace neural;

class ConditionalVae : public neural::LossKeeping<RoomNetwork>
{
public:
    ConditionalVae(const Dataset& dataset, Device device)
        : m_dataset(dataset)
        , m_recipe(dataset.recipe())
        , m_device(device)
        , m_room(dataset.game().roomSize())
        , m_labelLength(labelLength(dataset.game()))
        , m_channels(dataset.specimens())
        , m_weights("network", device)
    {
        Random random(m_recipe.schedule.seed);
        const int values = m_channels.count() * m_room.area();
        const auto stack = [&](const char* name, int inputs, std::vector<int> widths, int outputs) {
            std::vector<Linear> layers;
            widths.push_back(outputs);
            layers.reserve(widths.size());
            for (const int width : widths)
                layers.push_back(m_weights.addLinear(fmt::format("{}{}", name, layers.size()),
                                                     std::exchange(inputs, width), width, random));
            return layers;
        };
        // The encoder's last layer gives the means and the log-variances side by side.
        m_encoder = stack("encoder", values + m_labelLength, m_recipe.hidden, 2 * m_recipe.latent);
        m_decoder = stack("decoder", m_recipe.latent + m_labelLength,
                          {m_recipe.hidden.rbegin(), m_recipe.hidden.rend()}, values);
    }

    Tensor update(int iteration) override
    {
        const DenormalGuard guard;
        Random random(m_recipe.schedule.seed, {static_cast<std::uint64_t>(iteration), 1});
        const Batch batch = m_dataset.batchAt(iteration, random);
        const Tensor rooms = oneHot(batch.rooms);
        const Tensor labels = labelsOf(batch.labels);
        const auto [latents, divergence] =
            samplePosterior(run(m_encoder, rooms.flatten(1), labels), random, m_device);
        const Tensor logits = run(m_decoder, latents, labels).view(rooms.sizes());

        const Tensor error =
            m_recipe.output == Recipe::Output::Softmax
                ? -(logits.log_softmax(1) * rooms).sum()
                : at::binary_cross_entropy_with_logits(logits, rooms, {}, {}, at::Reduction::Sum);
        const Tensor loss = (error + m_recipe.klWeightAt(iteration) * divergence) / rooms.size(0);
        m_weights.descend(loss, m_recipe.rateAt(iteration));
        return loss;
    }

    void store(TensorFile& file, ModelFileKind kind) const override { m_weights.store(file, kind); }
    void restore(const TensorFile& file, ModelFileKind kind) override { m_weights.restore(file, kind); }

    std::vector<float> encode(const Batch& batch) const override
    {
        const DenormalGuard guard;
        const at::NoGradGuard noGradients;
        return valuesOf(run(m_encoder, oneHot(batch.rooms).flatten(1), labelsOf(batch.labels))
                            .narrow(1, 0, m_recipe.latent));
    }

    std::vector<Level> decode(std::span<const float> latents, std::span<const float> labels) const override
    {
        const DenormalGuard guard;
        const at::NoGradGuard noGradients;
        const std::int64_t count = std::ssize(latents) / m_recipe.latent;
        const std::vector<float> logits =
            valuesOf(run(m_decoder, tensorOf(latents, {count, m_recipe.latent}, m_device), labelsOf(labels)));
        const size_t values = logits.size() / count;
        std::vector<Level> rooms(count);
        for (size_t i = 0; i < rooms.size(); ++i)
            rooms[i] = m_channels.strongest(std::span(logits).subspan(i * values, values), m_room);
        return rooms;
    }

private:
    static Tensor run(const std::vector<Linear>& layers, const Tensor& input, const Tensor& labels)
    {
        Tensor values = layers.front()(at::cat({input, labels}, 1));
        for (const Linear& layer : std::span(layers).subspan(1))
            values = layer(values.relu());
        return values;
    }

    Tensor oneHot(std::span<const Level> rooms) const
    {
        return tensorOf(m_channels.oneHot(rooms), {std::ssize(rooms), m_channels.count(), m_room.area()},
                        m_device);
    }

    Tensor labelsOf(std::span<const float> labels) const
    {
        return tensorOf(labels, {std::ssize(labels) / m_labelLength, m_labelLength}, m_device);
    }

    const Dataset& m_dataset;
    const Recipe& m_recipe;
    Device m_device;
    Size m_room;
    int m_labelLength;
    Channels m_channels;
    Weights m_weights;
    std::vector<Linear> m_encoder;
    std::vector<Linear> m_decoder;
};

} // namespace

RoomNetwork* tilewrightCvae(const Dataset& dataset, Device device)
{
    return new ConditionalVae(dataset, device);
}

} // namespace tilewright::cvae

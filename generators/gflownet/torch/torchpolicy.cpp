#include "generators/gflownet/torch/torchmodule.h"

#include "generators/gflownet/torch/devicerollout.h"

namespace tilewright::gflownet {
namespace {

using at::Tensor;

/// The policy as the paper draws it, from LibTorch's own layers and autograd. It shares no arithmetic with
/// the tuned path, so each is a check on the other. No call's transfers depend on the levels' size or number.
class TorchPolicy : public Policy
{
public:
    TorchPolicy(PolicyLayout layout, at::Device device) : m_layout(std::move(layout)), m_link(device) {}

    std::string name() const override { return m_link.isCuda() ? "LibTorch (CUDA)" : "LibTorch (CPU)"; }
    std::int64_t transfers() const override { return m_link.transfers(); }

    void setWeights(std::span<const float> weights) override
    {
        const Tensor all = m_link.upload(weights);
        for (const Block* block : m_layout.blocks()) {
            m_weights[block->offset] = all.narrow(0, block->offset, block->size())
                                           .view({block->rows, block->columns})
                                           .detach()
                                           .set_requires_grad(true);
        }
    }

    void sample(std::span<Rollout> rollouts) const override
    {
        const at::NoGradGuard noGradients;
        runStepByStep(rollouts);
    }

    std::vector<double> forward(std::span<Rollout> rollouts, ThreadPool& /*workers*/) override
    {
        const auto [logits, forbidden, choices] =
            rollouts[0].complete() ? runAtOnce(rollouts) : runStepByStep(rollouts);
        // The choice is not masked: a replayed level may stray from the counts that a game only aims for.
        const Tensor totals = logits.masked_fill(forbidden, -1e30).logsumexp(2);
        m_logProbabilities = (logits.gather(2, choices.unsqueeze(2)).squeeze(2) - totals).sum(0);
        return m_link.download<double>(m_logProbabilities);
    }

    void backward(std::span<const float> slopes, std::span<float> gradient, ThreadPool& /*workers*/) override
    {
        m_logProbabilities.backward(m_link.upload(slopes));
        std::vector<Tensor> parts;
        parts.reserve(m_weights.size());
        for (const auto& [offset, leaf] : m_weights) {
            parts.push_back(leaf.grad().flatten());
            leaf.mutable_grad().reset();
        }
        std::ranges::copy(m_link.download<float>(at::cat(parts)), gradient.begin());
    }

private:
    /// The weights regrouped as LibTorch's layers take them.
    struct Layers
    {
        /// For each GRU layer: input weights, recurrent weights, input bias, recurrent bias.
        std::array<std::array<Tensor, 4>, 2> gru;
        Tensor head;
        Tensor headBias;
    };

    /// Each is steps x rollouts, and the first two are also x tiles.
    struct Steps
    {
        Tensor logits;
        Tensor forbidden;
        Tensor choices;
    };

    const Tensor& weight(const Block& block) const { return m_weights.at(block.offset); }

    Layers layers() const
    {
        const int gates = m_layout.gateWidth();
        const std::vector<std::int64_t> widths{gates, gates, m_layout.head};
        const auto input = at::cat({weight(m_layout.fromFeatures), weight(m_layout.fromEmbedding)})
                               .split_with_sizes(widths, 1);
        const auto bias = weight(m_layout.inputBias)[0].split_with_sizes(widths);
        const auto lower = weight(m_layout.onward[0]).split_with_sizes({gates, m_layout.head}, 1);
        const auto gru = [&](int layer, const Tensor& inputWeights) -> std::array<Tensor, 4> {
            return {inputWeights.t().contiguous(), weight(m_layout.recurrent[layer]).t().contiguous(),
                    bias[layer], weight(m_layout.recurrentBias[layer])[0]};
        };
        return {{gru(0, input[0]), gru(1, at::cat({input[1], lower[0]}))},
                at::cat({input[2], lower[1], weight(m_layout.onward[1])}).t().contiguous(),
                bias[2]};
    }

    Tensor embed(std::span<const Rollout> rollouts) const
    {
        std::vector<float> values;
        for (const Rollout& rollout : rollouts)
            std::ranges::copy(rollout.conditions(), std::back_inserter(values));
        const Tensor conditions = m_link.upload<float>(values).view({std::ssize(rollouts), -1});
        const auto& parts = m_layout.embedding;
        const Tensor sums = at::addmm(weight(parts[1]), conditions, weight(parts[0]));
        return at::addmm(weight(parts[3]), at::leaky_relu(sums, leakySlope), weight(parts[2]));
    }

    Tensor logitsOf(const Layers& net, const Tensor& inputAndStates) const
    {
        const Tensor active = at::leaky_relu(at::linear(inputAndStates, net.head, net.headBias), leakySlope);
        return at::linear(active, weight(m_layout.output), weight(m_layout.outputBias)[0]);
    }

    /// Null if the rollout's tiles are not masked by their counts.
    const CountTable* countTableFor(const Rollout& rollout) const
    {
        if (!rollout.encoding().masksCounts())
            return nullptr;
        const Size size = rollout.level().size();
        const std::lock_guard lock(m_mutex);
        return &m_countTables.try_emplace(toString(size), rollout.encoding().game(), rollout.rules(), size)
                    .first->second;
    }

    Steps runStepByStep(std::span<Rollout> rollouts) const
    {
        const Layers net = layers();
        const Tensor embedding = embed(rollouts);
        const CountTable* table = countTableFor(rollouts[0]);
        DeviceRollout building(RolloutPlan(rollouts, table, m_layout.fromFeatures.rows), table, m_layout,
                               m_link);
        std::array<Tensor, 2> states;
        states.fill(at::zeros({std::ssize(rollouts), m_layout.hidden}, embedding.options()));
        std::vector<Tensor> logits;
        for (int step = 0; step < rollouts[0].steps(); ++step) {
            Tensor seen = at::cat({building.features(), embedding}, 1);
            for (size_t layer = 0; layer < states.size(); ++layer) {
                const auto& gru = net.gru[layer];
                states[layer] = at::gru_cell(seen, states[layer], gru[0], gru[1], gru[2], gru[3]);
                seen = at::cat({seen, states[layer]}, 1);
            }
            building.draw(logits.emplace_back(logitsOf(net, seen)));
        }
        const std::vector<Tile> tiles = m_link.download<Tile>(building.choices());
        for (size_t i = 0; i < tiles.size(); ++i)
            rollouts[i % rollouts.size()].place(tiles[i]);
        return {at::stack(logits), building.forbidden(), building.choices()};
    }

    /// Known levels need no sampling between steps, so they go through LibTorch's whole-sequence GRU.
    Steps runAtOnce(std::span<Rollout> rollouts) const
    {
        const int steps = rollouts[0].steps();
        const std::int64_t rows = std::ssize(rollouts);
        const int width = m_layout.fromFeatures.rows;
        std::vector<std::uint8_t> features(steps * rows * width);
        std::vector<std::uint8_t> forbidden;
        std::vector<std::uint8_t> choices;
        for (int step = 0; step < steps; ++step) {
            for (const Rollout& rollout : rollouts) {
                for (const Feature feature : rollout.features(step))
                    features[choices.size() * width + feature] = 1;
                choices.push_back(rollout.choice(step));
                for (Tile tile = 0; tile < m_layout.tiles; ++tile)
                    forbidden.push_back((rollout.allowed(step) & maskOf(tile)) == 0 ? 1 : 0);
            }
        }
        const std::vector<Tensor> known = m_link.uploadAll<std::uint8_t>({features, forbidden, choices});

        const Layers net = layers();
        Tensor seen = at::cat(
            {known[0].view({steps, rows, width}).to(at::kFloat), embed(rollouts).expand({steps, -1, -1})}, 2);
        const Tensor start = at::zeros({1, std::ssize(rollouts), m_layout.hidden}, seen.options());
        // cuDNN wants a GRU's weights in one block, and would warn of that at every call.
        const bool usedCuDnn = at::globalContext().userEnabledCuDNN();
        at::globalContext().setUserEnabledCuDNN(false);
        for (const auto& gru : net.gru) {
            const auto states =
                at::gru(seen, start, gru, /*has_biases=*/true, /*num_layers=*/1, /*dropout=*/0,
                        /*train=*/true, /*bidirectional=*/false, /*batch_first=*/false);
            seen = at::cat({seen, std::get<0>(states)}, 2);
        }
        at::globalContext().setUserEnabledCuDNN(usedCuDnn);
        return {logitsOf(net, seen), known[1].view({steps, rows, -1}).to(at::kBool),
                known[2].view({steps, rows}).to(at::kLong)};
    }

    PolicyLayout m_layout;
    DeviceLink m_link;
    /// By their place among all the weights.
    std::map<int, Tensor> m_weights;
    Tensor m_logProbabilities;
    mutable std::mutex m_mutex;
    mutable std::map<std::string, CountTable> m_countTables;
};

std::unique_ptr<Policy> makeTorchPolicy(const PolicyLayout& layout, bool cuda, int /*threads*/)
{
    // More threads would change the rounding.
    neural::useThreads(1);
    return std::make_unique<TorchPolicy>(layout, cuda ? at::kCUDA : at::kCPU);
}

} // namespace

const TorchModule* tilewrightGFlowNetModule()
{
    static constexpr TorchModule module{neural::tilewrightCudaAvailable, makeTorchPolicy};
    return &module;
}

} // namespace tilewright::gflownet

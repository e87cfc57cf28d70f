#include "generators/gflownet/torch/torchmodule.h"

#include "generators/neural/torch/torchkit.h"

namespace tilewright::gflownet {
namespace {

using at::Tensor;

/// The policy as the paper draws it, from LibTorch's own layers and autograd. It shares no arithmetic with
/// the tuned path, so each is a check on the other.
class TorchPolicy : public Policy
{
public:
    TorchPolicy(PolicyLayout layout, at::Device device) : m_layout(std::move(layout)), m_device(device) {}

    std::string name() const override { return m_device.is_cuda() ? "LibTorch (CUDA)" : "LibTorch (CPU)"; }

    void setWeights(std::span<const float> weights) override
    {
        for (const Block* block : m_layout.blocks()) {
            Tensor values = at::empty({block->rows, block->columns}, at::kFloat);
            std::copy_n(&weights[block->offset], block->size(), values.data_ptr<float>());
            m_weights[block->name] = values.to(m_device).set_requires_grad(true);
        }
    }

    void sample(std::span<Rollout> rollouts) const override
    {
        const at::NoGradGuard noGradients;
        runStepByStep(rollouts);
    }

    std::vector<double> forward(std::span<Rollout> rollouts, ThreadPool& /*workers*/) override
    {
        const Tensor logits = rollouts[0].complete() ? runAtOnce(rollouts) : runStepByStep(rollouts);
        const auto rows = std::ssize(rollouts);
        Tensor forbidden = at::empty({rollouts[0].steps(), rows, m_layout.tiles}, at::kBool);
        Tensor choices = at::empty({rollouts[0].steps(), rows, 1}, at::kLong);
        auto* nextForbidden = forbidden.data_ptr<bool>();
        auto* nextChoice = choices.data_ptr<std::int64_t>();
        for (int step = 0; step < rollouts[0].steps(); ++step) {
            for (const Rollout& rollout : rollouts) {
                *nextChoice++ = rollout.choice(step);
                for (Tile tile = 0; tile < m_layout.tiles; ++tile)
                    *nextForbidden++ = (rollout.allowed(step) & maskOf(tile)) == 0;
            }
        }
        const Tensor masked = logits.masked_fill(forbidden.to(m_device), -1e30);
        m_logProbabilities = masked.log_softmax(2).gather(2, choices.to(m_device)).squeeze(2).sum(0);
        const Tensor values = m_logProbabilities.detach().to(at::kCPU, at::kDouble);
        return {values.data_ptr<double>(), values.data_ptr<double>() + rows};
    }

    void backward(std::span<const float> slopes, std::span<float> gradient, ThreadPool& /*workers*/) override
    {
        m_logProbabilities.backward(
            at::tensor(at::ArrayRef<float>(slopes.data(), slopes.size())).to(m_device));
        for (const Block* block : m_layout.blocks()) {
            const Tensor& leaf = weight(*block);
            const Tensor values = leaf.grad().to(at::kCPU).contiguous();
            std::copy_n(values.data_ptr<float>(), block->size(), &gradient[block->offset]);
            leaf.mutable_grad().reset();
        }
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

    const Tensor& weight(const Block& block) const { return m_weights.at(block.name); }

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
        Tensor conditions = at::empty({std::ssize(rollouts), m_layout.embedder.inputs}, at::kFloat);
        auto* next = conditions.data_ptr<float>();
        for (const Rollout& rollout : rollouts)
            next = std::ranges::copy(rollout.conditions(), next).out;
        const auto& parts = m_layout.embedding;
        const Tensor sums = at::addmm(weight(parts[1]), conditions.to(m_device), weight(parts[0]));
        return at::addmm(weight(parts[3]), at::leaky_relu(sums, leakySlope), weight(parts[2]));
    }

    /// The input of a run of steps: steps x rollouts x (features + embedding).
    Tensor input(std::span<const Rollout> rollouts, int firstStep, int steps, const Tensor& embedding) const
    {
        const int width = m_layout.fromFeatures.rows;
        Tensor features = at::zeros({steps, std::ssize(rollouts), width}, at::kFloat);
        auto* row = features.data_ptr<float>();
        for (int step = firstStep; step < firstStep + steps; ++step) {
            for (const Rollout& rollout : rollouts) {
                for (const Feature feature : rollout.features(step))
                    row[feature] = 1;
                row += width;
            }
        }
        return at::cat({features.to(m_device), embedding.expand({steps, -1, -1})}, 2);
    }

    Tensor logitsOf(const Layers& net, const Tensor& inputAndStates) const
    {
        const Tensor active = at::leaky_relu(at::linear(inputAndStates, net.head, net.headBias), leakySlope);
        return at::linear(active, weight(m_layout.output), weight(m_layout.outputBias)[0]);
    }

    Tensor runStepByStep(std::span<Rollout> rollouts) const
    {
        const Layers net = layers();
        const Tensor embedding = embed(rollouts);
        std::array<Tensor, 2> states;
        states.fill(at::zeros({std::ssize(rollouts), m_layout.hidden}, embedding.options()));
        std::vector<Tensor> logits;
        for (int step = 0; step < rollouts[0].steps(); ++step) {
            Tensor seen = input(rollouts, step, 1, embedding)[0];
            for (size_t layer = 0; layer < states.size(); ++layer) {
                const auto& gru = net.gru[layer];
                states[layer] = at::gru_cell(seen, states[layer], gru[0], gru[1], gru[2], gru[3]);
                seen = at::cat({seen, states[layer]}, 1);
            }
            logits.push_back(logitsOf(net, seen));
            const Tensor onHost = logits.back().detach().to(at::kCPU).contiguous();
            for (size_t row = 0; row < rollouts.size(); ++row)
                rollouts[row].sampleNext(onHost.data_ptr<float>() + row * m_layout.tiles);
        }
        return at::stack(logits);
    }

    /// Known levels need no sampling between steps, so they go through LibTorch's whole-sequence GRU.
    Tensor runAtOnce(std::span<Rollout> rollouts) const
    {
        const Layers net = layers();
        Tensor seen = input(rollouts, 0, rollouts[0].steps(), embed(rollouts));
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
        return logitsOf(net, seen);
    }

    PolicyLayout m_layout;
    at::Device m_device;
    std::map<std::string, Tensor> m_weights;
    Tensor m_logProbabilities;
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

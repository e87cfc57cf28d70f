#include "generators/gflownet/cpu/cpupass.h"

namespace tilewright::gflownet {
namespace {

// Weight gradients are summed over this many steps at a time: enough to make long products, and few enough to
// stay in the cache.
constexpr int stepsPerBlock = 8;

/// A row stride of an odd number of cache lines, so that a column's values spread over all cache sets.
constexpr int spread(int width)
{
    return paddedWidth(width) + 16;
}

} // namespace

CpuPass::CpuPass(const PackedWeights& weights, const Kernels& kernels)
    : m_weights(weights)
    , m_layout(weights.layout)
    , m_kernels(kernels)
    , m_slopeStride(spread(m_layout.inputWidth() + 2 * m_layout.gateWidth()))
{
    const int hidden = m_layout.hidden;
    const int logits = 2 * hidden + m_layout.head;
    const int gates = logits + paddedWidth(m_layout.tiles);
    m_record = {{0, hidden}, 2 * hidden, logits, {gates, gates + 4 * hidden}, spread(gates + 8 * hidden)};
}

float* CpuPass::record(int step, int row)
{
    return &m_records[static_cast<size_t>((step + 1) % m_keptSteps * rows() + row) * m_record.stride];
}

void CpuPass::forward(std::span<Rollout> rollouts, Keep keep, std::span<double> logProbabilities)
{
    m_rollouts = rollouts;
    const int steps = rollouts[0].steps();
    m_keptSteps = keep == Keep::ForBackward ? steps + 1 : 2;
    m_records.resize(std::max(m_records.size(), static_cast<size_t>(m_keptSteps) * rows() * m_record.stride));
    std::fill_n(record(-1), rows() * m_record.stride, 0.0F);
    m_sums.resize(rows() * m_layout.inputWidth());
    m_recurrentSums.resize(rows() * m_layout.gateWidth());
    std::ranges::fill(logProbabilities, 0);
    embedConditions();

    const bool fresh = !rollouts[0].complete();
    for (int step = 0; step < steps; ++step) {
        forwardStep(step);
        for (int row = 0; row < rows(); ++row) {
            float* logits = record(step, row) + m_record.logits;
            if (fresh)
                rollouts[row].sampleNext(logits);
            if (keep == Keep::Nothing)
                continue;
            const Tile choice = rollouts[row].choice(step);
            const float chosenLogit = logits[choice];
            logProbabilities[row] +=
                chosenLogit - maskedSoftmax(logits, m_layout.tiles, rollouts[row].allowed(step), 1, logits);
            for (int tile = 0; tile < m_layout.tiles; ++tile)
                logits[tile] = (tile == choice ? 1.0F : 0.0F) - logits[tile];
        }
    }
}

void CpuPass::embedConditions()
{
    const int width = m_layout.inputWidth();
    const int embedding = m_layout.embedder.outputs;
    m_embeddings.resize(rows() * embedding);
    m_constants.resize(rows() * width);
    for (int row = 0; row < rows(); ++row) {
        m_layout.embedder.forward(m_weights.at(m_layout.embedding[0]), m_rollouts[row].conditions().data(),
                                  &m_embeddings[row * embedding]);
        std::copy_n(m_weights.at(m_layout.inputBias), width, &m_constants[row * width]);
    }
    m_kernels.multiplyAdd(m_constants.data(), width, {m_embeddings.data(), embedding},
                          m_weights.fromEmbedding.plain(), rows(), width, embedding);
}

void CpuPass::forwardStep(int step)
{
    const int width = m_layout.inputWidth();
    const int gates = m_layout.gateWidth();
    const int hidden = m_layout.hidden;
    const int stride = m_record.stride;
    const float* before = record(step - 1);
    float* now = record(step);
    for (int row = 0; row < rows(); ++row) {
        const std::span<const Feature> features = m_rollouts[row].features(step);
        m_kernels.gatherRows(&m_sums[row * width], &m_constants[row * width],
                             m_weights.at(m_layout.fromFeatures), features.data(),
                             static_cast<int>(features.size()), width);
    }
    for (int layer = 0; layer < 2; ++layer) {
        const int state = m_record.state[layer];
        for (int row = 0; row < rows(); ++row)
            m_kernels.gatherRows(&m_recurrentSums[row * gates], m_weights.at(m_layout.recurrentBias[layer]),
                                 nullptr, nullptr, 0, gates);
        if (step > 0) {
            const Upcoming written = layer == 0 ? Upcoming{now, rows() * stride} : Upcoming();
            m_kernels.multiplyAddFetching(m_recurrentSums.data(), gates, {before + state, stride},
                                          m_weights.recurrent[layer].plain(), rows(), gates, hidden, written);
        }
        for (int row = 0; row < rows(); ++row) {
            m_kernels.gruForward(&m_sums[row * width + layer * gates], &m_recurrentSums[row * gates],
                                 before + row * stride + state, now + row * stride + state,
                                 now + row * stride + m_record.gates[layer], hidden);
        }
        m_kernels.multiplyAdd(&m_sums[(layer + 1) * gates], width, {now + state, stride},
                              m_weights.onward[layer].plain(), rows(), m_layout.onward[layer].columns,
                              hidden);
    }
    for (int row = 0; row < rows(); ++row) {
        const float* sums = &m_sums[row * width + 2 * gates];
        float* own = now + row * stride;
        for (int i = 0; i < m_layout.head; ++i)
            own[m_record.head + i] = std::max(sums[i], leakySlope * sums[i]);
        std::fill_n(own + m_record.logits, paddedWidth(m_layout.tiles), 0.0F);
        std::copy_n(m_weights.at(m_layout.outputBias), m_layout.tiles, own + m_record.logits);
    }
    m_kernels.multiplyAdd(now + m_record.logits, stride, {now + m_record.head, stride},
                          m_weights.output.transposed(), rows(), paddedWidth(m_layout.tiles), m_layout.head);
}

std::span<const float> CpuPass::backward(std::span<const float> slopes)
{
    m_gradient.assign(m_layout.weightCount, 0);
    m_constantSlopes.assign(rows() * m_layout.inputWidth(), 0);
    for (Floats& stateSlopes : m_stateSlopes)
        stateSlopes.assign(rows() * m_layout.hidden, 0);
    m_slopes.resize(stepsPerBlock * rows() * m_slopeStride);

    for (int end = m_rollouts[0].steps(); end > 0; end -= stepsPerBlock) {
        const int first = std::max(0, end - stepsPerBlock);
        for (int step = end - 1; step >= first; --step)
            backwardStep(step, slopes, &m_slopes[(step - first) * rows() * m_slopeStride]);
        addWeightGradients(first, end - first);
    }
    backwardThroughEmbedding();
    return m_gradient;
}

void CpuPass::backwardStep(int step, std::span<const float> slopes, float* stepSlopes)
{
    const int width = m_layout.inputWidth();
    const int gates = m_layout.gateWidth();
    const int hidden = m_layout.hidden;
    const int stride = m_record.stride;
    const float* before = record(step - 1);
    float* now = record(step);
    float* headSlopes = stepSlopes + 2 * gates;

    for (int row = 0; row < rows(); ++row) {
        float* logitSlopes = now + row * stride + m_record.logits;
        for (int tile = 0; tile < m_layout.tiles; ++tile) {
            logitSlopes[tile] *= slopes[row];
            m_gradient[m_layout.outputBias.offset + tile] += logitSlopes[tile];
        }
        std::fill_n(headSlopes + row * m_slopeStride, m_layout.head, 0.0F);
    }
    m_kernels.multiplyAdd(headSlopes, m_slopeStride, {now + m_record.logits, stride},
                          m_weights.output.plain(), rows(), m_layout.head, m_layout.tiles);
    for (int row = 0; row < rows(); ++row) {
        // A lookup, because a branch on the sign is mispredicted half of the time.
        constexpr std::array<float, 2> leakySlopes{leakySlope, 1};
        for (int i = 0; i < m_layout.head; ++i)
            headSlopes[row * m_slopeStride + i] *=
                leakySlopes[now[row * stride + m_record.head + i] > 0 ? 1 : 0];
    }

    for (int layer = 1; layer >= 0; --layer) {
        float* stateSlopes = m_stateSlopes[layer].data();
        float* recurrentSlopes = stepSlopes + width + layer * gates;
        m_kernels.multiplyAdd(stateSlopes, hidden, {stepSlopes + (layer + 1) * gates, m_slopeStride},
                              m_weights.onward[layer].transposed(), rows(), hidden,
                              m_layout.onward[layer].columns);
        for (int row = 0; row < rows(); ++row) {
            m_kernels.gruBackward(stateSlopes + row * hidden, now + row * stride + m_record.gates[layer],
                                  before + row * stride + m_record.state[layer],
                                  stepSlopes + row * m_slopeStride + layer * gates,
                                  recurrentSlopes + row * m_slopeStride, hidden);
            m_kernels.scatterRows(recurrentSlopes + row * m_slopeStride,
                                  &m_gradient[m_layout.recurrentBias[layer].offset], nullptr, nullptr, 0,
                                  gates);
        }
        if (step > 0) {
            // The step before reads its record, and writes the slopes that lie before these.
            const int slopeCount = rows() * m_slopeStride;
            const float* nextSlopes = stepSlopes == m_slopes.data() ? &m_slopes[m_slopes.size() - slopeCount]
                                                                    : stepSlopes - slopeCount;
            m_kernels.multiplyAddFetching(stateSlopes, hidden, {recurrentSlopes, m_slopeStride},
                                          m_weights.recurrent[layer].transposed(), rows(), hidden, gates,
                                          layer == 1 ? Upcoming{before, rows() * stride}
                                                     : Upcoming{nextSlopes, slopeCount});
        }
    }
    for (int row = 0; row < rows(); ++row) {
        const std::span<const Feature> features = m_rollouts[row].features(step);
        m_kernels.scatterRows(stepSlopes + row * m_slopeStride, &m_constantSlopes[row * width],
                              &m_gradient[m_layout.fromFeatures.offset], features.data(),
                              static_cast<int>(features.size()), width);
    }
}

void CpuPass::addWeightGradients(int firstStep, int steps)
{
    // Each is the transposed inputs of a layer times the slopes of its sums.
    const auto add = [&](const Block& block, int step, int state, int slopes) {
        // The states before the first step are zero.
        const int skipped = step < 0 ? 1 : 0;
        m_kernels.multiplyAdd(&m_gradient[block.offset], block.columns,
                              {record(step + skipped) + state, 1, m_record.stride},
                              {m_slopes.data() + skipped * rows() * m_slopeStride + slopes, m_slopeStride},
                              block.rows, block.columns, (steps - skipped) * rows());
    };
    const int gates = m_layout.gateWidth();
    for (int layer = 0; layer < 2; ++layer) {
        add(m_layout.recurrent[layer], firstStep - 1, m_record.state[layer],
            m_layout.inputWidth() + layer * gates);
        add(m_layout.onward[layer], firstStep, m_record.state[layer], (layer + 1) * gates);
    }
    const Block& output = m_layout.output;
    const float* now = record(firstStep);
    m_kernels.multiplyAdd(&m_gradient[output.offset], output.columns,
                          {now + m_record.logits, 1, m_record.stride}, {now + m_record.head, m_record.stride},
                          output.rows, output.columns, steps * rows());
}

void CpuPass::backwardThroughEmbedding()
{
    const int width = m_layout.inputWidth();
    const int embedding = m_layout.embedder.outputs;
    m_kernels.multiplyAdd(&m_gradient[m_layout.fromEmbedding.offset], width,
                          {m_embeddings.data(), 1, embedding}, {m_constantSlopes.data(), width}, embedding,
                          width, rows());
    Floats embeddingSlopes(m_embeddings.size());
    m_kernels.multiplyAdd(embeddingSlopes.data(), embedding, {m_constantSlopes.data(), width},
                          m_weights.fromEmbedding.transposed(), rows(), embedding, width);
    for (int row = 0; row < rows(); ++row) {
        m_kernels.scatterRows(&m_constantSlopes[row * width], &m_gradient[m_layout.inputBias.offset], nullptr,
                              nullptr, 0, width);
        m_layout.embedder.backward(m_weights.at(m_layout.embedding[0]), m_rollouts[row].conditions().data(),
                                   &embeddingSlopes[row * embedding],
                                   &m_gradient[m_layout.embedding[0].offset]);
    }
}

} // namespace tilewright::gflownet

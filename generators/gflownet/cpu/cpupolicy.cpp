#include "generators/gflownet/cpu/cpupolicy.h"

#include "core/threadpool.h"

namespace tilewright::gflownet {
namespace {

// A batch is always cut the same way, and the shards' gradients are added in order, so that rounding does not
// depend on the number of threads.
constexpr size_t shardRows = 16;

int shardCount(size_t rows)
{
    return static_cast<int>((rows + shardRows - 1) / shardRows);
}

template <typename Value>
std::span<Value> shardOf(std::span<Value> values, int shard)
{
    const size_t first = shard * shardRows;
    return values.subspan(first, std::min(shardRows, values.size() - first));
}

} // namespace

void CpuPolicy::sample(std::span<Rollout> rollouts) const
{
    CpuPass pass(m_weights, m_kernels);
    for (int shard = 0; shard < shardCount(rollouts.size()); ++shard)
        pass.forward(shardOf(rollouts, shard), CpuPass::Keep::Nothing);
}

std::vector<double> CpuPolicy::forward(std::span<Rollout> rollouts, ThreadPool& workers)
{
    const int shards = shardCount(rollouts.size());
    while (std::ssize(m_shards) < shards)
        m_shards.emplace_back(m_weights, m_kernels);
    std::vector<double> logProbabilities(rollouts.size());
    workers.forEach(shards, [&](int shard) {
        m_shards[shard].forward(shardOf(rollouts, shard), CpuPass::Keep::ForBackward,
                                shardOf(std::span(logProbabilities), shard));
    });
    return logProbabilities;
}

void CpuPolicy::backward(std::span<const float> slopes, std::span<float> gradient, ThreadPool& workers)
{
    m_weights.packTransposes();
    std::vector<std::span<const float>> parts(shardCount(slopes.size()));
    workers.forEach(static_cast<int>(parts.size()),
                    [&](int shard) { parts[shard] = m_shards[shard].backward(shardOf(slopes, shard)); });
    if (parts.size() == 1)
        std::ranges::copy(parts[0], gradient.begin());
    for (size_t i = 1; i < parts.size(); ++i)
        m_kernels.add(gradient.data(), i == 1 ? parts[0].data() : gradient.data(), parts[i].data(),
                      gradient.size());
}

} // namespace tilewright::gflownet

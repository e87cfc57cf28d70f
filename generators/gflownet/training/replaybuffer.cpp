#include "generators/gflownet/training/replaybuffer.h"

namespace tilewright::gflownet {

namespace {

/// Bounds the memory of one buffer, whatever the level size.
constexpr int mostCells = 100'000'000;

} // namespace

std::uint64_t clusterKey(const DiversitySettings& diversity, const Analysis& analysis, Size size)
{
    std::uint64_t key = 0;
    if (diversity.key == DiversitySettings::Key::Signature) {
        for (const char letter : analysis.signature)
            key = mixBits(key + letter);
    } else if (diversity.key == DiversitySettings::Key::Tuple) {
        for (const DiversitySettings::Part& part : diversity.tuple) {
            const double bin =
                std::floor(analysis.metrics[part.metric] / std::floor(evaluate(part.step, size)));
            key = mixBits(key + 1 + static_cast<std::int64_t>(bin));
        }
    }
    return key;
}

ReplayBuffer::ReplayBuffer(Size size, int metricCount, const ReplaySettings& settings)
    : m_size(size)
    , m_metricCount(metricCount)
    , m_capacity(std::min(settings.capacity, mostCells / size.area()))
    , m_clusterCapacity(settings.clusterCapacity)
{}

bool ReplayBuffer::add(const Level& newLevel, std::span<const double> newMetrics, std::uint64_t key)
{
    const bool full = count() >= m_capacity;
    const std::uint64_t identity = fingerprint(newLevel);
    if ((full && !m_clusterByKey.contains(key)) || !m_fingerprints.insert(identity).second)
        return false;

    const auto [entry, isNew] = m_clusterByKey.try_emplace(key, clusterCount());
    std::vector<int>& cluster = isNew ? m_clusters.emplace_back() : m_clusters[entry->second];
    size_t index = m_keys.size();
    if (full || std::ssize(cluster) >= m_clusterCapacity) {
        // The fingerprint picks the victim, so that a checkpoint need not record whose turn it is.
        index = cluster[identity % cluster.size()];
        m_fingerprints.erase(fingerprint(level(static_cast<int>(index))));
    } else {
        cluster.push_back(count());
        m_largestCluster = std::max(m_largestCluster, cluster.size());
        m_keys.push_back(key);
        m_tiles.resize(m_keys.size() * m_size.area());
        m_metrics.resize(m_keys.size() * m_metricCount);
    }
    std::ranges::copy(newLevel.cells(), &m_tiles[index * m_size.area()]);
    std::ranges::copy(newMetrics.first(m_metricCount), &m_metrics[index * m_metricCount]);
    return true;
}

Level ReplayBuffer::level(int index) const
{
    const size_t area = m_size.area();
    return {m_size, std::span(m_tiles).subspan(index * area, area)};
}

std::span<const double> ReplayBuffer::metrics(int index) const
{
    return std::span(m_metrics).subspan(index * m_metricCount, m_metricCount);
}

double ReplayBuffer::logRarity(std::uint64_t key) const
{
    const auto known = m_clusterByKey.find(key);
    const size_t members = known == m_clusterByKey.end() ? 1 : m_clusters[known->second].size();
    return std::log(static_cast<double>(m_largestCluster) / static_cast<double>(members));
}

} // namespace tilewright::gflownet

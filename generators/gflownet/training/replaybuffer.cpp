#include "generators/gflownet/training/replaybuffer.h"

namespace tilewright::gflownet {

std::uint64_t clusterKey(const DiversitySettings& diversity, const Analysis& analysis, Size size)
{
    std::uint64_t key = 0;
    if (diversity.key == DiversitySettings::Key::Signature) {
        for (const char letter : analysis.signature)
            key = mixBits(key + letter);
    } else if (diversity.key == DiversitySettings::Key::Tuple) {
        for (const DiversitySettings::Part& part : diversity.tuple) {
            const double bin = std::floor(analysis.metrics[part.metric] / std::floor(evaluate(part.step, size)));
            key = mixBits(key + 1 + static_cast<std::int64_t>(bin));
        }
    }
    return key;
}

ReplayBuffer::ReplayBuffer(Size size, int metricCount, int capacity)
    : m_size(size)
    , m_metricCount(metricCount)
    , m_capacity(capacity)
{}

bool ReplayBuffer::add(const Level& level, std::span<const double> metrics, std::uint64_t key)
{
    const auto known = m_clusterByKey.find(key);
    const bool crowded = known != m_clusterByKey.end() && std::ssize(m_clusters[known->second]) * clusterCount() >= m_capacity;
    if (count() >= (crowded ? 1 : 2) * m_capacity || !m_fingerprints.insert(fingerprint(level)).second)
        return false;

    const auto [entry, isNew] = m_clusterByKey.try_emplace(key, clusterCount());
    std::vector<int>& cluster = isNew ? m_clusters.emplace_back() : m_clusters[entry->second];
    cluster.push_back(count());
    m_largestCluster = std::max(m_largestCluster, cluster.size());
    m_tiles.insert(m_tiles.end(), level.cells().begin(), level.cells().end());
    m_metrics.insert(m_metrics.end(), metrics.begin(), metrics.end());
    m_keys.push_back(key);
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

#pragma once

#include "core/random.h"
#include "generators/gflownet/recipe.h"

#include <unordered_map>
#include <unordered_set>

namespace tilewright::gflownet {

/// Levels with equal keys count as alike, for diversity sampling and the diversity reward.
std::uint64_t clusterKey(const DiversitySettings& diversity, const Analysis& analysis, Size size);

/// The distinct playable levels found at one size, in clusters.
class ReplayBuffer
{
public:
    /// Once a cluster or the whole buffer is full, a new level takes the place of one in its cluster.
    ReplayBuffer(Size size, int metricCount, const ReplaySettings& settings);

    /// Returns whether the level was stored.
    bool add(const Level& newLevel, std::span<const double> newMetrics, std::uint64_t key);

    bool contains(const Level& other) const { return m_fingerprints.contains(fingerprint(other)); }
    int count() const { return static_cast<int>(m_keys.size()); }
    int clusterCount() const { return static_cast<int>(m_clusters.size()); }
    Level level(int index) const;
    std::span<const double> metrics(int index) const;
    std::uint64_t key(int index) const { return m_keys[index]; }

    /// The index of a level: any cluster with equal odds, then any of its levels.
    int sample(Random& random) const { return random.pick(random.pick(m_clusters)); }

    /// The log of how many times larger the largest cluster is than this one.
    double logRarity(std::uint64_t key) const;

private:
    Size m_size;
    size_t m_metricCount;
    int m_capacity;
    int m_clusterCapacity;
    // Flat arrays, since a long run stores millions of levels.
    std::vector<Tile> m_tiles;
    std::vector<double> m_metrics;
    std::vector<std::uint64_t> m_keys;
    std::unordered_set<std::uint64_t> m_fingerprints;
    std::vector<std::vector<int>> m_clusters;
    std::unordered_map<std::uint64_t, int> m_clusterByKey;
    size_t m_largestCluster = 1;
};

} // namespace tilewright::gflownet

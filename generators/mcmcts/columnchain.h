#pragma once

#include "core/example.h"
#include "core/random.h"

namespace tilewright::mcmcts {

/// The distinct columns of some examples, and which follows which.
class ColumnChain
{
public:
    /// Stands for the column before the first.
    static constexpr int beginning = -1;

    /// `leap` is the chance that a column is followed as a similar one was, which lets short examples vary.
    ColumnChain(const Game& game, std::span<const Level> examples, double leap);

    int columnCount() const { return static_cast<int>(m_columns.size()); }
    std::span<const Tile> tiles(int column) const { return m_columns[column]; }
    int next(int column, Random& random) const;

    /// What the search counts: a column's tiles of each kind that is neither floor nor plain wall, and
    /// whether it is a pit.
    std::span<const float> features(int column) const { return m_features[column]; }
    std::span<const float> meanFeatures() const { return m_meanFeatures; }

private:
    void measure(const Game& game, std::span<const int> occurrences);
    void findSimilar();

    double m_leap;
    std::vector<std::vector<Tile>> m_columns;
    std::vector<int> m_firsts;
    /// Each follower stands as often as it followed.
    std::vector<std::vector<int>> m_followers;
    std::vector<std::vector<int>> m_similar;
    std::vector<std::vector<float>> m_features;
    std::vector<float> m_meanFeatures;
};

} // namespace tilewright::mcmcts

#include "generators/mcmcts/columnchain.h"

#include <map>
#include <numeric>

namespace tilewright::mcmcts {

ColumnChain::ColumnChain(const Game& game, std::span<const Level> examples, double leap) : m_leap(leap)
{
    std::map<std::vector<Tile>, int> numbers;
    std::vector<int> occurrences;
    for (const Level& level : examples) {
        int previous = beginning;
        for (int x = 0; x < level.width(); ++x) {
            const Level cells = level.window({x, 0}, {1, level.height()});
            const auto [entry, isNew] =
                numbers.try_emplace({cells.cells().begin(), cells.cells().end()}, columnCount());
            if (isNew) {
                m_columns.push_back(entry->first);
                m_followers.emplace_back();
            }
            (previous == beginning ? m_firsts : m_followers[previous]).push_back(entry->second);
            previous = occurrences.emplace_back(entry->second);
        }
    }
    measure(game, occurrences);
    findSimilar();
}

int ColumnChain::next(int column, Random& random) const
{
    if (column == beginning)
        return random.pick(m_firsts);
    if (m_similar[column].empty())
        return m_followers[column].empty() ? column : random.pick(m_followers[column]);
    const bool leaps = m_followers[column].empty() || random.chance(m_leap);
    return random.pick(m_followers[leaps ? random.pick(m_similar[column]) : column]);
}

void ColumnChain::measure(const Game& game, std::span<const int> occurrences)
{
    const TileMask plain = game.tilesOf(TileKind::Floor) | maskOf(game.firstTile(TileKind::Solid));
    std::vector<Tile> counted;
    for (const std::vector<Tile>& column : m_columns) {
        for (const Tile tile : column) {
            if (!holds(plain, tile) && std::ranges::count(counted, tile) == 0)
                counted.push_back(tile);
        }
    }
    for (const std::vector<Tile>& column : m_columns) {
        std::vector<float>& values = m_features.emplace_back();
        values.push_back(holds(game.tilesOf(TileKind::Solid), column.back()) ? 0 : 1);
        for (const Tile tile : counted)
            values.push_back(static_cast<float>(std::ranges::count(column, tile)));
    }
    m_meanFeatures.resize(counted.size() + 1);
    for (const int column : occurrences) {
        for (size_t i = 0; i < m_meanFeatures.size(); ++i)
            m_meanFeatures[i] += m_features[column][i] / static_cast<float>(occurrences.size());
    }
}

/// For each column, the few that differ least from it and have followers.
void ColumnChain::findSimilar()
{
    constexpr size_t kept = 5;
    // Comparing all pairs of a large corpus would take long, and a sample finds similar ones too.
    const int stride = 1 + columnCount() / 1000;

    m_similar.resize(m_columns.size());
    for (int column = 0; column < columnCount(); ++column) {
        std::vector<std::pair<int, int>> others;
        for (int other = column % stride; other < columnCount(); other += stride) {
            if (other == column || m_followers[other].empty())
                continue;
            others.emplace_back(std::inner_product(m_columns[column].begin(), m_columns[column].end(),
                                                   m_columns[other].begin(), 0, std::plus(),
                                                   std::not_equal_to()),
                                other);
        }
        std::ranges::sort(others);
        for (size_t i = 0; i < std::min(kept, others.size()); ++i)
            m_similar[column].push_back(others[i].second);
    }
}

} // namespace tilewright::mcmcts

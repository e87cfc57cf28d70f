#include "research/evaluation/similarity.h"

#include <algorithm>

namespace tilewright {
namespace {

/// How often each tile stands in each cell of some levels, which compares a level with all of them at once.
class Tally
{
public:
    explicit Tally(std::span<const Level> levels)
    {
        for (const Level& level : levels) {
            auto group = std::ranges::find(m_bySize, level.size(), &Counts::size);
            if (group == m_bySize.end())
                group = m_bySize.emplace(group, level.size());
            for (int i = 0; i < level.area(); ++i)
                ++(*group)[i][level[i]];
        }
    }

    double summedSimilarity(const Level& level) const
    {
        double sum = 0;
        for (const Counts& counts : m_bySize) {
            const Size shared{std::min(level.width(), counts.width()),
                              std::min(level.height(), counts.height())};
            std::int64_t equal = 0;
            for (int y = 0; y < shared.height; ++y) {
                for (Cell cell{0, y}; cell.x < shared.width; ++cell.x)
                    equal += counts[cell][level[cell]];
            }
            sum += 100.0 * static_cast<double>(equal) / shared.area();
        }
        return sum;
    }

private:
    using Counts = Grid<std::array<int, mostTilesOfAnyGame>>;

    std::vector<Counts> m_bySize;
};

template <typename Measure>
MeanAndDeviation scatterOver(std::span<const Level> levels, const Measure& measure)
{
    std::vector<double> values(levels.size());
    std::ranges::transform(levels, values.begin(), measure);
    return scatterOf(values);
}

} // namespace

std::optional<MeanAndDeviation> plagiarism(std::span<const Level> levels, std::span<const Level> sources)
{
    if (levels.empty() || sources.empty())
        return std::nullopt;
    const Tally tally(sources);
    return scatterOver(levels, [&](const Level& level) {
        return tally.summedSimilarity(level) / static_cast<double>(sources.size());
    });
}

std::optional<MeanAndDeviation> selfSimilarity(std::span<const Level> levels)
{
    if (levels.size() < 2)
        return std::nullopt;
    const Tally tally(levels);
    return scatterOver(levels, [&](const Level& level) {
        return (tally.summedSimilarity(level) - 100) / static_cast<double>(levels.size() - 1);
    });
}

} // namespace tilewright

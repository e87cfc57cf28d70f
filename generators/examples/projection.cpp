#include "generators/examples/projection.h"

#include <numeric>

namespace tilewright {
namespace {

int differingRows(const Level& level, int a, int b)
{
    int count = 0;
    for (int y = 0; y < level.height(); ++y)
        count += level[Cell{a, y}] != level[Cell{b, y}] ? 1 : 0;
    return count;
}

/// The source's columns with stretches repeated or dropped, cut where the columns on both sides are alike.
/// The two ends stay as they are.
std::vector<int> splicedColumns(const Level& source, int width, Random& random)
{
    constexpr int seamsTried = 12;
    constexpr int longestStretch = 48;

    std::vector<int> columns(source.width());
    std::iota(columns.begin(), columns.end(), 0);
    const int margin = std::min(10, std::min(source.width(), width) / 3);
    while (std::ssize(columns) != width) {
        const int count = static_cast<int>(columns.size());
        const int length = std::min({std::abs(width - count),
                                     random.between(longestStretch / 3, longestStretch), count - 2 * margin});
        const auto seamAt = [&](int start) {
            return differingRows(source, columns[start], columns[std::min(start + length, count - 1)]);
        };
        int best = margin;
        for (int attempt = 0; attempt < seamsTried; ++attempt) {
            const int start = random.between(margin, count - margin - length);
            if (attempt == 0 || seamAt(start) < seamAt(best))
                best = start;
        }
        const auto first = columns.begin() + best;
        const std::vector<int> stretch(first, first + length);
        if (width > count)
            columns.insert(first, stretch.begin(), stretch.end());
        else
            columns.erase(first, first + length);
    }
    return columns;
}

} // namespace

Projection::Projection(const Game& game, const Level& source, Size target, Random& random)
    : m_scrolls(game.info().scrolls)
{
    if (!m_scrolls) {
        m_columns = scaled(source.width(), target.width);
        m_rows = scaled(source.height(), target.height);
        return;
    }
    for (const int column : splicedColumns(source, target.width, random))
        m_columns.push_back({column, column});
    for (int y = source.height() - target.height; y < source.height(); ++y)
        m_rows.push_back({y, y});
}

std::vector<Projection::Span> Projection::scaled(int from, int to)
{
    const int edge = from > 2 && to > 2 ? 1 : 0;
    const int inner = from - 2 * edge;
    const int wanted = to - 2 * edge;
    std::vector<Span> spans(to, {from - 1, from - 1});
    spans.front() = {};
    for (int i = 0; i < wanted; ++i) {
        const int first = i * inner / wanted;
        spans[edge + i] = {edge + first, edge + std::max(first, (i + 1) * inner / wanted - 1)};
    }
    return spans;
}

Grid<std::uint8_t> Projection::apply(const Grid<std::uint8_t>& source, std::uint8_t sky) const
{
    Grid<std::uint8_t> result(size());
    for (int y = 0; y < result.height(); ++y) {
        for (int x = 0; x < result.width(); ++x) {
            std::uint8_t& value = result[Cell{x, y}];
            for (int row = m_rows[y].first; row <= m_rows[y].last; ++row) {
                for (int column = m_columns[x].first; column <= m_columns[x].last; ++column)
                    value = std::max(value, source.valueOr({column, row}, sky));
            }
        }
    }
    return result;
}

std::vector<Cell> Projection::placesOf(Cell source) const
{
    const auto covers = [](Span span, int index) { return span.first <= index && index <= span.last; };
    // The lowest row, so that what stood on the ground still does.
    int y = size().height - 1;
    while (y >= 0 && !covers(m_rows[y], source.y))
        --y;
    std::vector<Cell> places;
    for (int x = 0; x < size().width && y >= 0 && (m_scrolls || places.empty()); ++x) {
        if (covers(m_columns[x], source.x))
            places.push_back({x, y});
    }
    return places;
}

Level atHeight(const Game& game, const Level& example, int height)
{
    Random unused(0);
    return Projection(game, example, {example.width(), height}, unused)
        .apply(example, game.firstTile(TileKind::Floor));
}

} // namespace tilewright

#include "core/genres/projection.h"

#include "core/genres/genre.h"

namespace tilewright {

Projection::Projection(const Game& game, const Level& source, Size target, Random& random)
    : Projection(game.genre().project(source, target, random))
{}

Projection Projection::scaling(Size source, Size target)
{
    Projection projection;
    projection.m_columns = scaled(source.width, target.width);
    projection.m_rows = scaled(source.height, target.height);
    return projection;
}

Projection Projection::copying(std::span<const int> columns, int firstRow, int height)
{
    Projection projection;
    projection.m_copies = true;
    for (const int column : columns)
        projection.m_columns.push_back({column, column});
    for (int y = firstRow; y < firstRow + height; ++y)
        projection.m_rows.push_back({y, y});
    return projection;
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
    for (int x = 0; x < size().width && y >= 0 && (m_copies || places.empty()); ++x) {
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

#include "games/puzzlescript/design/stock.h"

#include <algorithm>
#include <cmath>

namespace tilewright::puzzlescript {

Stock::Stock(const TileSet& tiles) : m_tiles(tiles), m_kinds(tiles.pieceKinds())
{
    std::vector<std::vector<int>> counts(m_kinds.size());
    for (const Level& level : tiles.levels()) {
        const std::vector<int> stock = tiles.stockOf(level);
        // A level with no player is a picture, such as a title.
        if (std::ranges::none_of(level.cells(), [&tiles](Tile tile) { return tiles.hasPlayer(tile); }) &&
            tiles.levels().size() > 1)
            continue;
        for (size_t piece = 0; piece < stock.size(); ++piece) {
            Kind& kind = m_kinds[piece];
            counts[piece].push_back(stock[piece]);
            kind.isInEveryLevel = kind.isInEveryLevel && stock[piece] > 0;
            if (stock[piece] == 0)
                continue;
            kind.least = kind.least == 0 ? stock[piece] : std::min(kind.least, stock[piece]);
            kind.most = std::max(kind.most, stock[piece]);
            kind.largestArea = std::max(kind.largestArea, level.area());
        }
    }
    for (Piece piece = 0; piece < tiles.pieceKinds(); ++piece) {
        m_kinds[piece].isInEveryLevel &= m_kinds[piece].most > 0;
        for (Piece other = 0; other < tiles.pieceKinds(); ++other) {
            if (other == piece || (m_kinds[piece].most > 0 && counts[other] == counts[piece]))
                m_kinds[piece].partners.push_back(other);
        }
    }
}

Range Stock::boundsOf(Piece piece, Size size) const
{
    const Kind& kind = m_kinds[piece];
    if (kind.most <= 1)
        return {static_cast<double>(kind.least), static_cast<double>(kind.most)};
    // A number that many levels share is a rule of the game. From few levels it tells little.
    constexpr size_t manyLevels = 4;
    if (m_tiles.levels().size() >= manyLevels && kind.isInEveryLevel && kind.least == kind.most)
        return {static_cast<double>(kind.least), static_cast<double>(kind.most)};
    const double growth = std::max(1.0, static_cast<double>(size.area()) / kind.largestArea);
    return {std::ceil(kind.least / 2.0), std::floor(kind.most * growth) + 1};
}

bool Stock::allows(Piece piece, int count, Size size) const
{
    return count == 0 ? !m_kinds[piece].isInEveryLevel : boundsOf(piece, size).contains(count);
}

int Stock::excessOf(const Level& level) const
{
    const std::vector<int> stock = m_tiles.stockOf(level);
    int excess = 0;
    for (Piece piece = 0; piece < std::ssize(stock); ++piece) {
        const int count = stock[piece];
        if (!allows(piece, count, level.size()))
            excess += std::abs(count - static_cast<int>(boundsOf(piece, level.size()).clamp(count)));
        excess += std::abs(count - stock[partnersOf(piece).front()]);
    }
    return excess;
}

TileGroup Stock::groupOf(Piece piece) const
{
    TileGroup group{m_tiles.nameOf(piece), m_tiles.nameOf(piece)};
    for (int tile = 0; tile < std::min(m_tiles.count(), maxTiles); ++tile) {
        if (std::ranges::count(m_tiles.makeupOf(static_cast<Tile>(tile)).pieces, piece) > 0)
            group.tiles.push_back(static_cast<Tile>(tile));
    }
    return group;
}

CountRules Stock::asRules() const
{
    CountRules rules;
    for (Piece piece = 0; piece < m_tiles.pieceKinds(); ++piece) {
        const Kind& kind = m_kinds[piece];
        const Piece first = kind.partners.front();
        if (kind.most == 0 || (kind.most == 1 && kind.isInEveryLevel))
            rules.push_back({groupOf(piece), kind.most, kind.most});
        else if (first != piece)
            rules.push_back({groupOf(piece), 0, 0, groupOf(first)});
        else if (kind.isInEveryLevel)
            rules.push_back({groupOf(piece), 1});
    }
    return rules;
}

} // namespace tilewright::puzzlescript

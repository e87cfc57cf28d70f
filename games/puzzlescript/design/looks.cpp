#include "games/puzzlescript/design/looks.h"

#include <algorithm>

namespace tilewright::puzzlescript {
namespace {

int gapsInFrame(const Level& level)
{
    return static_cast<int>(std::ranges::count_if(level.find(TileSet::floor), [&level](Cell cell) {
        return cell.x == 0 || cell.y == 0 || cell.x + 1 == level.width() || cell.y + 1 == level.height();
    }));
}

} // namespace

Looks::Looks(const TileSet& tiles)
    : m_tiles(tiles)
    , m_oddness(4 * static_cast<size_t>(tiles.count()) * tiles.count())
{
    learnPairs();
    learnGroups();
    std::array<std::vector<double>, Marks().size()> rates;
    for (const Level& level : tiles.levels()) {
        m_isAlwaysFramed = m_isAlwaysFramed && gapsInFrame(level) == 0;
        const Marks marks = marksOf(level);
        for (size_t i = 0; i < marks.size(); ++i) {
            rates[i].push_back(marks[i] / level.area());
            m_mostMarks[i] = std::max(m_mostMarks[i], marks[i]);
        }
    }
    for (size_t i = 0; i < rates.size() && !tiles.levels().empty(); ++i) {
        std::ranges::sort(rates[i]);
        m_usualMarksPerCell[i] = rates[i][3 * rates[i].size() / 4];
    }
}

size_t Looks::pairIndex(Tile tile, int direction, Tile neighbour) const
{
    return (static_cast<size_t>(tile) * 4 + direction) * m_tiles.count() + neighbour;
}

void Looks::learnPairs()
{
    const int count = m_tiles.count();
    std::vector<int> seen(m_oddness.size());
    std::vector<std::array<int, 4>> neighbours(count);
    // Pieces keep other company than terrain does, so each has its own odds for a neighbour.
    std::array<std::vector<double>, 2> company{std::vector<double>(count), std::vector<double>(count)};
    std::array<double, 2> totals{1, 1};
    const auto classOf = [this](Tile tile) { return m_tiles.isBare(tile) ? 0 : 1; };
    for (const Level& level : m_tiles.levels()) {
        for (int i = 0; i < 4 * level.area(); ++i) {
            const Tile tile = level[i / 4];
            const Cell next = level.cellAt(i / 4) + directionSteps[i % 4];
            if (!level.contains(next))
                continue;
            ++seen[pairIndex(tile, i % 4, level[next])];
            ++neighbours[tile][i % 4];
            ++company[classOf(tile)][level[next]];
            ++totals[classOf(tile)];
        }
    }
    const auto expected = [&](Tile tile, int direction, Tile neighbour) {
        return neighbours[tile][direction] * company[classOf(tile)][neighbour] / totals[classOf(tile)];
    };
    for (size_t i = 0; i < m_oddness.size(); ++i) {
        const auto tile = static_cast<Tile>(i / count / 4);
        const auto direction = static_cast<int>(i / count % 4);
        const auto neighbour = static_cast<Tile>(i % count);
        const double byChance =
            std::min(expected(tile, direction, neighbour), expected(neighbour, direction ^ 2, tile));
        // Terrain lies in patches, so two kinds always meet less often than by chance.
        if (seen[i] > 0 && m_tiles.isBare(tile) && m_tiles.isBare(neighbour))
            continue;
        // Odd from a third of what chance would bring about, and wholly so at an eighth.
        m_oddness[i] =
            static_cast<float>(std::clamp(std::log((byChance + 0.01) / (seen[i] + 0.7) / 3), 0.0, 1.0));
    }
}

std::vector<Looks::Huddle> Looks::huddlesOf(const Level& level) const
{
    std::vector<Huddle> huddles(m_tiles.count());
    for (const Cell cell : level.where([this](Tile tile) { return !m_tiles.isBare(tile); })) {
        Huddle& huddle = huddles[level[cell]];
        ++huddle.cells;
        huddle.together +=
            std::ranges::any_of(
                directionSteps,
                [&](Cell step) { return level.valueOr(cell + step, TileSet::floor) == level[cell]; })
                ? 1
                : 0;
    }
    return huddles;
}

void Looks::learnGroups()
{
    constexpr int enoughCells = 6;
    std::vector<Huddle> all(m_tiles.count());
    for (const Level& level : m_tiles.levels()) {
        const std::vector<Huddle> huddles = huddlesOf(level);
        for (size_t tile = 0; tile < all.size(); ++tile) {
            if (huddles[tile].cells > 1)
                all[tile] = {all[tile].cells + huddles[tile].cells,
                             all[tile].together + huddles[tile].together};
        }
    }
    for (const auto& [cells, together] : all)
        m_lieTogether.push_back(cells >= enoughCells && 5 * together >= 4 * cells);
}

double Looks::oddness(Tile tile, int direction, Tile neighbour) const
{
    return m_oddness[pairIndex(tile, direction, neighbour)];
}

double Looks::oddnessAt(const Level& level, Cell cell, Tile tile) const
{
    double sum = 0;
    for (int direction = 0; direction < 4; ++direction) {
        if (const Cell next = cell + directionSteps[direction]; level.contains(next))
            sum += oddness(tile, direction, level[next]);
    }
    return sum;
}

double Looks::oddnessOf(const Level& level) const
{
    double sum = 0;
    for (int i = 0; i < level.area(); ++i)
        sum += oddnessAt(level, level.cellAt(i), level[i]);
    sum /= 2;
    const std::vector<Huddle> huddles = huddlesOf(level);
    for (size_t tile = 0; tile < huddles.size(); ++tile)
        sum += m_lieTogether[tile] && huddles[tile].cells > 1
                   ? 0.5 * (huddles[tile].cells - huddles[tile].together)
                   : 0;
    return sum;
}

Looks::Marks Looks::marksOf(const Level& level) const
{
    const auto groundAt = [&](Cell cell) {
        return level.contains(cell) ? int{m_tiles.makeupOf(level[cell]).ground} : -1;
    };
    Marks marks{};
    for (int i = 0; i < level.area(); ++i) {
        const Cell cell = level.cellAt(i);
        const int here = groundAt(cell);
        const auto alike =
            std::ranges::count_if(directionSteps, [&](Cell step) { return groundAt(cell + step) == here; });
        marks[0] += alike == 0 && m_tiles.isBare(level[i]) ? 1 : 0;
        marks[1] += alike == 1 && level[i] == TileSet::floor ? 1 : 0;
        if (!level.contains(cell + Cell{1, 1}))
            continue;
        const int right = groundAt(cell + Cell{1, 0});
        const int below = groundAt(cell + Cell{0, 1});
        const int across = groundAt(cell + Cell{1, 1});
        marks[2] += here == across && right == below && here != right ? 1 : 0;
        marks[3] += (here == right && below == across) || (here == below && right == across) ? 0 : 1;
    }
    return marks;
}

double Looks::roughnessOf(const Level& level) const
{
    constexpr Marks weights{1, 1, 1, 0.25};
    constexpr Marks spare{0.5, 0.5, 0, 1};
    constexpr double leeway = 1.15;
    const Marks marks = marksOf(level);
    double excess = m_isAlwaysFramed ? 2 * gapsInFrame(level) : 0;
    for (size_t i = 0; i < marks.size(); ++i) {
        const double usual = spare[i] + leeway * m_usualMarksPerCell[i] * level.area();
        // What none of the game's levels has, such as a dent in a plain rectangle, counts several times.
        excess += weights[i] * (std::max(0.0, marks[i] - usual) +
                                3 * std::max(0.0, marks[i] - std::max(usual, m_mostMarks[i])));
    }
    return excess;
}

} // namespace tilewright::puzzlescript

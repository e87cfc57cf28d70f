#include "generators/layouts/critic.h"

#include "core/craft/craft.h"
#include "core/craft/difficulty.h"
#include "core/distances.h"

#include <cmath>

namespace tilewright::layouts {
namespace {

std::vector<Cell> cellsWith(const Level& level, TileMask tiles)
{
    return level.where([tiles](Tile tile) { return holds(tiles, tile); });
}

/// By what share a value falls short.
double shortfall(double value, double least)
{
    return value >= least ? 0 : 1 - value / least;
}

Size extentOf(std::span<const Cell> cells)
{
    const auto [left, right] = std::ranges::minmax(cells, {}, &Cell::x);
    const auto [top, bottom] = std::ranges::minmax(cells, {}, &Cell::y);
    return {right.x - left.x + 1, bottom.y - top.y + 1};
}

} // namespace

Critic::Critic(const Game& game, Size size, TileMask forbidden)
    : m_game(game)
    , m_hints(*game.info().layout)
    , m_layout(Layout::of(game))
    , m_stocks(stocksFor(game, size, forbidden))
    , m_nearness(2 + static_cast<int>(std::sqrt(size.area()) / 9))
{}

Flaws Critic::judge(const CheckedLevel& playable, const Locks& locks, double leniency, double enough) const
{
    const Level& level = playable.level;
    Flaws flaws{.shape = shapeOf(level),
                .placement = edgesOf(level, leniency) + crowdingOf(level),
                .stock = stockOf(level)};
    if (!m_game.info().hasPlay || flaws.total() > enough)
        return flaws;

    const Grid<std::uint8_t> route = cellsOfSolution(m_game, playable);
    std::vector<Cell> places = cellsWith(level, m_hints.pickups);
    std::ranges::copy(route.find(1), std::back_inserter(places));
    const Grid<int> fromRoute = distancesFromAny(level, places, m_layout->masonry().walls);
    flaws.wastedSpace = wastedSpaceOf(level, route, fromRoute);
    flaws.shallowness = shallownessOf(playable);
    flaws.placement += threatsOf(level, fromRoute);
    // A door that the solution does not pass guards nothing.
    for (const Cell door : cellsWith(level, m_hints.barriers))
        flaws.placement += route[door] == 0 ? 0.6 : 0;
    if (flaws.total() > enough)
        return flaws;

    const Clutter clutter = clutterOf(m_game, playable, locks);
    flaws.clutter = (clutter.empty() ? 0 : 0.7) + 0.3 * static_cast<double>(clutter.idle.size()) +
                    0.05 * static_cast<double>(clutter.sealed.size());
    return flaws;
}

double Critic::shapeOf(const Level& level) const
{
    constexpr double usualArea = 70;
    const double open = static_cast<double>(m_layout->masonry().openCells(level).size()) / level.area();
    return 4 * m_layout->taste().openShare.distanceTo(open) +
           0.2 * m_layout->blemishes(level) / std::sqrt(std::max(1.0, level.area() / usualArea));
}

double Critic::stockOf(const Level& level) const
{
    // The others are pairs in one cell, such as a crate that starts on its goal.
    const TileMask single = m_hints.player | m_hints.destinations() | m_hints.threats | m_hints.crates |
                            m_hints.ladders | m_hints.extras;
    double flaw =
        0.3 * static_cast<double>(cellsWith(level, m_game.tilesOf(TileKind::Object) & ~single).size());
    for (const Stock& stock : m_stocks) {
        const auto count = static_cast<double>(cellsWith(level, stock.tiles).size());
        flaw += stock.count.distanceTo(count) /
                (count < stock.count.low ? stock.count.low : stock.count.high + 3);
    }
    return flaw;
}

double Critic::wastedSpaceOf(const Level& level, const Grid<std::uint8_t>& route,
                             const Grid<int>& fromRoute) const
{
    const Taste& taste = m_layout->taste();
    const std::vector<Cell> open = m_layout->masonry().openCells(level);
    const std::vector<Cell> used = route.find(1);
    const auto shareOfOpen = [&open](auto count) {
        return static_cast<double>(count) / static_cast<double>(open.size());
    };
    const auto far = std::ranges::count_if(open, [&](Cell cell) { return fromRoute[cell] > m_nearness; });
    const Size extent = extentOf(used);
    // A large level has room for side chambers.
    const double mostFar = taste.mostFarFloor + std::min(0.2, level.area() / 2500.0);
    return 3 * std::max(0.0, shareOfOpen(far) - mostFar) +
           // A level that is all route gives its answer away.
           3 * std::max(0.0, shareOfOpen(used.size()) - taste.mostUsedFloor) +
           shortfall(extent.width, taste.leastExtent * level.width()) +
           shortfall(extent.height, taste.leastExtent * level.height());
}

double Critic::shallownessOf(const CheckedLevel& playable) const
{
    const Taste& taste = m_layout->taste();
    const double tens = (playable.level.width() + playable.level.height()) / 10.0;
    const std::string& solution = playable.analysis.solution;
    double flaw = shortfall(static_cast<double>(solution.size()), taste.leastMoves * tens);
    if (const auto isDeep = m_game.isDeep(playable))
        return flaw + (*isDeep ? 0 : 1);
    if (const auto positions = m_game.positions(playable.level))
        flaw += 0.5 * shortfall(setbacksOf(*positions, solution), std::round(taste.leastSetbacks * tens));
    return flaw;
}

double Critic::edgesOf(const Level& level, double leniency) const
{
    const std::vector<Cell> cells = cellsWith(level, m_hints.destinations());
    const auto excess = [&](int Cell::* axis, int side) {
        const auto along = std::ranges::count_if(
            cells, [&](Cell cell) { return cell.*axis == 0 || cell.*axis == side - 1; });
        const double even = std::floor(2.0 * static_cast<double>(cells.size()) / side + leniency);
        return std::max(0.0, static_cast<double>(along) - even);
    };
    return 0.3 * excess(&Cell::y, level.height()) + 0.15 * excess(&Cell::x, level.width());
}

double Critic::crowdingOf(const Level& level) const
{
    const TileMask mainTiles = m_hints.player | m_hints.landmarks;
    const std::vector<Cell> cells = cellsWith(level, mainTiles | m_hints.pickups | m_hints.barriers);
    const double mainCount = static_cast<double>(cellsWith(level, mainTiles).size());
    const double apart = std::max(2.0, (level.width() + level.height()) / (1.0 + mainCount));
    double flaw = 0;
    for (size_t i = 0; i < cells.size(); ++i) {
        for (size_t j = 0; j < i; ++j) {
            const bool areMain = holds(mainTiles, level[cells[i]]) && holds(mainTiles, level[cells[j]]);
            const int steps = stepsToNearest(cells[i], {&cells[j], 1});
            flaw += areMain ? shortfall(steps, apart) : 0.4 * shortfall(steps, std::max(2.0, apart / 2));
        }
    }
    const std::vector<Cell> targets = cellsWith(level, m_hints.targets);
    for (const Cell crate : cellsWith(level, m_hints.crates))
        flaw += stepsToNearest(crate, targets) == 1 ? 0.12 : 0;
    if (m_hints.ground != LayoutHints::Ground::Ledges || mainCount == 0)
        return flaw;
    for (const Cell cell : cellsWith(level, m_hints.standing))
        flaw += m_layout->masonry().isWall(level, cell + Cell{0, 1}) ? 0 : 0.6;
    // A platformer should be climbed.
    return flaw + (mainCount > 2 ? 2 : 0.5) * shortfall(extentOf(cellsWith(level, mainTiles)).height,
                                                        std::ceil(0.5 * level.height()));
}

double Critic::threatsOf(const Level& level, const Grid<int>& fromRoute) const
{
    const std::vector<Cell> threats = cellsWith(level, m_hints.threats);
    const std::vector<Cell> player = cellsWith(level, m_hints.player);
    double flaw = 0;
    for (size_t i = 0; i < threats.size(); ++i) {
        flaw += !player.empty() && stepsToNearest(threats[i], player) < 3 ? 0.3 : 0;
        flaw += fromRoute[threats[i]] > m_nearness - 1 ? 0.4 / static_cast<double>(threats.size()) : 0;
        flaw += i > 0 && m_hints.ground != LayoutHints::Ground::Ledges &&
                        stepsToNearest(threats[i], std::span(threats).first(i)) < 2
                    ? 0.1
                    : 0;
    }
    return flaw;
}

} // namespace tilewright::layouts

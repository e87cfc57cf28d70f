#include "generators/layouts/furnisher.h"

#include <cmath>
#include <utility>

namespace tilewright::layouts {
namespace {

double mostAllowed(const Game& game, const CountRules& rules, TileMask tiles)
{
    double total = 0;
    for (Tile tile = 0; tile < game.tileCount(); ++tile) {
        int most = holds(tiles, tile) ? CountRule::unbounded : 0;
        for (const CountRule& rule : rules)
            most =
                rule.balancedBy.tiles.empty() && rule.group.contains(tile) ? std::min(most, rule.most) : most;
        total += most;
    }
    return total;
}

} // namespace

std::vector<Stock> stocksFor(const Game& game, Size size, TileMask forbidden)
{
    const LayoutHints& hints = *game.info().layout;
    const double area = size.area();
    const double side = std::sqrt(area);
    // Each pickup and crate multiplies the positions that a solver must search.
    std::vector<Stock> stocks{{hints.threats, {side / 4 + area / 200, side / 2 + area / 100}},
                              {hints.pickups, {std::min(side / 3.5, 4.0), std::min(side / 1.8, 6.0)}},
                              {hints.crates, {std::min(side / 3, 2.0), std::min(side / 2, 3.0)}},
                              {hints.extras, {area / 60, area / 16}}};
    const CountRules rules = game.countRules(size);
    for (Stock& stock : stocks) {
        stock.tiles &= ~forbidden;
        const double most = mostAllowed(game, rules, stock.tiles);
        stock.count = {std::min(std::floor(stock.count.low), most),
                       std::min(std::ceil(stock.count.high), most)};
    }
    std::erase_if(stocks, [](const Stock& stock) { return stock.tiles == 0; });
    return stocks;
}

Furnisher::Furnisher(const Game& game, const Locks& locks, TileMask forbidden, Random& random)
    : m_game(game)
    , m_hints(*game.info().layout)
    , m_locks(locks)
    , m_masonry(game)
    , m_rules(game.countRules(locks.size()))
    , m_stocks(stocksFor(game, locks.size(), forbidden))
    , m_objects(
          (m_hints.player | m_hints.destinations() | m_hints.threats | m_hints.crates | m_hints.extras) &
          ~forbidden)
    , m_random(random)
    , m_mutator(game, locks, random)
{}

std::vector<Tile> Furnisher::tilesIn(TileMask tiles) const
{
    std::vector<Tile> found;
    for (Tile tile = 0; tile < m_game.tileCount(); ++tile) {
        if (holds(tiles & m_objects, tile))
            found.push_back(tile);
    }
    return found;
}

std::vector<Cell> Furnisher::looseObjects(const Level& level) const
{
    std::vector<Cell> cells = level.where([this](Tile tile) { return holds(m_objects, tile); });
    std::erase_if(cells, [this](Cell cell) { return m_locks[cell] == Lock::Locked; });
    return cells;
}

bool Furnisher::suits(const Level& level, Tile tile, Cell cell) const
{
    const auto isWall = [&](int right, int down) {
        return m_masonry.isWall(level, cell + Cell{right, down});
    };
    if (m_hints.ground == LayoutHints::Ground::Ledges) {
        int drop = 0;
        while (!isWall(0, drop + 1))
            ++drop;
        return drop <= (holds(m_hints.standing, tile) ? 0 : m_hints.jumpHeight);
    }
    if (holds(m_hints.crates, tile))
        return m_masonry.wallsBeside(level, cell) == 0 || m_masonry.isGap(level, cell) ||
               (m_masonry.wallsBeside(level, cell) == 1 && m_random.chance(0.3));
    return holds(m_hints.threats | m_hints.targets, tile) ||
           holds(m_hints.barriers, tile) == m_masonry.isGap(level, cell);
}

bool Furnisher::place(Level& level, Tile tile, std::optional<Cell> near)
{
    constexpr int attempts = 150;
    const std::vector<Cell> others = level.where([this](Tile each) { return holds(m_objects, each); });
    // The best of a few places lies far from the other objects, without being always in a corner.
    int choices = holds(m_hints.crates | m_hints.targets, tile) || near ? 1 : 3;
    std::optional<Cell> best;
    for (int i = 0; i < attempts && choices > 0; ++i) {
        const Cell cell = near ? *near + Cell{m_random.between(-2, 2), m_random.between(-2, 2)}
                               : level.cellAt(m_random.below(level.area()));
        const bool settles = !best && i > 2 * attempts / 3;
        if (!level.contains(cell) || cell == near || level[cell] != m_masonry.floor ||
            m_locks[cell] == Lock::Locked || !(settles || suits(level, tile, cell)))
            continue;
        --choices;
        if (!best || stepsToNearest(cell, others) > stepsToNearest(*best, others))
            best = cell;
    }
    if (best)
        level[*best] = tile;
    return best.has_value();
}

void Furnisher::addOneOf(Level& level, TileMask tiles)
{
    const TileCounts counts = countTiles(level);
    for (const CountRule& rule : m_rules) {
        if (rule.balancedBy.tiles.empty() && rule.value(counts) >= rule.most)
            tiles &= ~maskOfEach(rule.group.tiles);
    }
    if (const std::vector<Tile> choices = tilesIn(tiles); !choices.empty())
        place(level, m_random.pick(choices));
}

void Furnisher::furnish(Level& level)
{
    const TileCounts counts = countTiles(level);
    for (const Tile tile : tilesIn(m_hints.player | m_hints.landmarks | m_hints.barriers)) {
        if (counts[tile] == 0)
            addOneOf(level, maskOf(tile));
    }
    for (const Stock& stock : m_stocks) {
        auto missing =
            m_random.between(static_cast<int>(stock.count.low), static_cast<int>(stock.count.high));
        for (const Tile tile : tilesIn(stock.tiles))
            missing -= counts[tile];
        for (; missing > 0; --missing)
            addOneOf(level, stock.tiles);
    }
}

bool Furnisher::mendCounts(Level& level)
{
    for (const CountRule& rule : m_rules) {
        const TileCounts counts = countTiles(level);
        const TileGroup& lacking = rule.value(counts) < rule.least ? rule.group : rule.balancedBy;
        for (int missing = std::min(rule.violation(counts), level.area()); missing > 0; --missing)
            addOneOf(level, maskOfEach(lacking.tiles));
    }
    return m_mutator.mendCounts(level);
}

void Furnisher::moveAny(Level& level)
{
    // What play leads to decides the most.
    const std::vector<Cell> objects = looseObjects(level);
    std::vector<double> weights;
    weights.reserve(objects.size());
    for (const Cell cell : objects)
        weights.push_back(holds(m_hints.threats | m_hints.extras, level[cell]) ? 0.6 : 1);
    if (!objects.empty())
        move(level, objects[m_random.weighted(weights)]);
}

void Furnisher::move(Level& level, Cell from)
{
    if (!holds(m_objects, level[from]) || m_locks[from] == Lock::Locked)
        return;
    const Tile tile = std::exchange(level[from], m_masonry.floor);
    const bool staysNear = !holds(m_hints.barriers, tile) && m_random.chance(0.4);
    if (!place(level, tile, staysNear ? std::optional(from) : std::nullopt))
        level[from] = tile;
}

void Furnisher::addAny(Level& level)
{
    addOneOf(level, m_objects & ~m_hints.player);
}

void Furnisher::removeAny(Level& level)
{
    const std::vector<Cell> objects = looseObjects(level);
    if (objects.empty())
        return;
    const Tile tile = std::exchange(level[m_random.pick(objects)], m_masonry.floor);
    // Its partner goes too, or mending the counts would bring it back.
    for (const CountRule& rule : m_rules) {
        const TileMask partners =
            maskOfEach((rule.group.contains(tile) ? rule.balancedBy : rule.group).tiles);
        std::vector<Cell> cells = objects;
        std::erase_if(cells, [&](Cell cell) { return !holds(partners, level[cell]); });
        if (!rule.balancedBy.tiles.empty() && rule.violation(countTiles(level)) > 0 && !cells.empty())
            level[m_random.pick(cells)] = m_masonry.floor;
    }
}

} // namespace tilewright::layouts

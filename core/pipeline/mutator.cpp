#include "core/pipeline/mutator.h"

namespace tilewright {
namespace {

constexpr int attemptsPerEdit = 8;

/// A weight that falls quickly with the distance to the nearest cell of the focus.
double nearness(Cell cell, std::span<const Cell> focus)
{
    const int nearest = stepsToNearest(cell, focus);
    return 1.0 / (1 + nearest * nearest);
}

} // namespace

Mutator::Mutator(const Game& game, const Locks& locks, Random& random)
    : m_game(game)
    , m_rules(game.countRules(locks.size()))
    , m_freeCells(locks.find(Lock::Free))
    , m_cellWeights(m_freeCells.size())
    , m_random(random)
{}

bool Mutator::mendCounts(Level& level, std::optional<Cell> spared)
{
    TileCounts counts = countTiles(level);
    int violation = totalViolation(m_rules, counts);
    const Tile floor = m_game.firstTile(TileKind::Floor);

    // A change may only trade one broken rule for another, as when a first crate still lacks its goal.
    for (int steps = violation + 4; violation > 0 && steps > 0; --steps) {
        TileMask present = 0;
        for (const Cell cell : m_freeCells)
            present |= cell == spared ? 0 : maskOf(level[cell]);
        const auto broken =
            std::ranges::find_if(m_rules, [&](const CountRule& rule) { return rule.violation(counts) > 0; });
        const int before = broken->violation(counts);

        double bestScore = std::numeric_limits<double>::infinity();
        std::pair<Tile, Tile> best;
        for (Tile from = 0; from < m_game.tileCount(); ++from) {
            for (Tile to = 0; to < m_game.tileCount() && (present & maskOf(from)) != 0; ++to) {
                --counts[from];
                ++counts[to];
                // Among equally good changes, those to or from plain floor disturb the level least.
                const double score = totalViolation(m_rules, counts) +
                                     (from == floor || to == floor ? 0 : 0.3) + m_random.uniform(0, 0.4);
                if (score < bestScore && broken->violation(counts) < before) {
                    bestScore = score;
                    best = {from, to};
                }
                ++counts[from];
                --counts[to];
            }
        }
        if (std::isinf(bestScore))
            return false;
        const std::span<const Cell> focus(spared ? &*spared : nullptr, spared ? 1 : 0);
        level[*pickCell(level, maskOf(best.first), focus, spared)] = best.second;
        --counts[best.first];
        ++counts[best.second];
        violation = totalViolation(m_rules, counts);
    }
    return violation == 0;
}

std::optional<Level> Mutator::loosen(const Level& level, std::span<const Cell> faults)
{
    return mutate(level, {5, 1, 3, 1, 0.5}, faults);
}

std::optional<Level> Mutator::tighten(const Level& level)
{
    std::optional<Level> edited = level;
    for (int edits = m_random.between(1, 1 + static_cast<int>(m_freeCells.size()) / 3); edits > 0 && edited;
         --edits)
        edited = mutate(*edited, {0, 4, 0, 1, 0}, {});
    return edited;
}

std::optional<Level> Mutator::vary(const Level& level)
{
    return mutate(level, {2, 2.5, 4, 0.5, 1.5}, {});
}

std::optional<Level> Mutator::mutate(const Level& level, const EditWeights& weights,
                                     std::span<const Cell> focus)
{
    for (int attempt = 0; attempt < attemptsPerEdit; ++attempt) {
        Level edited = level;
        if (apply(static_cast<Edit>(m_random.weighted(weights)), edited, focus) && edited != level)
            return edited;
    }
    return std::nullopt;
}

bool Mutator::apply(Edit edit, Level& level, std::span<const Cell> focus)
{
    const TileMask anyTile = maskOfAll(m_game.tileCount());
    const auto retile = [&](TileMask from, Tile to) {
        const auto cell = pickCell(level, from, focus);
        if (!cell)
            return false;
        level[*cell] = to;
        return mendCounts(level, cell);
    };
    switch (edit) {
    case Edit::RemoveSolid:
        return retile(m_game.tilesOf(TileKind::Solid), m_game.firstTile(TileKind::Floor));
    case Edit::AddSolid:
        return retile(m_game.tilesOf(TileKind::Floor), m_game.firstTile(TileKind::Solid));
    case Edit::RemoveObject:
        return retile(m_game.tilesOf(TileKind::Object), m_game.firstTile(TileKind::Floor));
    case Edit::Retile:
        return retile(anyTile, static_cast<Tile>(m_random.below(m_game.tileCount())));
    case Edit::MoveObject:
        break;
    }
    const auto from = pickCell(level, m_game.tilesOf(TileKind::Object), focus);
    if (!from)
        return false;
    const std::span<const Cell> origin(&*from, m_random.chance(0.6) ? 1 : 0);
    const auto to =
        pickCell(level, m_random.chance(0.7) ? m_game.tilesOf(TileKind::Floor) : anyTile, origin, from);
    if (to)
        std::swap(level[*from], level[*to]);
    return to && mendCounts(level);
}

std::optional<Cell> Mutator::pickCell(const Level& level, TileMask tiles, std::span<const Cell> focus,
                                      std::optional<Cell> spared)
{
    bool found = false;
    for (size_t i = 0; i < m_freeCells.size(); ++i) {
        const Cell cell = m_freeCells[i];
        const bool eligible = (tiles & maskOf(level[cell])) != 0 && cell != spared;
        m_cellWeights[i] = eligible ? nearness(cell, focus) : 0;
        found = found || eligible;
    }
    if (!found)
        return std::nullopt;
    return m_freeCells[m_random.weighted(m_cellWeights)];
}

} // namespace tilewright

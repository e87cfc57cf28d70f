#include "generators/trp/threats.h"

#include "core/genres/genre.h"

#include <utility>

namespace tilewright::trp {
namespace {

struct Threat
{
    Death death;
    double share = 0;
    double rank = 0;
};

std::vector<Threat> byRelevance(const Kit& kit, const DeathCounts& deaths, Random& random)
{
    std::vector<Threat> threats;
    double total = 0;
    for (const auto& [death, count] : deaths.list()) {
        if (death.threat && !holds(kit.search.threats, *death.threat))
            continue;
        // Sorting by an exponential draw over the weight is drawing without replacement.
        const double luck = kit.ranksThreats ? 1 : -std::log(1 - random.uniform());
        threats.push_back({death, static_cast<double>(count), luck / count});
        total += count;
    }
    for (Threat& threat : threats)
        threat.share /= total;
    std::ranges::stable_sort(threats, {}, &Threat::rank);
    return threats;
}

class Placer
{
public:
    Placer(const Game& game, const Kit& kit, Cell start, Sketch& sketch)
        : m_game(game)
        , m_kit(kit)
        , m_sketch(sketch)
        , m_solids(game.tilesOf(TileKind::Solid))
        , m_rules(game.countRules(sketch.size()))
        , m_counts(countTiles(sketch.level))
        , m_occupied{start}
    {}

    const std::vector<Cell>& changed() const { return m_changed; }

    void digPit(Cell cell)
    {
        for (; cell.y >= 0 && !m_sketch.isLocked(cell) && holds(m_solids, m_sketch.level[cell]); --cell.y)
            set(cell, m_game.firstTile(TileKind::Floor));
    }

    /// Unless `wanted`, only an enemy that the count rules lack is placed.
    void placeEnemy(Tile tile, Cell cell, bool wanted)
    {
        const std::optional<Cell> place = m_game.genre().standingPlace(m_game, m_sketch.level, cell);
        if (!place)
            return;
        cell = *place;
        const auto isNear = [&](Cell other) {
            return std::max(std::abs(other.x - cell.x), std::abs(other.y - cell.y)) <= m_kit.threatSpacing;
        };
        TileCounts after = m_counts;
        --after[m_sketch.level[cell]];
        ++after[tile];
        const int harm = totalViolation(m_rules, after) - totalViolation(m_rules, m_counts);
        if (m_sketch.isLocked(cell) || harm > (wanted ? 0 : -1) || std::ranges::any_of(m_occupied, isNear))
            return;
        set(cell, tile);
        m_occupied.push_back(cell);
    }

private:
    void set(Cell cell, Tile tile)
    {
        --m_counts[std::exchange(m_sketch.level[cell], tile)];
        ++m_counts[tile];
        m_changed.push_back(cell);
    }

    const Game& m_game;
    const Kit& m_kit;
    Sketch& m_sketch;
    TileMask m_solids;
    CountRules m_rules;
    TileCounts m_counts;
    std::vector<Cell> m_occupied;
    std::vector<Cell> m_changed;
};

} // namespace

std::vector<Cell> placeThreats(const Game& game, const Kit& kit, const DeathCounts& deaths, double e,
                               Cell start, Sketch& sketch, Random& random)
{
    // The shares add up to 1 only to within rounding.
    constexpr double slack = 1e-9;

    Placer placer(game, kit, start, sketch);
    double taken = 0;
    for (const Threat& threat : byRelevance(kit, deaths, random)) {
        const bool wanted = taken + threat.share <= e + slack;
        taken += wanted ? threat.share : 0;
        if (threat.death.threat)
            placer.placeEnemy(*threat.death.threat, threat.death.cell, wanted);
        else if (wanted)
            placer.digPit(threat.death.cell);
    }
    return placer.changed();
}

} // namespace tilewright::trp

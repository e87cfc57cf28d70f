#include "generators/elites/layoutbreeder.h"

#include "core/distances.h"

namespace tilewright::elites {

LayoutBreeder::LayoutBreeder(const Game& game, const layouts::Layout& layout, const Sketch& sketch,
                             TileMask forbidden, Random& random)
    : m_game(game)
    , m_layout(layout)
    , m_sketch(sketch)
    , m_random(random)
    , m_furnisher(game, sketch.locks, forbidden, random)
    , m_mutator(game, sketch.locks, random)
{}

Level LayoutBreeder::fresh()
{
    Level level = m_layout.draw(m_sketch, m_random);
    m_furnisher.furnish(level);
    return completed(std::move(level));
}

Level LayoutBreeder::varied(Level level)
{
    enum Edit { Move, Reshape, Add, Remove };
    const Level before = level;
    // An edit may fall on a locked cell, or find nothing to change.
    constexpr int attempts = 6;
    for (int i = 0; i < attempts && (level == before || m_random.chance(0.15)); ++i) {
        switch (m_random.weighted(std::array{5.0, 3.5, 0.8, 0.7})) {
        case Move:
            m_furnisher.moveAny(level);
            break;
        case Reshape:
            m_layout.reshape(level, m_random);
            break;
        case Add:
            m_furnisher.addAny(level);
            break;
        default:
            m_furnisher.removeAny(level);
        }
        level = m_sketch.enforce(std::move(level));
    }
    return completed(std::move(level));
}

Level LayoutBreeder::mended(const CheckedLevel& broken)
{
    Level level = broken.level;
    const std::vector<Cell>& faults = broken.analysis.faults;
    if (broken.analysis.verdict == Verdict::Unknown)
        m_furnisher.removeAny(level);
    else if (!faults.empty() && m_random.chance(0.6))
        m_furnisher.move(level, m_random.pick(faults));
    else if (m_random.chance(0.2))
        level = m_mutator.loosen(level, faults).value_or(level);
    return level == broken.level ? varied(std::move(level)) : completed(std::move(level));
}

Level LayoutBreeder::completed(Level level)
{
    wallUpPockets(level);
    m_furnisher.mendCounts(level);
    return m_game.mended({level, m_sketch.locks}).value_or(level);
}

void LayoutBreeder::wallUpPockets(Level& level) const
{
    const layouts::Masonry& masonry = m_layout.masonry();
    const std::vector<Cell> players =
        level.where([this](Tile tile) { return holds(m_game.info().layout->player, tile); });
    if (players.empty())
        return;
    const Grid<int> steps = distancesFromAny(level, players, masonry.walls);
    for (int i = 0; i < level.area(); ++i) {
        if (steps[i] == unreachable && level[i] == masonry.floor && !m_sketch.isLocked(i))
            level[i] = masonry.wall;
    }
}

} // namespace tilewright::elites

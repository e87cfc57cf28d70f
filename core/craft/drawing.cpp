#include "core/craft/drawing.h"

#include "core/pipeline/restrictions.h"

#include <algorithm>

namespace tilewright {
namespace {

/// What is left of a tile when the single thing leaves it, as a goal is of a player on a goal.
Tile groundUnder(const Game& game, const CountRules& rules, Tile tile, TileMask single)
{
    const auto groupsOf = [&](Tile each) {
        std::vector<bool> groups;
        for (const CountRule& rule : rules) {
            for (const TileGroup* group : {&rule.group, &rule.balancedBy})
                groups.push_back(group->contains(each) && (maskOfEach(group->tiles) & ~single) != 0);
        }
        return groups;
    };
    const std::vector<bool> groups = groupsOf(tile);
    for (Tile other = 0; other < game.tileCount() && std::ranges::count(groups, true) > 0; ++other) {
        if (!holds(single, other) && groupsOf(other) == groups)
            return other;
    }
    return game.firstTile(TileKind::Floor);
}

} // namespace

Pen::Pen(const Game& game, const Sketch& sketch, Tile tile)
    : m_sketch(sketch)
    , m_tile(tile)
    , m_vacated(sketch.level)
{
    const CountRules rules = game.countRules(sketch.size());
    for (const CountRule& rule : rules) {
        if (rule.most == 1 && rule.balancedBy.tiles.empty() && rule.group.contains(tile) &&
            game.info().tiles[tile].kind != TileKind::Floor)
            m_single |= maskOfEach(rule.group.tiles);
    }
    for (const Tile each : tilesIn(game, m_single)) {
        if (const Tile ground = groundUnder(game, rules, each, m_single);
            ground != game.firstTile(TileKind::Floor))
            m_onGround[ground] = each;
    }
    for (const Cell cell : sketch.level.where([this](Tile each) { return holds(m_single, each); })) {
        m_isHeld = m_isHeld || sketch.isLocked(cell);
        m_vacated[cell] = groundUnder(game, rules, sketch.level[cell], m_single);
    }
}

Level Pen::drawnAt(Cell cell) const
{
    if (m_isHeld || !m_vacated.contains(cell) || m_sketch.isLocked(cell))
        return m_sketch.level;
    Level level = m_vacated;
    const auto combined = m_onGround.find(level[cell]);
    level[cell] = combined == m_onGround.end() ? m_tile : combined->second;
    return level;
}

} // namespace tilewright

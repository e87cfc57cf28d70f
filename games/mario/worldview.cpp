#include "games/mario/world.h"

#include "core/text.h"

namespace tilewright::mario {
namespace {

/// A picture of this many tiles on each side, standing where the body does.
Actor standing(std::string_view sprite, const Body& body, int facing, float size = 1)
{
    return {sprite, {body.x / tilePixels, (body.y + 1) / tilePixels - size / 2}, size, facing < 0};
}

} // namespace

Level World::view() const
{
    Level level = m_terrain->level();
    for (int i = 0; i < level.area(); ++i) {
        const Terrain::Spot spot = m_terrain->at(level.cellAt(i));
        if (isUsed(spot))
            level[i] = holds(filledBlocks, spot.tile) ? Spent : Air;
        else if (holds(enemies | hiddenBlocks | maskOf(Start), spot.tile))
            level[i] = Air;
    }
    return level;
}

std::vector<Actor> World::actors() const
{
    constexpr std::array<std::string_view, 11> pictures{
        "mario/walker", "mario/snail", "mario/snail-red", "mario/urchin", "mario/shell",   "mario/plant",
        "mario/bullet", "mario/power", "mario/flower",    "mario/life",   "mario/fireball"};

    std::vector<Actor> actors;
    for (const Sprite& sprite : m_sprites) {
        if (!sprite.alive)
            continue;
        const bool inPipe = sprite.kind == Sprite::Kind::Plant;
        const float size = inPipe || sprite.height > 12 ? 1.25F : 1;
        actors.push_back(standing(pictures[static_cast<size_t>(sprite.kind)], sprite, sprite.facing, size));
        actors.back().behindTiles = inPipe || sprite.isPickUp();
        if (sprite.winged)
            actors.push_back(standing("mario/wings", sprite, sprite.facing, size));
    }
    // He blinks while nothing can hurt him.
    if (m_hero.safeFrames % 4 < 2) {
        const bool tall = m_hero.form != Hero::Form::Small && !m_hero.ducking;
        actors.push_back(standing(m_hero.form == Hero::Form::Fire ? "mario/hero-fire" : "mario/hero", m_hero,
                                  m_hero.facing, tall ? 1.6F : 1));
    }
    return actors;
}

std::string World::status() const
{
    if (m_state == State::Lost)
        return m_death.threat ? "An enemy got you" : "You fell";
    return counted(m_coins, "coin");
}

} // namespace tilewright::mario

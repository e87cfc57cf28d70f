#include "games/mario/world.h"

#include <utility>

namespace tilewright::mario {
namespace {

constexpr float liftPerFrame = -1.9F;
constexpr int jumpFrames = 7;
constexpr int bounceFrames = 8;
constexpr int mostFireballs = 2;

void steer(Hero& hero, Buttons held)
{
    const bool large = hero.form != Hero::Form::Small;
    if (hero.grounded)
        hero.ducking = large && (held & DownButton) != 0;
    hero.height = large && !hero.ducking ? 24 : 12;

    const bool jumps = (held & UpButton) != 0;
    if (!jumps) {
        hero.jumpTime = 0;
    } else if (hero.grounded && hero.mayJump) {
        hero.jumpTime = jumpFrames;
        hero.vy = liftPerFrame * jumpFrames;
        hero.grounded = false;
    } else if (hero.jumpTime > 0) {
        hero.vy = liftPerFrame * static_cast<float>(hero.jumpTime--);
    }
    hero.mayJump = hero.grounded && !jumps;

    const int side = ((held & RightButton) != 0 ? 1 : 0) - ((held & LeftButton) != 0 ? 1 : 0);
    if (side != 0 && !hero.ducking) {
        hero.vx += static_cast<float>(side) * ((held & FireButton) != 0 ? 1.2F : 0.6F);
        hero.facing = side;
    }
    if (std::abs(hero.vx) < 0.5F)
        hero.vx = 0;
}

} // namespace

void World::moveHero(Buttons held)
{
    Hero& hero = m_hero;
    hero.safeFrames = std::max(0, hero.safeFrames - 1);
    hero.wasGrounded = hero.grounded;
    steer(hero, held);

    const bool fires = (held & FireButton) != 0;
    if (std::exchange(hero.mayShoot, !fires) && fires && hero.form == Hero::Form::Fire &&
        std::ranges::count(m_sprites, Sprite::Kind::Fireball, &Sprite::kind) < mostFireballs) {
        add({{.x = hero.x + static_cast<float>(6 * hero.facing), .y = hero.y - 20, .vy = 4, .height = 8},
             Sprite::Kind::Fireball,
             {{-1, -1}},
             hero.facing});
    }

    hero.grounded = false;
    moveSideways(hero, hero.vx, [this](Cell cell, Heading heading) { return blocksHero(cell, heading); });
    liftHero(hero.vy);
    if (hero.x < 0) {
        hero.x = 0;
        hero.vx = 0;
    }
    if (hero.x > pixelOf(m_terrain->flagColumn()))
        m_state = State::Won;

    hero.vx *= 0.89F;
    hero.vy *= 0.85F;
    if (!hero.grounded)
        hero.vy += 3;
}

void World::liftHero(float distance)
{
    const bool free = moveUpright(m_hero, distance, 1,
                                  [this](Cell cell, Heading heading) { return blocksHero(cell, heading); });
    if (!free && distance < 0)
        m_hero.jumpTime = 0;
}

bool World::blocksHero(Cell cell, Heading heading)
{
    const Terrain::Spot spot = m_terrain->at(cell);
    if (spot.tile == Coin && spot.usable >= 0 && !isUsed(spot)) {
        use(spot);
        ++m_coins;
    }
    const bool blocked = blocks(spot, heading);
    if (blocked && heading == Heading::Rising)
        bump(cell);
    return blocked;
}

void World::bump(Cell cell)
{
    constexpr TileMask powers = maskOfEach({PowerPrize, VglcPowerPrize, PowerBrick});
    constexpr TileMask lives = maskOfEach({LifeBrick, HiddenLife});

    const Terrain::Spot spot = m_terrain->at(cell);
    if (spot.usable < 0 || isUsed(spot))
        return;
    for (Sprite& sprite : m_sprites) {
        if (sprite.walks() && sprite.cell().y == cell.y - 1 && sprite.x + Body::halfWidth > pixelOf(cell.x) &&
            sprite.x - Body::halfWidth < pixelOf(cell.x + 1))
            sprite.alive = false;
    }
    const bool small = m_hero.form == Hero::Form::Small;
    if (spot.tile != Brick || !small)
        use(spot);
    if (holds(powers | lives, spot.tile)) {
        using enum Sprite::Kind;
        add({{pixelOf(cell.x, 8), pixelOf(cell.y, 8)},
             holds(lives, spot.tile) ? Life
             : small                 ? Power
                                     : Flower,
             {cell, spot.tile}});
    } else if (spot.tile != Brick) {
        ++m_coins;
    }
}

void World::bounceAt(float y)
{
    liftHero(y - m_hero.y);
    m_hero.jumpTime = bounceFrames;
    m_hero.vy = liftPerFrame * bounceFrames;
    m_hero.grounded = false;
    m_hero.safeFrames = std::max(1, m_hero.safeFrames);
}

void World::hurtBy(const Sprite& sprite)
{
    if (m_hero.safeFrames > 0)
        return;
    if (m_hero.form != Hero::Form::Small) {
        changeForm(m_hero.form == Hero::Form::Fire ? Hero::Form::Large : Hero::Form::Small);
        m_hero.safeFrames = 32;
        return;
    }
    const Point where{sprite.x / tilePixels, sprite.y / tilePixels};
    m_state = State::Lost;
    m_death = {sprite.source.tile, where.nearestCellIn(m_terrain->level().size())};
}

void World::changeForm(Hero::Form form)
{
    if (std::exchange(m_hero.form, form) != form)
        m_frozenFrames = 9;
}

} // namespace tilewright::mario

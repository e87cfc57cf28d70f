#include "games/mario/world.h"

namespace tilewright::mario {
namespace {

using Kind = Sprite::Kind;

constexpr float walkingSpeed = 1.75F;
constexpr float bulletSpeed = 4;
constexpr float fireballSpeed = 8;
constexpr float shellSpeed = 11;
constexpr int framesToEmerge = 9;

bool touches(const Body& body, const Body& other, float reach)
{
    const float above = body.y - other.y;
    return std::abs(body.x - other.x) < reach && above > -other.height && above < body.height;
}

void pull(Sprite& sprite, float drag, float gravity, float bounce)
{
    sprite.vy *= drag;
    if (!sprite.grounded)
        sprite.vy += gravity;
    else if (bounce != 0)
        sprite.vy = bounce;
}

void beStomped(Sprite& sprite, int heroFacing)
{
    if (sprite.kind == Kind::Shell) {
        sprite.facing = sprite.facing == 0 ? heroFacing : 0;
    } else if (sprite.winged) {
        sprite.winged = false;
        sprite.vy = 0;
    } else if (sprite.kind == Kind::Snail || sprite.kind == Kind::RedSnail) {
        sprite.kind = Kind::Shell;
        sprite.height = 12;
        sprite.facing = 0;
    } else {
        sprite.alive = false;
    }
}

} // namespace

void World::move(Sprite& sprite)
{
    if (sprite.isPickUp() && sprite.timer < framesToEmerge) {
        ++sprite.timer;
        --sprite.y;
        return;
    }
    switch (sprite.kind) {
    case Kind::Flower:
        break;
    case Kind::Plant:
        movePlant(sprite);
        break;
    case Kind::Bullet:
        sprite.x += static_cast<float>(sprite.facing) * bulletSpeed;
        break;
    case Kind::Fireball:
        sprite.alive = travel(sprite, fireballSpeed) && sprite.alive;
        if (sprite.grounded)
            sprite.vy = -10;
        pull(sprite, 0.95F, 1.5F, 0);
        break;
    default:
        if (!travel(sprite, sprite.kind == Kind::Shell ? shellSpeed : walkingSpeed))
            sprite.facing = -sprite.facing;
        sprite.winged ? pull(sprite, 0.95F, 0.6F, -10) : pull(sprite, 0.85F, 2, 0);
    }
}

/// Returns false if a wall, or a ledge that this sprite minds, stopped it.
bool World::travel(Sprite& sprite, float speed) const
{
    const auto isBlocking = [this](Cell cell, Heading heading) {
        return blocks(m_terrain->at(cell), heading);
    };
    const auto facing = static_cast<float>(sprite.facing);
    const Cell ahead{tileOf(sprite.x + facing * speed + facing * Body::halfWidth), tileOf(sprite.y) + 1};
    const bool atLedge =
        sprite.kind == Kind::RedSnail && sprite.grounded && !isBlocking(ahead, Heading::Falling);
    const bool free = !atLedge && moveSideways(sprite, facing * speed, isBlocking);
    sprite.grounded = false;
    moveUpright(sprite, sprite.vy, 0, isBlocking);
    return free;
}

void World::movePlant(Sprite& plant) const
{
    constexpr float reach = 20;
    constexpr int framesAtRest = 40;
    constexpr float shyDistance = 24;

    const float home = pixelOf(plant.source.cell.y, 18);
    const bool rising = plant.vy < 0;
    if (rising ? plant.y > home - reach : plant.y < home) {
        plant.y += plant.vy;
    } else if (++plant.timer >= framesAtRest && (rising || std::abs(m_hero.x - plant.x) > shyDistance)) {
        plant.timer = 0;
        plant.vy = -plant.vy;
    }
}

void World::meetHero(size_t index)
{
    Sprite& sprite = m_sprites[index];
    const float reach = sprite.walks() ? 12 : sprite.kind == Kind::Plant ? 8 : 16;
    if (!touches(m_hero, sprite, reach) || sprite.kind == Kind::Fireball)
        return;
    if (sprite.isPickUp()) {
        sprite.alive = false;
        if (sprite.kind != Kind::Life && m_hero.form == Hero::Form::Small)
            changeForm(Hero::Form::Large);
        else if (sprite.kind == Kind::Flower)
            changeForm(Hero::Form::Fire);
        return;
    }
    const bool comesDown = m_hero.vy > 0 && m_hero.y <= sprite.y && !(m_hero.grounded && m_hero.wasGrounded);
    if (comesDown && sprite.kind != Kind::Urchin && sprite.kind != Kind::Plant) {
        const float middle = sprite.y - sprite.height / 2;
        beStomped(sprite, m_hero.facing);
        bounceAt(middle);
    } else if (sprite.kind == Kind::Shell && sprite.facing == 0) {
        sprite.facing = m_hero.facing;
        m_hero.safeFrames = std::max(1, m_hero.safeFrames);
    } else {
        hurtBy(sprite);
    }
}

void World::strikeOthers(Sprite& missile)
{
    for (Sprite& other : m_sprites) {
        if (&other == &missile || !missile.alive || !other.alive || other.kind > Kind::Bullet ||
            !touches(missile, other, 16))
            continue;
        const bool burns = missile.kind == Kind::Fireball;
        other.alive = burns && (other.kind == Kind::Urchin || other.kind == Kind::Bullet);
        missile.alive = !burns && other.kind != Kind::Shell;
    }
}

} // namespace tilewright::mario

#include "games/mario/world.h"

namespace tilewright::mario {
namespace {

constexpr float viewWidth = 256;
constexpr float viewMargin = 64;
constexpr int framesBetweenShots = 100;

Sprite::Kind kindOf(Tile tile)
{
    switch (tile) {
    case Snail:
    case WingedSnail:
        return Sprite::Kind::Snail;
    case RedSnail:
    case WingedRedSnail:
        return Sprite::Kind::RedSnail;
    case Urchin:
    case WingedUrchin:
        return Sprite::Kind::Urchin;
    case PlantPipe:
        return Sprite::Kind::Plant;
    default:
        return Sprite::Kind::Beetle;
    }
}

/// Without jumping and ducking, with jumping, with ducking, and with both.
std::array<std::vector<Buttons>, 4> listActions()
{
    std::array<std::vector<Buttons>, 4> lists;
    for (size_t list = 0; list < lists.size(); ++list) {
        const int allowed = LeftButton | RightButton | FireButton | (list % 2 == 1 ? UpButton : 0) |
                            (list >= 2 ? DownButton : 0);
        for (int held = 0; held <= allowed; ++held) {
            if ((held & ~allowed) == 0 && ((held & LeftButton) == 0 || (held & RightButton) == 0))
                lists[list].push_back(static_cast<Buttons>(held));
        }
    }
    return lists;
}

} // namespace

World::World(const Level& level)
    : m_terrain(std::make_shared<const Terrain>(level))
    , m_used(m_terrain->usableCount() / 64 + 1)
    , m_hero{Body::bornIn(m_terrain->start())}
{}

void World::advance(Buttons held)
{
    if (m_state != State::Playing)
        return;
    if (m_frozenFrames > 0) {
        --m_frozenFrames;
        return;
    }
    ++m_frame;
    const float lastLeft = std::max(0.0F, pixelOf(m_terrain->level().width()) - viewWidth);
    const float cameraLeft = std::clamp(m_hero.x - viewWidth / 2, 0.0F, lastLeft);
    dropDistant(cameraLeft);
    if (m_state != State::Playing)
        return;
    spawn(cameraLeft);

    // What the hero brings forth in this frame has made its step already.
    const size_t older = m_sprites.size();
    moveHero(held);
    for (size_t i = 0; i < older; ++i)
        move(m_sprites[i]);
    // By index, since a bounce can bump a block, which adds a sprite.
    for (size_t i = 0, count = m_sprites.size(); i < count && m_state == State::Playing; ++i) {
        if (m_sprites[i].alive)
            meetHero(i);
    }
    for (Sprite& sprite : m_sprites) {
        if (sprite.kind == Sprite::Kind::Fireball ||
            (sprite.kind == Sprite::Kind::Shell && sprite.facing != 0))
            strikeOthers(sprite);
    }
}

std::span<const Buttons> World::actions() const
{
    static const std::array<std::vector<Buttons>, 4> lists = listActions();
    return lists[(m_hero.mayJump || m_hero.jumpTime > 0 ? 1 : 0) +
                 (m_hero.form == Hero::Form::Small ? 0 : 2)];
}

void World::dropDistant(float cameraLeft)
{
    const Size size = m_terrain->level().size();
    const float bottom = pixelOf(size.height + 2);
    std::erase_if(m_sprites, [&](const Sprite& sprite) {
        return !sprite.alive || sprite.y > bottom || sprite.x < cameraLeft - viewMargin ||
               sprite.x > cameraLeft + viewWidth + viewMargin;
    });
    // Below the level he can drift under solid ground, so a fall is put down to where he left it.
    if (m_hero.y < pixelOf(size.height))
        m_death = {std::nullopt, {player().nearestCellIn(size).x, size.height - 1}};
    if (m_hero.y > bottom)
        m_state = State::Lost;
}

void World::spawn(float cameraLeft)
{
    const int first = tileOf(cameraLeft) - 1;
    const int last = tileOf(cameraLeft + viewWidth) + 1;
    if (first < m_firstColumn) {
        for (const Terrain::Source& nest : m_terrain->nestsIn(first, m_firstColumn - 1))
            hatch(nest);
    }
    if (last > m_lastColumn) {
        for (const Terrain::Source& nest : m_terrain->nestsIn(std::max(first, m_lastColumn + 1), last))
            hatch(nest);
    }
    m_firstColumn = first;
    m_lastColumn = last;

    if (m_frame % framesBetweenShots != 0)
        return;
    for (const Terrain::Source& cannon : m_terrain->cannonsIn(first, last)) {
        Sprite bullet{Body::bornIn(cannon.cell), Sprite::Kind::Bullet, cannon, sideOfHero(cannon.cell)};
        bullet.x += static_cast<float>(8 * bullet.facing);
        if (bullet.facing != 0)
            add(bullet);
    }
}

void World::hatch(const Terrain::Source& nest)
{
    if (std::ranges::any_of(m_sprites, [&](const Sprite& sprite) { return sprite.source.cell == nest.cell; }))
        return;
    Sprite sprite{Body::bornIn(nest.cell), kindOf(nest.tile), nest, sideOfHero(nest.cell) < 0 ? -1 : 1};
    sprite.winged = holds(wingedEnemies, nest.tile);
    if (sprite.kind == Sprite::Kind::Snail || sprite.kind == Sprite::Kind::RedSnail)
        sprite.height = 24;
    if (sprite.kind == Sprite::Kind::Plant) {
        sprite.x = pixelOf(nest.cell.x, 17);
        sprite.y = pixelOf(nest.cell.y, 18);
        sprite.vy = -1;
    }
    add(sprite);
}

/// -1 if he is to the left of the cell, 1 if to the right, and 0 if within a tile of it.
int World::sideOfHero(Cell cell) const
{
    const float offset = m_hero.x - pixelOf(cell.x, 8);
    return offset < -tilePixels ? -1 : offset > tilePixels ? 1 : 0;
}

void World::add(Sprite sprite)
{
    move(sprite);
    m_sprites.push_back(sprite);
}

} // namespace tilewright::mario

#pragma once

#include "core/forwardmodel.h"
#include "games/mario/body.h"

namespace tilewright::mario {

struct Hero : Body
{
    enum class Form : std::uint8_t { Small, Large, Fire };

    Form form = Form::Small;
    int facing = 1;
    /// The frames for which holding the button still lifts him.
    int jumpTime = 0;
    int safeFrames = 0;
    bool wasGrounded = false;
    bool mayJump = false;
    bool mayShoot = false;
    bool ducking = false;
};

/// Anything else that moves.
struct Sprite : Body
{
    enum class Kind : std::uint8_t {
        Beetle,
        Snail,
        RedSnail,
        Urchin,
        Shell,
        Plant,
        Bullet,
        Power,
        Flower,
        Life,
        Fireball
    };

    Kind kind = Kind::Beetle;
    /// Where it was born, and from which tile.
    Terrain::Source source;
    /// Zero for a shell at rest.
    int facing = 1;
    int timer = 0;
    bool winged = false;
    bool alive = true;

    bool walks() const { return kind <= Kind::Urchin; }
    bool isPickUp() const { return kind >= Kind::Power && kind <= Kind::Life; }
};

/// The game frame by frame, with the physics of the Mario AI Framework 0.8. Up jumps, and the fire button
/// runs and shoots. Nothing in it is random.
class World : public ForwardModel
{
public:
    explicit World(const Level& level);

    std::unique_ptr<ForwardModel> clone() const override { return std::make_unique<World>(*this); }
    void assign(const ForwardModel& other) override { *this = static_cast<const World&>(other); }
    void advance(Buttons held) override;
    std::span<const Buttons> actions() const override;
    State state() const override { return m_state; }
    Point player() const override { return {m_hero.x / tilePixels, (m_hero.y - 7) / tilePixels}; }
    Death death() const override { return m_death; }
    Level view() const override;
    std::vector<Actor> actors() const override;
    std::string status() const override;

    const Hero& hero() const { return m_hero; }
    const std::vector<Sprite>& sprites() const { return m_sprites; }
    int coins() const { return m_coins; }

private:
    // world.cpp: the frame, and what enters and leaves the view
    void dropDistant(float cameraLeft);
    void spawn(float cameraLeft);
    void hatch(const Terrain::Source& nest);
    int sideOfHero(Cell cell) const;
    void add(Sprite sprite);

    // hero.cpp
    void moveHero(Buttons held);
    void liftHero(float distance);
    bool blocksHero(Cell cell, Heading heading);
    void bump(Cell cell);
    void bounceAt(float y);
    void hurtBy(const Sprite& sprite);
    void changeForm(Hero::Form form);

    // sprites.cpp
    void move(Sprite& sprite);
    bool travel(Sprite& sprite, float speed) const;
    void movePlant(Sprite& plant) const;
    void meetHero(size_t index);
    void strikeOthers(Sprite& missile);

    bool isUsed(Terrain::Spot spot) const
    {
        return spot.usable >= 0 && (m_used[spot.usable / 64] >> spot.usable % 64 & 1) != 0;
    }
    void use(Terrain::Spot spot) { m_used[spot.usable / 64] |= std::uint64_t{1} << spot.usable % 64; }

    bool blocks(Terrain::Spot spot, Heading heading) const
    {
        if (spot.tile == Air)
            return false;
        if (spot.solid)
            return spot.tile != Brick || !isUsed(spot);
        if (holds(hiddenBlocks, spot.tile))
            return heading == Heading::Rising || isUsed(spot);
        return spot.tile == Platform && heading == Heading::Falling;
    }

    std::shared_ptr<const Terrain> m_terrain;
    /// A bit for each coin and block that has been used up, which is all that a copy of the tiles needs.
    std::vector<std::uint64_t> m_used;
    std::vector<Sprite> m_sprites;
    Hero m_hero;
    /// The columns that could spawn in the last frame.
    int m_firstColumn = 0;
    int m_lastColumn = -1;
    int m_frame = 0;
    int m_frozenFrames = 0;
    int m_coins = 0;
    State m_state = State::Playing;
    Death m_death;
};

} // namespace tilewright::mario

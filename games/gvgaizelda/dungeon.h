#pragma once

#include "core/forwardmodel.h"
#include "core/random.h"

namespace tilewright::gvgaizelda {

/// The game tick by tick. The fire button is the sword.
class Dungeon : public ForwardModel
{
public:
    explicit Dungeon(const Level& level);

    std::unique_ptr<ForwardModel> clone() const override { return std::make_unique<Dungeon>(*this); }
    void assign(const ForwardModel& other) override { *this = static_cast<const Dungeon&>(other); }
    void reseed(std::uint64_t seed) override { m_random = Random(seed); }
    void advance(Buttons held) override;
    std::span<const Buttons> actions() const override;
    /// A new direction is sent twice: once to turn, and once to step.
    void act(Buttons action) override;
    State state() const override { return m_state; }
    Point player() const override { return Point::centreOf(m_player); }
    Death death() const override { return m_death; }
    Level view() const override;
    std::vector<Actor> actors() const override;
    std::string status() const override;

private:
    struct Monster
    {
        Tile tile = 0;
        Cell cell;
        int direction = 0;
        int ticksInDirection = 0;
        int ticksSinceStep = 0;
    };

    void movePlayer(Buttons held);
    void moveMonster(Monster& monster);
    void resolveContacts();

    /// The level without the player and the monsters.
    std::shared_ptr<const Level> m_ground;
    std::vector<Monster> m_monsters;
    Cell m_player;
    int m_facing = 2;
    std::optional<Cell> m_takenKey;
    Cell m_sword;
    int m_swordDirection = 0;
    int m_swordTicks = 0;
    State m_state = State::Playing;
    Death m_death;
    Random m_random{0};
};

} // namespace tilewright::gvgaizelda

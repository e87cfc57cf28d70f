#include "games/gvgaizelda/dungeon.h"

#include "games/zelda/zelda.h"

#include <bit>

namespace tilewright::gvgaizelda {
namespace {

using namespace zelda;

constexpr int swordLifetime = 6;

struct MonsterMotion
{
    int ticksPerStep = 0;
    /// For how many further ticks it keeps a direction that it has drawn.
    int persistence = 0;
};

MonsterMotion motionOf(Tile monster)
{
    constexpr std::array<MonsterMotion, 3> habits{{{2, 6}, {4, 8}, {8, 12}}};
    return habits[monster - Bat];
}

std::optional<int> directionIn(Buttons held)
{
    const int lowest = std::countr_zero(held);
    return lowest < std::ssize(directionSteps) ? std::optional(lowest) : std::nullopt;
}

} // namespace

Dungeon::Dungeon(const Level& level) : m_player(level.find(Player).front())
{
    Level ground = level;
    ground[m_player] = Floor;
    for (const Cell cell : level.where([](Tile tile) { return tile >= Bat; })) {
        m_monsters.push_back({level[cell], cell});
        ground[cell] = Floor;
    }
    m_ground = std::make_shared<const Level>(std::move(ground));
}

void Dungeon::advance(Buttons held)
{
    if (m_state != State::Playing)
        return;
    m_swordTicks = std::max(0, m_swordTicks - 1);
    movePlayer(held);
    for (Monster& monster : m_monsters)
        moveMonster(monster);
    resolveContacts();
}

std::span<const Buttons> Dungeon::actions() const
{
    static constexpr std::array<Buttons, 6> all{0, FireButton, LeftButton, UpButton, RightButton, DownButton};
    return all;
}

void Dungeon::act(Buttons action)
{
    if (directionIn(action).value_or(m_facing) != m_facing)
        advance(action);
    advance(action);
}

void Dungeon::movePlayer(Buttons held)
{
    const auto direction = directionIn(held);
    if ((held & FireButton) != 0 && m_swordTicks == 0) {
        m_sword = m_player + directionSteps[m_facing];
        m_swordDirection = m_facing;
        m_swordTicks = swordLifetime;
    } else if (direction && *direction != m_facing) {
        m_facing = *direction;
    } else if (direction) {
        const Cell next = m_player + directionSteps[m_facing];
        const Tile tile = m_ground->valueOr(next, Wall);
        if (tile != Wall && (tile != Door || m_takenKey))
            m_player = next;
    }
}

void Dungeon::moveMonster(Monster& monster)
{
    const MonsterMotion motion = motionOf(monster.tile);
    if (monster.ticksInDirection-- == 0) {
        monster.direction = m_random.below(std::ssize(directionSteps));
        monster.ticksInDirection = motion.persistence;
    }
    if (++monster.ticksSinceStep < motion.ticksPerStep)
        return;
    monster.ticksSinceStep = 0;
    const Cell next = monster.cell + directionSteps[monster.direction];
    if (m_ground->valueOr(next, Wall) != Wall && std::ranges::count(m_monsters, next, &Monster::cell) == 0)
        monster.cell = next;
}

void Dungeon::resolveContacts()
{
    if (m_swordTicks > 0)
        std::erase_if(m_monsters, [this](const Monster& monster) { return monster.cell == m_sword; });
    const Tile tile = (*m_ground)[m_player];
    if (const auto killer = std::ranges::find(m_monsters, m_player, &Monster::cell);
        killer != m_monsters.end()) {
        m_state = State::Lost;
        m_death = {killer->tile, m_player};
    } else if (tile == Door) {
        m_state = State::Won;
    } else if (tile == Key && !m_takenKey) {
        m_takenKey = m_player;
    }
}

Level Dungeon::view() const
{
    Level level = *m_ground;
    if (m_takenKey)
        level[*m_takenKey] = Floor;
    return level;
}

std::vector<Actor> Dungeon::actors() const
{
    constexpr std::array<std::string_view, 3> monsterSprites{"zelda/bat", "zelda/spider", "zelda/scorpion"};
    const auto turnsFor = [](int direction) { return (direction + 2) % 4; };

    std::vector<Actor> actors{
        {"zelda/player", player(), 1, m_facing == 0},
        {.sprite = "gvgai/facing", .centre = player(), .size = 1.5, .turns = turnsFor(m_facing)}};
    for (const Monster& monster : m_monsters)
        actors.push_back({monsterSprites[monster.tile - Bat], Point::centreOf(monster.cell)});
    if (m_swordTicks > 0)
        actors.push_back({.sprite = "gvgai/sword",
                          .centre = Point::centreOf(m_sword),
                          .turns = turnsFor(m_swordDirection)});
    return actors;
}

std::string Dungeon::status() const
{
    if (m_state == State::Lost)
        return "A monster got you";
    return m_takenKey ? "Go to the door" : "Find the key";
}

} // namespace tilewright::gvgaizelda

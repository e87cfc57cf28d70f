#include "games/zelda/zeldaplaythrough.h"

#include "core/distances.h"
#include "games/zelda/zelda.h"

namespace tilewright::zelda {

ZeldaPlaythrough::ZeldaPlaythrough(const Level& level, LockedDoor door)
    : m_ground(level)
    , m_player(level.find(Player).front())
    , m_door(door)
{
    m_ground[m_player] = Floor;
}

bool ZeldaPlaythrough::move(char letter)
{
    const auto direction = directionOf(letter);
    if (!direction || state() != State::Playing)
        return false;
    const Cell next = m_player + directionSteps[*direction];
    const Tile tile = m_ground.valueOr(next, Wall);
    if (tile == Wall || (tile == Door && !m_hasKey && m_door == LockedDoor::Blocks))
        return false;
    m_player = next;
    m_hasKey = m_hasKey || tile == Key;
    if (tile != Door)
        m_ground[next] = Floor;
    return true;
}

Playthrough::State ZeldaPlaythrough::state() const
{
    return m_hasKey && m_ground[m_player] == Door ? State::Won : State::Playing;
}

Level ZeldaPlaythrough::view() const
{
    Level level = m_ground;
    level[m_player] = Player;
    return level;
}

std::string ZeldaPlaythrough::status() const
{
    return m_hasKey ? "Go to the door" : "Find the key";
}

std::optional<std::string> ZeldaPlaythrough::finish(const Budget& /*budget*/, std::stop_token /*stop*/) const
{
    const auto toDoor = [this](Cell from) {
        const Grid<int> distances = walkingDistances(m_ground, from, maskOf(Wall));
        std::optional<Cell> nearest;
        for (const Cell door : m_ground.find(Door)) {
            if (distances[door] != unreachable && (!nearest || distances[door] < distances[*nearest]))
                nearest = door;
        }
        return nearest ? std::optional(walkTo(distances, *nearest)) : std::nullopt;
    };
    if (m_hasKey)
        return toDoor(m_player);

    const TileMask blocking = maskOf(Wall) | (m_door == LockedDoor::Blocks ? maskOf(Door) : 0);
    const Grid<int> distances = walkingDistances(m_ground, m_player, blocking);
    std::optional<std::string> best;
    for (const Cell key : m_ground.find(Key)) {
        const auto rest = distances[key] == unreachable ? std::nullopt : toDoor(key);
        if (rest && (!best || distances[key] + rest->size() < best->size()))
            best = walkTo(distances, key) + *rest;
    }
    return best;
}

} // namespace tilewright::zelda

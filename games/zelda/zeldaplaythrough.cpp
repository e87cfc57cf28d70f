#include "games/zelda/zeldaplaythrough.h"

#include "core/distances.h"
#include "games/zelda/zelda.h"

namespace tilewright::zelda {

ZeldaPlaythrough::ZeldaPlaythrough(const Level& level) : m_ground(level), m_player(level.find(Player).front())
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
    if (tile == Wall || (tile == Door && !m_hasKey))
        return false;
    m_player = next;
    m_hasKey = m_hasKey || tile == Key;
    if (tile != Door)
        m_ground[next] = Floor;
    return true;
}

Playthrough::State ZeldaPlaythrough::state() const
{
    return m_ground[m_player] == Door ? State::Won : State::Playing;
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
    std::string moves;
    Cell from = m_player;
    const auto walk = [&](Tile goal, TileMask blocking) {
        const Grid<int> distances = walkingDistances(m_ground, from, blocking);
        from = m_ground.find(goal).front();
        if (distances[from] != unreachable)
            moves += walkTo(distances, from);
        return distances[from] != unreachable;
    };
    if ((m_hasKey || walk(Key, maskOf(Wall) | maskOf(Door))) && walk(Door, maskOf(Wall)))
        return moves;
    return std::nullopt;
}

} // namespace tilewright::zelda

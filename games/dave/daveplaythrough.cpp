#include "games/dave/daveplaythrough.h"

#include "core/text.h"
#include "games/dave/dave.h"

namespace tilewright::dave {

DavePlaythrough::DavePlaythrough(const Level& level) : m_ground(level), m_body{level.find(Player).front()}
{
    m_ground[m_body.cell] = Air;
}

std::optional<char> DavePlaythrough::moveFor(Input input) const
{
    return std::string_view("ljr..")[static_cast<size_t>(input)];
}

bool DavePlaythrough::move(char letter)
{
    const auto next = step(m_ground, m_body, letter);
    if (!next || state() != State::Playing)
        return false;
    m_body = *next;
    Tile& tile = m_ground[m_body.cell];
    if (tile == Key || tile == Diamond)
        tile = Air;
    return true;
}

Playthrough::State DavePlaythrough::state() const
{
    const Tile tile = m_ground[m_body.cell];
    if (tile == Spike)
        return State::Lost;
    return tile == Door && m_body.hasKey ? State::Won : State::Playing;
}

Level DavePlaythrough::view() const
{
    Level level = m_ground;
    level[m_body.cell] = Player;
    return level;
}

std::string DavePlaythrough::status() const
{
    if (state() == State::Lost)
        return "You hit a spike";
    const auto diamonds = std::ranges::count(m_ground.cells(), Diamond);
    return (m_body.hasKey ? "Go to the door, " : "Find the key, ") + counted(diamonds, "diamond") + " left";
}

std::optional<std::string> DavePlaythrough::finish(const Budget& /*budget*/, std::stop_token /*stop*/) const
{
    return state() == State::Lost ? std::nullopt : explore(m_ground, m_body).solution;
}

} // namespace tilewright::dave

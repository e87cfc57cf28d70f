#include "games/sokoban/sokobanplaythrough.h"

#include "core/text.h"
#include "games/sokoban/sokoban.h"
#include "games/sokoban/solver.h"

namespace tilewright::sokoban {

SokobanPlaythrough::SokobanPlaythrough(const Level& level)
    : m_level(level)
    , m_player(level.where(hasPlayer).front())
    , m_looseCrates(static_cast<int>(std::ranges::count(level.cells(), Crate)))
{}

bool SokobanPlaythrough::facesCrate(int direction) const
{
    return hasCrate(m_level.valueOr(m_player + directionSteps[direction], Wall));
}

bool SokobanPlaythrough::move(char letter)
{
    const auto direction = directionOf(letter);
    if (!direction || state() != State::Playing)
        return false;
    const Cell next = m_player + directionSteps[*direction];
    const Tile tile = m_level.valueOr(next, Wall);
    if (tile == Wall)
        return false;
    if (hasCrate(tile)) {
        const Cell beyond = next + directionSteps[*direction];
        const Tile blocker = m_level.valueOr(beyond, Wall);
        if (blocker == Wall || hasCrate(blocker))
            return false;
        put(beyond, Crate, CrateOnGoal);
        m_looseCrates += (m_level[beyond] == Crate ? 1 : 0) - (tile == Crate ? 1 : 0);
    }
    put(m_player, Floor, Goal);
    put(next, Player, PlayerOnGoal);
    m_player = next;
    return true;
}

Playthrough::State SokobanPlaythrough::state() const
{
    return m_looseCrates == 0 ? State::Won : State::Playing;
}

std::string SokobanPlaythrough::status() const
{
    return counted(m_looseCrates, "crate") + " to go";
}

std::optional<std::string> SokobanPlaythrough::finish(const Budget& budget, std::stop_token stop) const
{
    if (state() == State::Won)
        return "";
    const Analysis analysis = findSolution(m_level, budget, stop);
    return analysis.playable() ? std::optional(analysis.solution) : std::nullopt;
}

void SokobanPlaythrough::put(Cell cell, Tile offGoal, Tile onGoal)
{
    m_level[cell] = hasGoal(m_level[cell]) ? onGoal : offGoal;
}

} // namespace tilewright::sokoban

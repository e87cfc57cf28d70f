#include "games/rooms/roomplaythrough.h"

namespace tilewright::rooms {

RoomPlaythrough::RoomPlaythrough(const RoomGame& game, const Level& level) : m_game(game)
{
    Fixed fixed{level, game.slotsIn(level.size()) ? Survey::of(game, level) : std::nullopt};
    if (fixed.survey) {
        m_pose = fixed.survey->explored.poses().front();
        fixed.goal = fixed.survey->explored.poses()[fixed.survey->finish()].cell;
        fixed.goalIsRoom = roomsOf(fixed.survey->plan).size() > 1;
    }
    m_fixed = std::make_shared<const Fixed>(std::move(fixed));
}

std::optional<char> RoomPlaythrough::moveFor(Input input) const
{
    if (input != Input::Wait)
        return directionMove(input);
    const char dig = m_facesLeft ? 'q' : 'e';
    return after(dig) ? dig : 'd';
}

bool RoomPlaythrough::move(char letter)
{
    const auto next = state() == State::Playing ? after(letter) : std::nullopt;
    if (!next)
        return false;
    m_facesLeft = next->cell.x == m_pose.cell.x ? m_facesLeft : next->cell.x < m_pose.cell.x;
    m_pose = *next;
    return true;
}

Playthrough::State RoomPlaythrough::state() const
{
    if (!m_fixed->survey)
        return State::Lost;
    return wins(m_pose.cell) ? State::Won : State::Playing;
}

Level RoomPlaythrough::view() const
{
    Level level = m_fixed->level;
    for (const Cell cell : level.where([this](Tile tile) { return m_game.roleOf(tile) == Role::Start; }))
        level[cell] = m_game.tileOf(m_game.entry(level[cell]).part, 0);
    const int part = m_game.entry(level[m_pose.cell]).part;
    level[m_pose.cell] = m_game.tileOf(part, *m_game.style(part).first(Role::Start));
    return level;
}

std::string RoomPlaythrough::status() const
{
    if (!m_fixed->survey)
        return "This level cannot be played";
    return m_fixed->goalIsRoom ? "Reach the room in " + toString(m_game.slotOf(m_fixed->goal)) + " of the map"
                               : "Reach " + toString(m_fixed->goal);
}

std::optional<std::string> RoomPlaythrough::finish(const Budget& /*budget*/, std::stop_token /*stop*/) const
{
    if (!m_fixed->survey)
        return std::nullopt;
    const Exploration explored(m_fixed->survey->ground, m_pose);
    const auto end = std::ranges::find_if(explored.poses(), [this](Pose pose) { return wins(pose.cell); });
    if (end == explored.poses().end())
        return std::nullopt;
    return explored.movesTo(static_cast<int>(end - explored.poses().begin()));
}

bool RoomPlaythrough::wins(Cell cell) const
{
    if (!m_fixed->goalIsRoom)
        return cell == m_fixed->goal;
    return m_fixed->survey->hearts[cell] != 0 && m_game.slotOf(cell) == m_game.slotOf(m_fixed->goal);
}

std::optional<Pose> RoomPlaythrough::after(char letter) const
{
    std::optional<Pose> next;
    if (m_fixed->survey)
        m_fixed->survey->ground.forEachMove(m_pose,
                                            [&](char each, Pose to) { next = each == letter ? to : next; });
    return next;
}

} // namespace tilewright::rooms

#include "games/rooms/survey.h"

#include <utility>

namespace tilewright::rooms {

Exploration::Exploration(const Ground& ground, Pose start)
    : m_poses{start}
    , m_steps(1)
    , m_firstArrivals(ground.size(), -1)
{
    std::vector<std::uint8_t> seen(ground.poseCount());
    seen[ground.indexOf(start)] = 1;
    for (int next = 0; next < std::ssize(m_poses); ++next) {
        if (!reaches(m_poses[next].cell))
            m_firstArrivals[m_poses[next].cell] = next;
        ground.forEachMove(m_poses[next], [&](char letter, Pose to) {
            if (std::exchange(seen[ground.indexOf(to)], 1) == 0) {
                m_poses.push_back(to);
                m_steps.push_back({next, letter});
            }
        });
    }
}

std::string Exploration::movesTo(int number) const
{
    std::string moves;
    for (; number > 0; number = m_steps[number].from)
        moves += m_steps[number].letter;
    std::ranges::reverse(moves);
    return moves;
}

std::optional<Cell> startOf(const RoomGame& game, const Level& level, const Ground& ground)
{
    if (const auto marked = level.where([&](Tile tile) { return game.roleOf(tile) == Role::Start; });
        !marked.empty())
        return marked.front();
    const Size slots = *game.slotsIn(level.size());
    const Cell middle{game.roomSize().width / 2, game.roomSize().height / 2};
    for (int i = 0; i < slots.area(); ++i) {
        const Cell slot{i % slots.width, i / slots.width};
        const Cell origin = game.originOf(slot);
        const std::vector<Cell> heart = game.heartOf(game.roomAt(level, slot)).find(1);
        if (heart.empty())
            continue;
        return origin + std::ranges::min(heart, {}, [&](Cell cell) {
                   const bool plain = game.info().tiles[level[origin + cell]].kind == TileKind::Floor;
                   return std::tuple(!ground.supports(origin + cell), !plain,
                                     stepsToNearest(cell, {&middle, 1}));
               });
    }
    return std::nullopt;
}

std::optional<Survey> Survey::of(const RoomGame& game, const Level& level)
{
    Ground ground(game, level);
    const auto start = startOf(game, level, ground);
    if (!start)
        return std::nullopt;
    Exploration explored(ground, {*start});
    const Floorplan plan = game.planOf(level);
    Survey survey{std::move(ground), plan, std::move(explored), Grid<std::uint8_t>(level.size()),
                  Grid<int>(plan.size(), -1)};
    for (const Cell slot : roomsOf(plan)) {
        for (const Cell cell : game.heartOf(game.roomAt(level, slot)).find(1))
            survey.hearts[game.originOf(slot) + cell] = 1;
    }
    const std::vector<Pose>& poses = survey.explored.poses();
    for (int number = static_cast<int>(poses.size()) - 1; number >= 0; --number) {
        if (survey.hearts[poses[number].cell] != 0)
            survey.arrivals[game.slotOf(poses[number].cell)] = number;
    }
    return survey;
}

int Survey::finish() const
{
    if (roomsOf(plan).size() > 1)
        return std::max(0, std::ranges::max(arrivals.cells()));
    return explored.furthestCell();
}

} // namespace tilewright::rooms

#include "core/craft/craft.h"

#include "core/distances.h"
#include "core/playthrough.h"
#include "core/text.h"

namespace tilewright {

std::string Clutter::describe() const
{
    std::vector<std::string> parts;
    if (!sealed.empty())
        parts.push_back(counted(std::ssize(sealed), "sealed cell"));
    if (!idle.empty())
        parts.push_back(counted(std::ssize(idle), "idle object"));
    return join(parts, " and ");
}

Grid<std::uint8_t> joinedToPlayer(const Game& game, const Level& level)
{
    const Grid<int> distances =
        walkingDistances(level, game.play(level)->player(), game.tilesOf(TileKind::Solid));
    Grid<std::uint8_t> joined(level.size());
    for (int i = 0; i < level.area(); ++i)
        joined[i] = distances[i] == unreachable ? 0 : 1;
    return joined;
}

Grid<std::uint8_t> cellsOfSolution(const Game& game, const CheckedLevel& playable)
{
    Grid<std::uint8_t> used(playable.level.size());
    const auto play = game.play(playable.level);
    used[play->player()] = 1;
    for (const char letter : playable.analysis.solution) {
        Cell passed = play->player();
        play->move(letter);
        // A slide or a fall passes several cells: first along its row, then along its column.
        for (const Cell end = play->player(); passed != end; used[passed] = 1) {
            if (passed.x != end.x)
                passed.x += passed.x < end.x ? 1 : -1;
            else
                passed.y += passed.y < end.y ? 1 : -1;
        }
        const Level view = play->view();
        for (int i = 0; i < view.area(); ++i)
            used[i] |= view[i] != playable.level[i] ? 1 : 0;
    }
    return used;
}

Clutter clutterOf(const Game& game, const CheckedLevel& playable, const Locks& locks)
{
    const Level& level = playable.level;
    const TileMask walls = game.tilesOf(TileKind::Solid);
    const Grid<std::uint8_t> joined = joinedToPlayer(game, level);
    const auto isLocked = [&locks](Cell cell) { return locks.valueOr(cell, Lock::Free) == Lock::Locked; };
    const LevelSurvey survey = game.survey(playable);
    Clutter clutter{joined.find(0), survey.idle};
    std::erase_if(clutter.sealed, [&](Cell cell) {
        return holds(walls, level[cell]) || survey.isOutside(cell) || isLocked(cell);
    });
    std::erase_if(clutter.idle, isLocked);
    return clutter;
}

Craft craftOf(const Game& game, const CheckedLevel& playable)
{
    const TileMask walls = game.tilesOf(TileKind::Solid);
    std::vector<Cell> open = playable.level.where([walls](Tile tile) { return !holds(walls, tile); });
    std::erase_if(open, [survey = game.survey(playable)](Cell cell) { return survey.isOutside(cell); });
    const Grid<std::uint8_t> used = cellsOfSolution(game, playable);
    const auto usedCount = std::ranges::count_if(open, [&used](Cell cell) { return used[cell] != 0; });
    return {.clutter = clutterOf(game, playable),
            .usedFloor = static_cast<double>(usedCount) / static_cast<double>(open.size()),
            .plan = planOf(playable.analysis.solution),
            .figures = game.craftFigures(playable)};
}

std::string planOf(std::string_view solution)
{
    // Each axis is turned so that the first move along it goes left, or up.
    std::array<std::optional<bool>, 2> mirrored;
    std::string plan(solution);
    for (char& letter : plan) {
        const std::optional<int> direction = directionOf(letter);
        if (!direction)
            continue;
        std::optional<bool>& axis = mirrored[*direction % 2];
        axis = axis.value_or(*direction >= 2);
        if (*axis)
            letter = std::string_view(letter < 'a' ? "LURD" : "lurd")[*direction ^ 2];
    }
    return plan;
}

} // namespace tilewright

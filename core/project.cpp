#include "core/project.h"

#include "core/error.h"
#include "core/text.h"

#include <utility>

namespace tilewright {
namespace {

ProjectLevel ownLevel(const Game& game, size_t index)
{
    return {"Level " + std::to_string(index + 1), Sketch(game.info().ownLevels[index])};
}

/// The indices of the own levels of one game that another lacks.
std::vector<size_t> levelsOnlyIn(const Game& game, const Game& other)
{
    std::vector<std::vector<std::string>> known;
    for (const Level& level : other.info().ownLevels)
        known.push_back(other.rows(level));
    std::vector<size_t> indices;
    for (size_t i = 0; i < game.info().ownLevels.size(); ++i) {
        if (std::ranges::count(known, game.rows(game.info().ownLevels[i])) == 0)
            indices.push_back(i);
    }
    return indices;
}

void retile(ProjectLevel& each, const GameInfo& before, const Game& game)
{
    Level& level = each.sketch.level;
    for (int i = 0; i < level.area(); ++i) {
        const TileInfo& old = before.tiles[level[i]];
        const auto namesake = std::ranges::find(game.info().tiles, old.name, &TileInfo::name);
        const auto tile = game.tileWritten(old.text());
        if (!tile && namesake == game.info().tiles.end())
            throw InputError("the tile '{}' ({}) is gone, but the level “{}” uses it", old.text(),
                             lowerCase(old.name), singleLine(each.name));
        level[i] = tile ? *tile : static_cast<Tile>(namesake - game.info().tiles.begin());
    }
}

/// Levels that were changed in the file are paired in order with those that have come in their place.
std::vector<ProjectLevel> levelsInChangedGame(const Project& project, const Game& game)
{
    const GameInfo& before = project.game->info();
    const std::vector<size_t> gone = levelsOnlyIn(*project.game, game);
    const std::vector<size_t> come = levelsOnlyIn(game, *project.game);
    std::vector<ProjectLevel> levels;
    for (ProjectLevel each : project.levels) {
        const auto pair = static_cast<size_t>(
            std::ranges::find(gone, each.sketch.level, [&before](size_t i) { return before.ownLevels[i]; }) -
            gone.begin());
        if (pair < std::min(gone.size(), come.size())) {
            const Level& level = game.info().ownLevels[come[pair]];
            each.sketch = {level, each.sketch.locks.window({}, level.size(), Lock::Free)};
        } else if (pair == gone.size() || !each.notes.empty() ||
                   (levels.empty() && game.info().ownLevels.empty())) {
            retile(each, before, game);
        } else {
            continue;
        }
        levels.push_back(std::move(each));
    }
    for (const size_t index : come) {
        ProjectLevel added = ownLevel(game, index);
        if (std::ranges::none_of(levels, [&added](const ProjectLevel& each) {
                return each.sketch.level == added.sketch.level;
            }))
            levels.insert(levels.begin() + static_cast<std::ptrdiff_t>(std::min(index, levels.size())),
                          std::move(added));
    }
    return levels.empty() ? projectOfOwnLevels(game).levels : levels;
}

} // namespace

Project projectOfOwnLevels(const Game& game)
{
    Project project{&game};
    for (size_t i = 0; i < game.info().ownLevels.size(); ++i)
        project.levels.push_back(ownLevel(game, i));
    return project;
}

Project inChangedGame(const Project& project, const Game& game)
{
    const GameInfo& before = project.game->info();
    Project changed{&game, levelsInChangedGame(project, game)};
    for (ProjectLevel& each : changed.levels) {
        for (Target& target : each.targets) {
            const auto metric = game.findMetric(before.metrics[target.metric].name);
            if (!metric)
                throw InputError("the metric {} is gone, but the level “{}” has a target on it",
                                 before.metrics[target.metric].name, singleLine(each.name));
            target.metric = *metric;
        }
    }
    return changed;
}

} // namespace tilewright

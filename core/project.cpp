#include "core/project.h"

#include "core/error.h"
#include "core/text.h"

namespace tilewright {

Project inChangedGame(const Project& project, const Game& game)
{
    const GameInfo& before = project.game->info();
    Project changed{&game, project.levels};
    for (ProjectLevel& each : changed.levels) {
        Level& level = each.sketch.level;
        for (int i = 0; i < level.area(); ++i) {
            const TileInfo& old = before.tiles[level[i]];
            const auto namesake = std::ranges::find(game.info().tiles, old.name, &TileInfo::name);
            const bool keepsName = namesake != game.info().tiles.end();
            const auto tile = game.tileFor(old.symbol);
            if (!tile && !keepsName)
                throw InputError("the tile '{}' ({}) is gone, but the level “{}” uses it", old.symbol,
                                 lowerCase(old.name), singleLine(each.name));
            level[i] = tile ? *tile : *game.tileFor(namesake->symbol);
        }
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

#include "core/formats/maps/reloading.h"

#include "core/formats/projectfile.h"
#include "core/text.h"

#include <algorithm>

namespace tilewright {

MapLevels levelsOf(const Game& game, const OpenMap& map)
{
    MapLevels levels;
    for (LevelEntry& entry : mappedLevels(game, map.file(), map.choices))
        levels[entry.idInMap] = std::move(entry.level);
    return levels;
}

void keepOwnChoices(const Game& game, const MapSource& source, const ForeignFile& other, TileChoices& choices)
{
    const OpenMap old = source.open(game);
    const TileChoices proposed = proposeChoices(game, old.file(), {});
    std::map<std::string_view, std::pair<TileChoice, bool>> known;
    for (size_t i = 0; i < proposed.size(); ++i) {
        if (old.choices[i].basis == TileChoice::Basis::Chosen)
            known[old.file().tiles()[i].key] = {old.choices[i],
                                                proposed[i].basis == TileChoice::Basis::None ||
                                                    proposed[i].tile != old.choices[i].tile};
    }
    for (size_t i = 0; i < choices.size(); ++i) {
        const ForeignTile& tile = other.tiles()[i];
        // A guess that was accepted gives way to what the map now says, but is not asked about again.
        if (const auto found = known.find(tile.key);
            found != known.end() && (found->second.second || !needsNoQuestion(game, other, tile, choices[i])))
            choices[i] = found->second.first;
    }
}

Reloaded reloadedLevels(std::span<const ProjectLevel> levels, const Reloading& reloading)
{
    Reloaded reloaded;
    int conflicts = 0;
    for (ProjectLevel level : levels) {
        if (level.map != reloading.old) {
            reloaded.levels.push_back(std::move(level));
            continue;
        }
        const auto now = std::ranges::find(reloading.now, level.idInMap, &LevelEntry::idInMap);
        const auto before = reloading.before.find(level.idInMap);
        const Level& mine = level.sketch.level;
        const bool isEdited =
            reloading.keepsEdits && (before == reloading.before.end() || before->second != mine);
        const bool isGone = now == reloading.now.end();
        const bool fits = !isGone && before != reloading.before.end() && mine.size() == now->level.size() &&
                          mine.size() == before->second.size();
        if (isGone || (isEdited && !fits)) {
            ProjectLevel& own = reloaded.levels.emplace_back(level);
            own.map.reset();
            own.idInMap.clear();
            own.name += isGone ? "" : " (my version)";
            reloaded.notices.push_back(singleLine(
                fmt::format("“{}” {}, and stays as a level of its own", level.name,
                            isGone ? "is no longer in the map" : "has another size than the map")));
        }
        if (isGone)
            continue;
        Level merged = now->level;
        for (const Cell cell : isEdited&& fits ? changedCells(before->second, mine) : std::vector<Cell>()) {
            conflicts += merged[cell] != before->second[cell] && merged[cell] != mine[cell] ? 1 : 0;
            merged[cell] = mine[cell];
        }
        level.sketch = {merged, level.sketch.locks.window({}, merged.size(), Lock::Free)};
        level.map = now->map;
        reloaded.levels.push_back(std::move(level));
    }
    std::vector<LevelEntry> added;
    std::ranges::copy_if(reloading.now, std::back_inserter(added), [&reloading](const LevelEntry& entry) {
        return reloading.addsLevels && !reloading.before.contains(entry.idInMap);
    });
    std::ranges::move(projectLevelsOf(added, "Level"), std::back_inserter(reloaded.levels));
    if (conflicts > 0)
        reloaded.notices.push_back(fmt::format("{} changed in both, and now as you had them",
                                               counted(conflicts, "cell was", "cells were")));
    return reloaded;
}

} // namespace tilewright

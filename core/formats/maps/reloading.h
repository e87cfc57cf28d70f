#pragma once

#include "core/formats/maps/mapsource.h"
#include "core/project.h"

namespace tilewright {

/// Levels by their ids.
using MapLevels = std::map<std::string, Level>;

MapLevels levelsOf(const Game& game, const OpenMap& map);

/// What the user chose for a map's tiles, without what was only guessed, as choices for another version of
/// it. Throws InputError.
void keepOwnChoices(const Game& game, const MapSource& source, const ForeignFile& other,
                    TileChoices& choices);

/// A map that has been read again, for a project that has levels of it.
struct Reloading
{
    std::shared_ptr<const MapSource> old;
    /// Its levels when it was last read or written, and now.
    MapLevels before;
    std::vector<LevelEntry> now;
    /// Whether cells that differ from `before` in the project stay so.
    bool keepsEdits = true;
    /// Whether levels that are new in the map join the project.
    bool addsLevels = false;
};

struct Reloaded
{
    std::vector<ProjectLevel> levels;
    std::vector<std::string> notices;
};

/// No level is lost: one that the map no longer has, or that no longer fits, stays as a level of its own.
Reloaded reloadedLevels(std::span<const ProjectLevel> levels, const Reloading& reloading);

} // namespace tilewright

#pragma once

#include "core/example.h"
#include "core/sketch.h"
#include "core/target.h"

namespace tilewright {

struct MapSource;

/// Where a generated level came from. The method is empty for a level that was drawn or imported.
struct Origin
{
    std::string method;
    std::string model;
    std::uint64_t seed = 0;

    friend bool operator==(const Origin&, const Origin&) = default;
};

struct ProjectLevel
{
    std::string name;
    Sketch sketch;
    Targets targets;
    std::string notes;
    Origin origin;
    /// Whether methods that imitate examples learn from this level.
    bool isExample = false;
    /// As those of a LevelEntry.
    std::shared_ptr<const MapSource> map;
    std::string idInMap;

    friend bool operator==(const ProjectLevel&, const ProjectLevel&) = default;
};

/// An ordered set of levels for one game. It always has at least one.
struct Project
{
    const Game* game = nullptr;
    std::vector<ProjectLevel> levels;

    friend bool operator==(const Project&, const Project&) = default;
};

/// For a game whose file holds levels.
Project projectOfOwnLevels(const Game& game);

/// The project's levels in a changed version of its game: tiles go by their characters, and targets by their
/// metrics' names. Copies of the game's own levels change, come and go with those. Throws InputError if a
/// level or a target needs something that is gone.
Project inChangedGame(const Project& project, const Game& game);

/// The levels that are marked as examples or, if none is, the one at `fallback`.
inline Examples examplesOf(const Project& project, int fallback)
{
    const bool marks = std::ranges::any_of(project.levels, &ProjectLevel::isExample);
    Examples examples;
    for (const ProjectLevel& level : project.levels) {
        if (marks ? level.isExample : &level == &project.levels[fallback])
            examples.push_back({level.sketch.level, "“" + level.name + "”"});
    }
    return examples;
}

} // namespace tilewright

#pragma once

#include "core/game.h"
#include "games/defined/formula.h"

#include <filesystem>

/// Games that one YAML file defines. docs/own-game.md describes the file.
namespace tilewright::defined {

inline constexpr const char* versionKey = "tilewright_game";

enum class Role : std::uint8_t {
    Floor,
    Ice,
    Wall,
    Player,
    Key,
    Item,
    Crate,
    Door,
    Hazard,
    Ladder,
    Rope,
    Platform,
    Exit,
    Target,
    Marker
};

/// Whether it can leave its cell, and lay bare the ground.
constexpr bool isLoose(Role role)
{
    return role >= Role::Player && role <= Role::Door;
}

enum class Opening { WithKey, UsingKeyUp, WithAllKeys };

struct TileRules
{
    Role role = Role::Floor;
    /// In lower case.
    std::string singular;
    std::string plural;
    /// The tile that it lies on. Itself, unless it is loose or the file says otherwise.
    Tile ground = 0;
    /// For a door.
    TileMask keys = 0;
    Opening opening = Opening::WithKey;
};

struct Movement
{
    enum class View { None, Top, Side };

    View view = View::None;
    /// The cells that each step of a jump rises.
    std::vector<int> arc;
    bool steersFalling = true;
    /// Whether cells that a move only passes count as touched.
    bool touchesInPassing = true;
    /// The moves' letters, in the order that the search tries them.
    std::string letters;
};

struct Goal
{
    enum class Kind { Collect, Reach, Cover };

    Kind kind = Kind::Reach;
    TileMask tiles = 0;
};

struct Bounds
{
    Formula least{0};
    Formula most{CountRule::unbounded};
};

struct CountDefinition
{
    TileGroup group;
    Bounds bounds;
    TileGroup balancedBy;
};

struct Requirement
{
    enum class Kind { Standing, Reachable, Needed, Metric };

    Kind kind = Kind::Standing;
    TileMask tiles = 0;
    /// What they must stand on.
    TileMask supports = 0;
    bool evenAfterWinning = false;
    int metric = 0;
    Bounds bounds;
};

struct Measure
{
    enum class Kind { Moves, Turns, Jumps, Pushes, Climbs, Doors, Checker, Count, Distance };

    Kind kind = Kind::Moves;
    TileMask tiles = 0;
};

struct Definition
{
    GameInfo info;
    std::vector<TileRules> tiles;
    Movement movement;
    std::vector<CountDefinition> counts;
    std::vector<Goal> goals;
    std::vector<Requirement> requirements;
    /// One for each metric but `difficulty`.
    std::vector<Measure> measures;
    double checkerSeconds = 0;

    /// Files that it names are looked for beside `file`. Throws InputError.
    static Definition read(const Settings& root, const std::filesystem::path& file);

    TileMask tilesWith(Role role) const;
    /// Those tiles, and all that lie on them.
    TileMask withThoseOn(TileMask grounds) const;
    TileGroup groupOf(TileMask mask) const;
    /// The tiles that a setting names: by their characters, by a name, or by a list of either. Throws
    /// InputError.
    TileMask tilesNamed(const Settings& setting) const;
};

} // namespace tilewright::defined

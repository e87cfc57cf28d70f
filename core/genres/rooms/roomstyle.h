#pragma once

#include "core/game.h"
#include "core/io/settings.h"

namespace tilewright {

enum class Terrain : std::uint8_t {
    /// What lies outside the rooms.
    Void,
    Solid,
    /// Solid, but the player can dig into it from above and beside.
    Diggable,
    /// Neither entered nor stood on.
    Hazard,
    Open,
    Ladder,
    Rope,
    /// Stood on and passed through, like a one-way ledge or a block that can be shot away.
    Platform
};

constexpr bool isPassable(Terrain terrain)
{
    return terrain >= Terrain::Open;
}

enum class Role : std::uint8_t { None, Enemy, Gold, Door, Start };

struct RoomTile
{
    TileInfo info;
    Terrain terrain = Terrain::Open;
    Role role = Role::None;
};

/// Doors stand in the middle of a side, `inset` cells from the edge. The wall behind them is a passage.
struct DoorStyle
{
    int inset = 0;
    /// Of the doors at the top and bottom; of those at the sides.
    int width = 0;
    int height = 0;
};

enum class LabelRule { DoorTiles, Region, Seams, Quadrant };

/// How the files of a public corpus become segments.
struct CorpusRecipe
{
    struct Skip
    {
        std::string file;
        /// In blocks. None for the whole file.
        std::vector<Cell> blocks;
    };

    /// A wildcard for the names of its files.
    std::string files;
    /// The folder of a shipped corpus, within the data folder.
    std::string shipped;
    bool transposed = false;
    /// Tiles that become open once a segment is labelled.
    TileMask cleared = 0;
    /// The rest is what the paper's set has beyond a plain cut.
    std::vector<Skip> skipped;
    bool mirrored = false;
};

/// A game of rooms as its YAML file defines it.
struct RoomStyle
{
    std::string name;
    std::string title;
    std::string summary;
    Size room;
    Size defaultRooms;
    std::vector<RoomTile> tiles;

    bool sideView = false;
    int jump = 0;
    /// Whether the player can drift sideways as he falls.
    bool steers = false;
    /// Whether generated levels get a start tile.
    bool marksStart = false;
    /// Whether one play must gather all the gold.
    bool gathersGold = false;
    std::optional<DoorStyle> door;

    LabelRule labelRule = LabelRule::Region;
    /// What the label rules take for walls.
    TileMask labelWalls = 0;
    /// What density counts.
    TileMask dense = 0;
    /// The rows that are repeated to blend with a game of higher rooms.
    std::vector<int> stretchRows;
    CorpusRecipe corpus;

    /// For a game of the user's: its file, and a digest of that.
    std::string file;
    std::string revision;

    std::optional<Tile> first(Terrain terrain) const;
    std::optional<Tile> first(Role role) const;

    /// Throws an InputError that names the place and the cause.
    static RoomStyle read(const Settings& settings);
};

} // namespace tilewright

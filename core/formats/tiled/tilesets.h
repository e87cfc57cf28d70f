#pragma once

#include "core/formats/maps/gamesheets.h"
#include "core/formats/tiled/tileset.h"

namespace tilewright::tiled {

/// Kept for release 0.1. MapObjects reads all that a template gives.
struct ObjectTemplate
{
    bool isTile = false;
    double width = 0;
    double height = 0;
    std::string type;

    /// One whose file is missing is reported to `file`. Throws InputError.
    static ObjectTemplate read(const std::string& source, ForeignFile& file);
};

/// A tile of some tileset, with its flips.
struct TileRef
{
    const Tileset* tileset = nullptr;
    GlobalId local = 0;
    GlobalId flips = 0;

    /// All but its target.
    MapStamp stamp() const;
};

/// The tilesets of a map, with those in other files.
class Tilesets
{
public:
    using ByFirstId = std::map<GlobalId, const Tileset*>;

    /// A tileset whose file is missing is reported to `file`, and its tiles go by their numbers alone. Throws
    /// InputError.
    Tilesets(const Game& game, const JsonFields& fields, const JsonValue& map, ForeignFile& file,
             MapFiles* files = nullptr);

    /// Reads those that a template lists, which need not be the map's.
    ByFirstId readList(const JsonFields& fields, std::span<const JsonValue> listed, ForeignFile& file,
                       MapFiles& files);

    /// Nothing if no tileset holds this tile.
    static std::optional<TileRef> find(const ByFirstId& tilesets, GlobalId id);
    std::optional<TileRef> find(GlobalId id) const { return find(m_byFirstId, id); }
    std::optional<ForeignTile> describe(GlobalId id) const;
    ForeignTile describe(const TileRef& ref) const;

    /// Where in its picture an object of this tile is placed, in halves of its width and height from the top
    /// left.
    Cell anchorOf(GlobalId id) const;

    /// Those that have anything said of them come first.
    std::vector<GlobalId> someTiles(size_t most) const;
    std::vector<TerrainSet> terrains() const;

private:
    const Tileset* keep(Tileset tileset);

    const Game& m_game;
    GameSheets m_sheets;
    std::string m_ownImage;
    std::vector<std::shared_ptr<const Tileset>> m_all;
    std::map<std::string, const Tileset*> m_external;
    ByFirstId m_byFirstId;
};

} // namespace tilewright::tiled

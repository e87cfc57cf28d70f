#pragma once

#include "core/formats/tiled/layerdata.h"

namespace tilewright::tiled {

/// The value of one of an object's custom properties. Empty if it has none of that name.
std::string propertyOf(const JsonFields& fields, const JsonValue& object, std::string_view name);

/// A tile's or an object's type, which Tiled 1.9 calls its class.
std::string typeOf(const JsonFields& fields, const JsonValue& object);

/// What an object takes from its template, unless it says otherwise.
struct ObjectTemplate
{
    bool isTile = false;
    double width = 0;
    double height = 0;
    std::string type;

    /// One whose file is missing is reported to `file`. Throws InputError.
    static ObjectTemplate read(const std::string& source, ForeignFile& file);
};

/// The tilesets of a map, with those in other files.
class Tilesets
{
public:
    /// A tileset whose file is missing is reported to `file`, and its tiles go by their numbers alone. Throws
    /// InputError.
    Tilesets(const Game& game, const JsonFields& fields, const JsonValue& map, ForeignFile& file);

    /// Nothing if no tileset holds this tile.
    std::optional<ForeignTile> describe(GlobalId id) const;

    /// Where in its picture an object of this tile is placed, in halves of its width and height from the top
    /// left.
    Cell anchorOf(GlobalId id) const;

private:
    struct Tileset
    {
        std::string name;
        int tileCount = 0;
        std::string image;
        Size tileSize;
        int columns = 0;
        int margin = 0;
        int spacing = 0;
        std::map<GlobalId, std::string> types;
        std::map<GlobalId, std::string> images;
        std::string alignment;
    };

    static Tileset read(const JsonFields& fields, const JsonValue& object);

    const Game& m_game;
    std::map<GlobalId, std::shared_ptr<const Tileset>> m_byFirstId;
};

} // namespace tilewright::tiled

#pragma once

#include "core/formats/maps/mapdocument.h"
#include "core/formats/tiled/layerdata.h"

namespace tilewright::tiled {

/// The value of one of an object's custom properties. Empty if it has none of that name.
std::string propertyOf(const JsonFields& fields, const JsonValue& object, std::string_view name);

/// A tile's or an object's type, which Tiled 1.9 calls its class.
std::string typeOf(const JsonFields& fields, const JsonValue& object);

/// What the custom properties of a tile, an object or a layer say that it is.
struct PropertyClues
{
    std::optional<bool> isSolid;
    /// Such as "door", of door=true, and "lava", of kind=lava.
    std::vector<std::string> hints;

    static PropertyClues of(const JsonFields& fields, const JsonValue& object);
};

/// The full path of the image that a tileset, a tile or a layer names, which need not exist. Empty if none.
std::string imageOf(const JsonFields& fields, const JsonValue& object);

struct Tileset
{
    /// A tile that the tileset says anything of.
    struct Entry
    {
        std::string type;
        PropertyClues clues;
        /// In a collection of images.
        std::string image;
        Cell corner;
        Size size;
    };

    /// Told apart from those of the map's other tilesets.
    std::string name;
    /// Its image, or else its own file.
    std::string identity;
    int tileCount = 0;
    std::string image;
    std::string clearColour;
    Size tileSize;
    int columns = 0;
    int margin = 0;
    int spacing = 0;
    Cell drawingOffset;
    bool fillsCells = false;
    /// Where an object of one of its tiles is placed, in halves of its width and height from the top left.
    Cell anchor{0, 2};
    std::map<GlobalId, Entry> entries;
    /// By the tiles' own numbers.
    std::vector<TerrainSet> terrains;

    /// Throws InputError.
    static Tileset read(const JsonFields& fields, const JsonValue& object);

    /// All but its target. Without an image, the picture is not known.
    MapStamp stampOf(GlobalId local) const;
};

} // namespace tilewright::tiled

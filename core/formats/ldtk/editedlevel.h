#pragma once

#include "core/formats/ldtk/autorules.h"

#include <set>

namespace tilewright::ldtk {

/// A tile of a layer, as the file has it or as an edit makes it.
struct LayerTile
{
    AutoTile tile;
    /// Null for a new one.
    const JsonValue* json = nullptr;
};

/// What the layers of a level hold after an edit. Its functions throw InputError.
class EditedLevel
{
public:
    /// All three must outlive it.
    EditedLevel(const LdtkSource& source, const SourceLevel& level, const MapChanges& edit)
        : m_source(source)
        , m_level(level)
        , m_edit(edit)
    {}

    bool paints(int layer) const;
    /// As SourceLevel::codesOn().
    Grid<std::uint32_t> codesOn(int layer) const;

    struct Tiles
    {
        /// From the bottom up.
        std::vector<LayerTile> list;
        bool isChanged = false;
        bool lacksNoise = false;
    };

    /// Those that were put on a layer of tiles by hand, or on any other by its rules. The rules are applied
    /// only where the edit changes what they give.
    Tiles tilesOn(int index) const;

private:
    Tiles storedTiles(const SourceLayer& layer, const char* key) const;
    Tiles paintedTiles(int index) const;
    std::optional<int> layerDefinedBy(int uid) const;

    const LdtkSource& m_source;
    const SourceLevel& m_level;
    const MapChanges& m_edit;
};

} // namespace tilewright::ldtk

#pragma once

#include "core/formats/tiled/mapobjects.h"

namespace tilewright::tiled {

/// A layer as the file has it.
struct SourceLayer
{
    /// The layer's cells, or one of its chunks.
    struct Part
    {
        const JsonValue* holder = nullptr;
        /// In the cells of the whole map, with the layer's offset.
        CellBlock block;
    };

    struct Object
    {
        const JsonValue* json = nullptr;
        MapObject read;
        /// Which of the level's objects it is, if it is one.
        std::optional<int> index;
    };

    const JsonValue* json = nullptr;
    /// Which of the level's layers it is. An image is none.
    std::optional<int> index;
    /// With those of its groups. The offset is in pixels.
    MapSpot offset;
    double opacity = 1;
    bool isVisible = true;
    std::vector<Part> parts;
    std::vector<Object> objects;
    std::string image;
    std::string clearColour;
};

/// A map that has been parsed, and what was read from where.
struct TiledSource
{
    std::shared_ptr<MapFiles> files;
    std::string text;
    JsonFields fields;
    JsonValue map;
    Size tileSize;
    std::string background;
    std::optional<Tilesets> tilesets;
    /// For each level, from the bottom up.
    std::vector<std::vector<SourceLayer>> layers;

    /// Throws InputError.
    explicit TiledSource(MapFiles mapFiles);
    TiledSource(const TiledSource&) = delete;

    bool isXml() const;
    /// A layer's offset, in whole cells.
    Cell shiftOf(const SourceLayer& layer) const;
    /// An object as it is after an edit, and one that an edit adds.
    MapObject placed(const ForeignLevel& level, const SourceLayer& layer, MapObject object,
                     const MapChanges::Placement& placement) const;
    MapObject made(const ForeignFile& file, const ForeignLevel& level, const SourceLayer& layer,
                   const MapChanges::Newcomer& newcomer) const;
};

/// Fills in the source's tilesets and layers. Throws InputError.
ForeignFile readLevels(const Game& game, TiledSource& source, const LayerUses& chosen);

class TiledDocument : public MapDocument
{
public:
    TiledDocument(const Game& game, MapFiles files, const LayerUses& chosen) : m_source(std::move(files))
    {
        setFile(readLevels(game, m_source, chosen));
    }

    std::vector<TerrainSet> terrains() const override { return m_source.tilesets->terrains(); }
    MapPicture picture(int level, const MapChanges& edit) const override;
    std::map<std::string, std::string> edited(const std::map<int, MapChanges>& edits,
                                              std::vector<std::string>& notices) const override;
    std::map<std::filesystem::path, std::string> filesAt(const std::filesystem::path& path,
                                                         std::vector<std::string>& notices) const override;

private:
    TiledSource m_source;
};

} // namespace tilewright::tiled

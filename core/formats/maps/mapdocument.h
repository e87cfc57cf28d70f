#pragma once

#include "core/formats/foreign/foreignfile.h"
#include "core/formats/maps/mapfiles.h"

namespace tilewright {

/// Changes to one level of a map. Layers, objects and cells are those of its ForeignLevel.
struct MapChanges
{
    struct Paint
    {
        int layer = 0;
        Cell cell;
        /// Zero erases.
        std::uint32_t code = 0;
    };

    /// Where an object goes: so many cells away or, as a rectangle, over a box.
    struct Placement
    {
        Cell shift;
        std::optional<MapBox> box;
    };

    /// An object of a kind that the level has none of.
    struct Newcomer
    {
        /// Without one, a layer is added.
        std::optional<int> layer;
        Cell cell;
        /// One of the file's tiles or, failing that, the name of a kind that is new to the map.
        std::optional<int> tile;
        std::string kind;
    };

    std::vector<Paint> paints;
    /// The first placement is the object itself, and any others are copies. With none it is removed.
    std::map<int, std::vector<Placement>> objects;
    std::vector<Newcomer> newcomers;

    bool empty() const { return paints.empty() && objects.empty() && newcomers.empty(); }
};

/// A part of an image, or a colour, on a level. Lengths are the map's pixels, from the level's top left.
struct MapStamp
{
    /// The image's full path. The texts last as long as the document.
    std::string_view image;
    /// The colour that is clear in the image or, without an image, the one to fill with.
    std::string_view colour;
    /// Without a size, all of the image. A target without one takes the image's.
    Cell corner;
    Size size;
    MapBox target;
    /// The swap of x and y comes first, then the flips, and then the turn, clockwise about the pivot.
    bool isTransposed = false;
    Flips flips;
    double degrees = 0;
    std::array<double, 2> pivot{};
    double opacity = 1;
};

struct MapPicture
{
    Size cellPixels;
    std::string_view background;
    /// From the bottom up.
    std::vector<MapStamp> stamps;
};

/// Tiles with the terrain at each of their sides and corners, clockwise from the top. Zero is none.
using TerrainSet = std::map<std::uint32_t, std::array<int, 8>>;

/// A Tiled map or an LDtk project that has been read, and can be drawn and written with changes. Its
/// functions throw InputError.
class MapDocument
{
public:
    virtual ~MapDocument() = default;

    const ForeignFile& file() const { return *m_file; }
    ForeignFile takeFile() && { return *std::move(m_file); }

    virtual std::vector<TerrainSet> terrains() const { return {}; }
    virtual MapPicture picture(int level, const MapChanges& edit) const = 0;

    /// The new texts of those of its files that change, by their keys. The edits go by their levels' indices.
    virtual std::map<std::string, std::string> edited(const std::map<int, MapChanges>& edits,
                                                      std::vector<std::string>& notices) const = 0;

    /// The files to write for the map to stand at this path. Those that it only refers to are not among them.
    virtual std::map<std::filesystem::path, std::string> filesAt(const std::filesystem::path& path,
                                                                 std::vector<std::string>& notices) const = 0;

protected:
    void setFile(ForeignFile file) { m_file = std::move(file); }

private:
    std::optional<ForeignFile> m_file;
};

/// A format whose files can be given back to their designer with changes.
class MapFormat : public ForeignFormat
{
public:
    /// Formats of one editor can be written from each other.
    virtual std::string editor() const = 0;
    /// Throws InputError.
    virtual std::unique_ptr<MapDocument> open(const Game& game, MapFiles files,
                                              const LayerUses& chosen) const = 0;

    ForeignFile readForeign(const Game& game, std::string_view text,
                            const std::string& fileName) const override
    {
        return std::move(*open(game, MapFiles(fileName, std::string(text)), {})).takeFile();
    }
};

/// The one that the extension names, if any.
const MapFormat* mapFormatOf(const Game& game, const std::filesystem::path& path);

} // namespace tilewright

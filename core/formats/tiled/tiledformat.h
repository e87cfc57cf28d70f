#pragma once

#include "core/formats/foreign/foreignfile.h"

/// The maps of the Tiled editor: https://doc.mapeditor.org/en/stable/reference/
namespace tilewright::tiled {

/// TMX and TSX, or TMJ and TSJ.
enum class Dialect { Xml, Json };

/// How a layer's cells are stored. JSON has no elements, and takes them for CSV.
enum class Encoding { Csv, Base64, Zlib, Gzip, Zstd, Elements };
std::vector<std::string> encodingNames();

struct WriteOptions
{
    Encoding encoding = Encoding::Csv;
    bool externalTileset = false;
    bool infinite = false;
};

/// The tileset's image has tiles of this many pixels, and so many in a row.
inline constexpr int tilePixels = 32;
inline constexpr int imageColumns = 8;

/// The property of a map in which each layer is a level, and what such a layer is called without a title.
inline constexpr const char* packProperty = "tilewright_levels";
inline constexpr const char* untitled = "(untitled)";

const LevelFormat& format(Dialect dialect);
std::optional<Dialect> dialectOf(const LevelFormat& other);

/// Either dialect. External tilesets are looked for beside `fileName`. Throws InputError.
ForeignFile readMap(const Game& game, std::string_view text, const std::string& fileName);

std::string mapText(const Game& game, std::span<const LevelEntry> entries, Dialect dialect,
                    const WriteOptions& options);
std::string tilesetText(const Game& game, Dialect dialect);

/// The files that a map expects beside it. Their names change with the game's tiles.
std::string imageName(const Game& game);
std::string tilesetName(const Game& game, Dialect dialect);

} // namespace tilewright::tiled

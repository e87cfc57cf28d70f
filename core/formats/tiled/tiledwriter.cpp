#include "core/formats/jsontext.h"
#include "core/formats/tiled/layerdata.h"
#include "core/formats/tiled/xmldialect.h"
#include "core/io/cache.h"
#include "core/text.h"

namespace tilewright::tiled {
namespace {

using Json = nlohmann::ordered_json;

constexpr const char* tiledVersion = "1.10";
constexpr Size chunkSize{16, 16};

std::string fileStem(const Game& game)
{
    constexpr size_t digitsKept = 6;
    std::string looks;
    for (const TileInfo& tile : game.info().tiles)
        looks += tile.name + join(tile.sprites);
    const std::string prefix = game.family() + "-tiles";
    return cacheKey(prefix, looks).substr(0, prefix.size() + 1 + digitsKept);
}

/// XML cannot hold most control characters.
std::string printable(std::string_view text)
{
    std::vector<std::string> lines;
    for (const std::string_view line : split(text, '\n'))
        lines.push_back(singleLine(line));
    return join(lines, "\n");
}

void addProperty(Json& object, const char* name, const std::string& text)
{
    if (!text.empty())
        object["properties"].push_back({{"name", name}, {"type", "string"}, {"value", printable(text)}});
}

void addTileset(Json& object, const Game& game)
{
    const int rows = (game.tileCount() + imageColumns - 1) / imageColumns;
    const int columns = std::min(game.tileCount(), imageColumns);
    object.update({{"name", game.family()},
                   {"tilewidth", tilePixels},
                   {"tileheight", tilePixels},
                   {"tilecount", game.tileCount()},
                   {"columns", columns},
                   {"margin", 0},
                   {"spacing", 0},
                   {"image", imageName(game)},
                   {"imagewidth", columns * tilePixels},
                   {"imageheight", rows * tilePixels}});
    const std::vector<std::string> names = exportedTileNames(game);
    for (size_t id = 0; id < names.size(); ++id)
        object["tiles"].push_back({{"id", id}, {"type", names[id]}});
}

bool isBase64(Encoding encoding)
{
    return encoding != Encoding::Csv && encoding != Encoding::Elements;
}

Json cellsOf(const Level& level, Cell origin, Size size, Encoding encoding)
{
    std::vector<GlobalId> cells(size.area());
    for (int i = 0; i < size.area(); ++i) {
        const Cell cell = origin + Cell{i % size.width, i / size.width};
        cells[i] = level.contains(cell) ? level[cell] + 1 : 0;
    }
    return isBase64(encoding) ? Json(encodeCells(cells, encoding)) : Json(cells);
}

Json layerOf(const Level& level, size_t index, const std::string& name, Size size,
             const WriteOptions& options)
{
    Json layer{{"type", "tilelayer"},
               {"id", index + 1},
               {"name", singleLine(name)},
               {"x", 0},
               {"y", 0},
               {"width", size.width},
               {"height", size.height},
               {"opacity", 1},
               {"visible", index == 0}};
    if (isBase64(options.encoding))
        layer["encoding"] = "base64";
    if (isBase64(options.encoding) && options.encoding != Encoding::Base64)
        layer["compression"] = encodingNames()[static_cast<size_t>(options.encoding)];
    if (!options.infinite) {
        layer["data"] = cellsOf(level, {}, size, options.encoding);
        return layer;
    }
    for (int y = 0; y < level.height(); y += chunkSize.height) {
        for (int x = 0; x < level.width(); x += chunkSize.width)
            layer["chunks"].push_back({{"x", x},
                                       {"y", y},
                                       {"width", chunkSize.width},
                                       {"height", chunkSize.height},
                                       {"data", cellsOf(level, {x, y}, chunkSize, options.encoding)}});
    }
    return layer;
}

std::string textOf(const Json& root, Dialect dialect, Encoding encoding)
{
    return dialect == Dialect::Xml ? asXml(root, encoding == Encoding::Elements) : jsonText(root);
}

} // namespace

std::string imageName(const Game& game)
{
    return fileStem(game) + ".png";
}

std::string tilesetName(const Game& game, Dialect dialect)
{
    return fileStem(game) + (dialect == Dialect::Xml ? ".tsx" : ".tsj");
}

std::string tilesetText(const Game& game, Dialect dialect)
{
    Json tileset{{"type", "tileset"}, {"version", tiledVersion}};
    addTileset(tileset, game);
    return textOf(tileset, dialect, Encoding::Csv);
}

std::string mapText(const Game& game, std::span<const LevelEntry> entries, Dialect dialect,
                    const WriteOptions& options)
{
    Size size{1, 1};
    for (const LevelEntry& entry : entries)
        size = {std::max(size.width, entry.level.width()), std::max(size.height, entry.level.height())};
    Json map{{"type", "map"},
             {"version", tiledVersion},
             {"orientation", "orthogonal"},
             {"renderorder", "right-down"},
             {"width", size.width},
             {"height", size.height},
             {"tilewidth", tilePixels},
             {"tileheight", tilePixels},
             {"infinite", options.infinite},
             {"nextlayerid", entries.size() + 1},
             {"nextobjectid", 1}};
    const bool isPack = entries.size() != 1;
    if (isPack) {
        map["properties"].push_back({{"name", packProperty}, {"type", "bool"}, {"value", true}});
    } else {
        addProperty(map, "title", entries.front().title);
        addProperty(map, "notes", entries.front().notes);
    }
    Json tileset{{"firstgid", 1}};
    if (options.externalTileset)
        tileset["source"] = tilesetName(game, dialect);
    else
        addTileset(tileset, game);
    map["tilesets"].push_back(std::move(tileset));

    Json& layers = map["layers"] = Json::array();
    for (const LevelEntry& entry : entries) {
        const std::string name = !isPack ? "Level" : entry.title.empty() ? untitled : entry.title;
        layers.push_back(layerOf(entry.level, layers.size(), name, size, options));
        if (isPack)
            addProperty(layers.back(), "notes", entry.notes);
    }
    return textOf(map, dialect, options.encoding);
}

} // namespace tilewright::tiled

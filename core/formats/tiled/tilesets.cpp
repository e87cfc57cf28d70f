#include "core/formats/tiled/tilesets.h"

#include "core/formats/tiled/xmldialect.h"
#include "core/io/files.h"
#include "core/sprite.h"

#include <utility>

namespace tilewright::tiled {
namespace {

constexpr size_t mostTilesets = 200;
constexpr size_t largestTileset = size_t{16} << 20;
constexpr size_t largestTemplate = size_t{1} << 20;
constexpr int mostPixels = 100'000;

/// Empty if there is none. It is only shown, so it need not exist.
std::string imageOf(const JsonFields& fields, const JsonValue& object)
{
    const std::string name = fields.text(object, "image");
    std::error_code missing;
    return name.empty() ? ""
                        : std::filesystem::absolute(
                              std::filesystem::path(fields.fileName()).parent_path() / name, missing)
                              .string();
}

} // namespace

std::string propertyOf(const JsonFields& fields, const JsonValue& object, std::string_view name)
{
    // Before Tiled 1.2, JSON had an object of properties.
    if (const JsonValue* all = object.find("properties");
        all != nullptr && all->kind == JsonValue::Kind::Object)
        return fields.text(*all, name);
    for (const JsonValue& property : fields.objects(object, "properties")) {
        if (const JsonValue* value = property.find("value");
            value != nullptr && fields.text(property, "name") == name)
            return value->text;
    }
    return "";
}

std::string typeOf(const JsonFields& fields, const JsonValue& object)
{
    const std::string type = fields.text(object, "type");
    return type.empty() ? fields.text(object, "class") : type;
}

ObjectTemplate ObjectTemplate::read(const std::string& source, ForeignFile& file)
{
    std::filesystem::path path;
    try {
        path = linkedFile(file.fileName(), source);
    } catch (const InputError& error) {
        file.leaveOut(fmt::format("the type and size of an object, since {}", error.what()));
        return {};
    }
    const std::string text = readText(path, largestTemplate);
    const JsonFields fields(text, path.string());
    const JsonValue root = parseEither(text, path.string());
    const std::span<const JsonValue> listed = fields.objects(root, "objects");
    const JsonValue& object = listed.empty() ? fields.member(root, "object") : listed.front();
    return {object.find("gid") != nullptr, fields.number(object, "width"), fields.number(object, "height"),
            typeOf(fields, object)};
}

Tilesets::Tilesets(const Game& game, const JsonFields& fields, const JsonValue& map, ForeignFile& file)
    : m_game(game)
{
    const std::span<const JsonValue> listed = fields.objects(map, "tilesets");
    if (listed.size() > mostTilesets)
        fields.fail(listed[mostTilesets],
                    fmt::format("the map has more than the limit of {} tilesets", mostTilesets));
    std::map<std::filesystem::path, std::shared_ptr<const Tileset>> external;
    for (const JsonValue& entry : listed) {
        auto& tileset = m_byFirstId[static_cast<GlobalId>(fields.whole(entry, "firstgid", 1, ~flipBits))];
        const std::string source = fields.text(entry, "source");
        if (source.empty()) {
            tileset = std::make_shared<Tileset>(read(fields, entry));
            continue;
        }
        std::filesystem::path path;
        try {
            path = linkedFile(fields.fileName(), source);
        } catch (const InputError& error) {
            file.leaveOut(fmt::format("the names and pictures of a tileset, since {}", error.what()));
            tileset = std::make_shared<Tileset>(Tileset{std::filesystem::path(source).stem().string()});
            continue;
        }
        if (!external.contains(path)) {
            const std::string text = readText(path, largestTileset);
            external[path] = std::make_shared<Tileset>(
                read(JsonFields(text, path.string()), parseEither(text, path.string())));
        }
        tileset = external[path];
    }
}

Tilesets::Tileset Tilesets::read(const JsonFields& fields, const JsonValue& object)
{
    const auto pixels = [&](const char* key) { return fields.integer(object, key, 0, mostPixels, 0); };
    Tileset tileset{.name = fields.text(object, "name"),
                    .tileCount = fields.integer(object, "tilecount", 0, ~flipBits, 0),
                    .image = imageOf(fields, object),
                    .tileSize = {pixels("tilewidth"), pixels("tileheight")},
                    .columns = pixels("columns"),
                    .margin = pixels("margin"),
                    .spacing = pixels("spacing"),
                    .alignment = fields.text(object, "objectalignment")};
    if (tileset.columns == 0 && tileset.tileSize.width > 0)
        tileset.columns = (pixels("imagewidth") - tileset.margin + tileset.spacing) /
                          (tileset.tileSize.width + tileset.spacing);
    // Before Tiled 1.2, JSON had an object of tiles, with little of use in it.
    if (const JsonValue* tiles = object.find("tiles");
        tiles != nullptr && tiles->kind == JsonValue::Kind::Object)
        return tileset;
    for (const JsonValue& tile : fields.objects(object, "tiles")) {
        const auto id = static_cast<GlobalId>(fields.whole(tile, "id", 0, ~flipBits));
        const std::string image = imageOf(fields, tile);
        std::string type = typeOf(fields, tile);
        for (const std::string& other :
             {propertyOf(fields, tile, "name"), std::filesystem::path(image).stem().string()})
            type = type.empty() ? other : type;
        tileset.types[id] = type;
        if (!image.empty())
            tileset.images[id] = image;
    }
    return tileset;
}

Cell Tilesets::anchorOf(GlobalId id) const
{
    constexpr std::array<std::string_view, 9> names{
        "topleft", "top", "topright", "left", "center", "right", "bottomleft", "bottom", "bottomright"};
    const auto after = m_byFirstId.upper_bound(id);
    const auto* found = after == m_byFirstId.begin()
                            ? names.end()
                            : std::ranges::find(names, std::prev(after)->second->alignment);
    const auto index = static_cast<int>(found - names.begin());
    return found == names.end() ? Cell{0, 2} : Cell{index % 3, index / 3};
}

std::optional<ForeignTile> Tilesets::describe(GlobalId id) const
{
    const auto after = m_byFirstId.upper_bound(id);
    if (after == m_byFirstId.begin())
        return std::nullopt;
    const Tileset& tileset = *std::prev(after)->second;
    const GlobalId local = id - std::prev(after)->first;
    ForeignTile tile{.key = fmt::format("{}:{}", tileset.name, local)};
    if (tileset.types.contains(local))
        tile.name = tileset.types.at(local);
    // One of our tilesets whose file has gone, or that has lost its types, still has the game's order.
    const bool isOurs = tileset.name == m_game.family() || imageName(m_game).starts_with(tileset.name + ".");
    if (tile.name.empty() && (isOurs || tileset.tileCount == m_game.tileCount()) &&
        std::cmp_less(local, m_game.tileCount()))
        tile.likely = static_cast<Tile>(local);

    if (tileset.images.contains(local)) {
        tile.sprite = Sprite{tileset.images.at(local)}.text();
    } else if (!tileset.image.empty() && tileset.columns > 0) {
        const auto along = [&](std::int64_t index, int side) {
            return static_cast<int>(
                std::min<std::int64_t>(mostPixels, tileset.margin + index * (side + tileset.spacing)));
        };
        const Cell corner{along(local % tileset.columns, tileset.tileSize.width),
                          along(local / tileset.columns, tileset.tileSize.height)};
        tile.sprite = Sprite{tileset.image, {}, corner, tileset.tileSize}.text();
    }
    return tile;
}

} // namespace tilewright::tiled

#include "core/formats/tiled/tileset.h"

#include "core/formats/foreign/guessing.h"
#include "core/formats/maps/mapbuilder.h"
#include "core/platform/paths.h"
#include "core/text.h"

#include <QtEndian>

#include <algorithm>
#include <fstream>
#include <functional>
#include <set>

namespace tilewright::tiled {
namespace {

using Kind = JsonValue::Kind;

constexpr int mostPixels = 100'000;

/// Calls `visit` with each name and value, and with those inside a class.
void forEachProperty(const JsonFields& fields, const JsonValue& object,
                     const std::function<void(const std::string&, const std::string&)>& visit)
{
    const std::function<void(const JsonValue&)> visitMembers = [&](const JsonValue& members) {
        for (const JsonValue& member : members.items) {
            if (member.kind == Kind::Object)
                visitMembers(member);
            else if (member.kind != Kind::Array)
                visit(member.key, member.text);
        }
    };
    // Before Tiled 1.2, JSON had an object of properties.
    if (const JsonValue* all = object.find("properties"); all != nullptr && all->kind == Kind::Object) {
        visitMembers(*all);
        return;
    }
    for (const JsonValue& property : fields.objects(object, "properties")) {
        const JsonValue* value = property.find("value");
        if (value != nullptr && value->kind == Kind::Object)
            visitMembers(*value);
        else if (property.find("properties") != nullptr)
            forEachProperty(fields, property, visit);
        else
            visit(fields.text(property, "name"), value == nullptr ? "" : value->text);
    }
}

/// Old tilesets leave it to their images how many tiles they have. Empty unless it is a PNG.
Size sizeOfImage(const std::string& path)
{
    constexpr size_t widthAt = 16;
    std::array<char, widthAt + 8> header{};
    if (std::error_code missing; std::filesystem::is_regular_file(path, missing))
        std::ifstream(path, std::ios::binary).read(header.data(), header.size());
    const auto side = [&header](size_t at) {
        return static_cast<int>(std::min<quint32>(mostPixels, qFromBigEndian<quint32>(&header[at])));
    };
    return std::string_view(header.data(), 4) == "\x89PNG" ? Size{side(widthAt), side(widthAt + 4)} : Size();
}

Cell anchorFrom(std::string_view alignment)
{
    constexpr std::array<std::string_view, 9> names{
        "topleft", "top", "topright", "left", "center", "right", "bottomleft", "bottom", "bottomright"};
    const auto index = static_cast<int>(std::ranges::find(names, alignment) - names.begin());
    return index == std::ssize(names) ? Tileset().anchor : Cell{index % 3, index / 3};
}

/// XML has them as "0,1,0,1".
std::vector<int> terrainNumbers(const JsonValue* list)
{
    std::vector<int> numbers;
    if (list != nullptr && list->kind == Kind::String) {
        for (const std::string_view item : split(list->text, ','))
            numbers.push_back(parseNumber<int>(trimmed(item)).value_or(-1));
    } else if (list != nullptr) {
        for (const std::int64_t number : list->numbers)
            numbers.push_back(static_cast<int>(std::clamp<std::int64_t>(number, -1, mostPixels)));
    }
    return numbers;
}

/// The names of a tile's terrains hint at what it is.
void addTerrain(Tileset& tileset, const JsonFields& fields, const JsonValue& owner, const char* list,
                TerrainSet terrain)
{
    const std::span<const JsonValue> colours = fields.objects(owner, list);
    for (const auto& [id, numbers] : terrain) {
        std::string names;
        for (const int number : std::set(numbers.begin(), numbers.end())) {
            if (number > 0 && number <= std::ssize(colours))
                names += fields.text(colours[number - 1], "name") + " ";
        }
        std::vector<std::string>& hints = tileset.entries[id].clues.hints;
        if (!trimmed(names).empty())
            hints.push_back(names);
        if (colours.size() == 1 && list == std::string_view("colors"))
            hints.push_back(fields.text(owner, "name"));
    }
    if (!terrain.empty())
        tileset.terrains.push_back(std::move(terrain));
}

void readTerrains(Tileset& tileset, const JsonFields& fields, const JsonValue& object,
                  std::span<const JsonValue> tiles)
{
    for (const JsonValue& set : fields.objects(object, "wangsets")) {
        TerrainSet terrain;
        for (const JsonValue& tile : fields.objects(set, "wangtiles")) {
            if (const std::vector<int> numbers = terrainNumbers(tile.find("wangid")); numbers.size() == 8)
                std::ranges::copy(
                    numbers,
                    terrain[static_cast<GlobalId>(fields.whole(tile, "tileid", 0, ~flipBits))].begin());
        }
        addTerrain(tileset, fields, set, "colors", std::move(terrain));
    }
    // Before Tiled 1.5, a tile had the terrains of its corners, in reading order and counted from zero.
    TerrainSet corners;
    for (const JsonValue& tile : tiles) {
        if (const std::vector<int> at = terrainNumbers(tile.find("terrain")); at.size() == 4)
            corners[static_cast<GlobalId>(fields.whole(tile, "id", 0, ~flipBits))] = {
                0, at[1] + 1, 0, at[3] + 1, 0, at[2] + 1, 0, at[0] + 1};
    }
    addTerrain(tileset, fields, object, "terrains", std::move(corners));
}

Tileset::Entry readEntry(const JsonFields& fields, const JsonValue& tile)
{
    const auto pixels = [&](const char* key, int otherwise = 0) {
        return fields.integer(tile, key, 0, mostPixels, otherwise);
    };
    Tileset::Entry entry{typeOf(fields, tile),
                         PropertyClues::of(fields, tile),
                         imageOf(fields, tile),
                         {pixels("x"), pixels("y")},
                         {pixels("width", pixels("imagewidth")), pixels("height", pixels("imageheight"))}};
    for (const std::string& other :
         {propertyOf(fields, tile, "name"), std::filesystem::path(entry.image).stem().string()})
        entry.type = entry.type.empty() ? other : entry.type;
    if (const JsonValue* shapes = tile.find("objectgroup");
        shapes != nullptr && !entry.clues.isSolid && !fields.objects(*shapes, "objects").empty())
        entry.clues.isSolid = true;
    return entry;
}

} // namespace

std::string propertyOf(const JsonFields& fields, const JsonValue& object, std::string_view name)
{
    std::optional<std::string> found;
    forEachProperty(fields, object, [&](const std::string& each, const std::string& value) {
        if (!found && each == name)
            found = value;
    });
    return found.value_or("");
}

std::string typeOf(const JsonFields& fields, const JsonValue& object)
{
    const std::string type = fields.text(object, "type");
    return type.empty() ? fields.text(object, "class") : type;
}

PropertyClues PropertyClues::of(const JsonFields& fields, const JsonValue& object)
{
    constexpr size_t mostHints = 8;
    PropertyClues clues;
    forEachProperty(fields, object, [&clues](const std::string& name, const std::string& value) {
        if (const auto says = solidityFrom(name, value))
            clues.isSolid = clues.isSolid.value_or(false) || *says;
        else if (value == "true" &&
                 hasOnlyWordsAmong(name, "is player start spawn key door exit goal enemy hazard spike lava "
                                         "water ladder crate pickup coin item platform"))
            clues.hints.push_back(name);
        else if (!value.empty() &&
                 hasOnlyWordsAmong(name, "type kind class tag category terrain tile role") && !name.empty())
            clues.hints.push_back(value);
    });
    clues.hints.resize(std::min(clues.hints.size(), mostHints));
    return clues;
}

std::string imageOf(const JsonFields& fields, const JsonValue& object)
{
    std::string name = fields.text(object, "image");
    std::ranges::replace(name, '\\', '/');
    return name.empty()
               ? ""
               : platform::fullPath(std::filesystem::path(fields.fileName()).parent_path() / name).string();
}

Tileset Tileset::read(const JsonFields& fields, const JsonValue& object)
{
    const auto pixels = [&](const char* key) { return fields.integer(object, key, 0, mostPixels, 0); };
    Tileset tileset{.name = fields.text(object, "name"),
                    .identity = imageOf(fields, object),
                    .tileCount = fields.integer(object, "tilecount", 0, ~flipBits, 0),
                    .image = imageOf(fields, object),
                    .clearColour = fields.text(object, "transparentcolor"),
                    .tileSize = {pixels("tilewidth"), pixels("tileheight")},
                    .columns = pixels("columns"),
                    .margin = pixels("margin"),
                    .spacing = pixels("spacing"),
                    .fillsCells = fields.text(object, "tilerendersize") == "grid",
                    .anchor = anchorFrom(fields.text(object, "objectalignment"))};
    if ((tileset.columns == 0 || tileset.tileCount == 0) && tileset.tileSize.width > 0 &&
        tileset.tileSize.height > 0) {
        const Size sheet = pixels("imagewidth") > 0 ? Size{pixels("imagewidth"), pixels("imageheight")}
                                                    : sizeOfImage(tileset.image);
        const auto along = [&tileset](int length, int side) {
            return std::max(0, (length - tileset.margin + tileset.spacing) / (side + tileset.spacing));
        };
        tileset.columns = tileset.columns > 0 ? tileset.columns : along(sheet.width, tileset.tileSize.width);
        const std::int64_t count =
            std::int64_t{tileset.columns} * along(sheet.height, tileset.tileSize.height);
        tileset.tileCount = tileset.tileCount > 0
                                ? tileset.tileCount
                                : static_cast<int>(std::min<std::int64_t>(count, ~flipBits));
    }
    if (const JsonValue* offset = object.find("tileoffset"))
        tileset.drawingOffset = {fields.integer(*offset, "x", -mostPixels, mostPixels, 0),
                                 fields.integer(*offset, "y", -mostPixels, mostPixels, 0)};
    // Before Tiled 1.2, JSON had an object of tiles, and another of their properties.
    if (const JsonValue* all = object.find("tileproperties")) {
        for (const JsonValue& tile : all->items) {
            JsonValue owner{.kind = Kind::Object, .items = {tile}};
            owner.items.front().key = "properties";
            if (const auto id = parseNumber<GlobalId>(tile.key); id && tile.kind == Kind::Object)
                tileset.entries[*id].clues = PropertyClues::of(fields, owner);
        }
    }
    if (const JsonValue* tiles = object.find("tiles"); tiles != nullptr && tiles->kind == Kind::Object) {
        for (const JsonValue& tile : tiles->items) {
            if (const auto id = parseNumber<GlobalId>(tile.key); id && tile.kind == Kind::Object)
                tileset.entries.try_emplace(*id, readEntry(fields, tile));
        }
        return tileset;
    }
    const std::span<const JsonValue> tiles = fields.objects(object, "tiles");
    for (const JsonValue& tile : tiles)
        tileset.entries[static_cast<GlobalId>(fields.whole(tile, "id", 0, ~flipBits))] =
            readEntry(fields, tile);
    readTerrains(tileset, fields, object, tiles);
    return tileset;
}

MapStamp Tileset::stampOf(GlobalId local) const
{
    if (const auto entry = entries.find(local); entry != entries.end() && !entry->second.image.empty())
        return {.image = entry->second.image, .corner = entry->second.corner, .size = entry->second.size};
    if (image.empty() || columns == 0)
        return {};
    const auto along = [this](std::int64_t index, int side) {
        return static_cast<int>(std::min<std::int64_t>(mostPixels, margin + index * (side + spacing)));
    };
    return {image,
            clearColour,
            {along(local % columns, tileSize.width), along(local / columns, tileSize.height)},
            tileSize};
}

} // namespace tilewright::tiled

#include "core/genres/rooms/roomstyle.h"

#include "core/formats/rows.h"

#include <fmt/format.h>

namespace tilewright {
namespace {

constexpr int formatVersion = 1;
constexpr const char* versionKey = "tilewright_rooms";
constexpr int longestSide = 32;

Size readSize(const Settings& setting, int least, int most)
{
    const Size size = setting.size();
    if (std::min(size.width, size.height) < least || size.longestSide() > most)
        setting.fail(fmt::format("each side must be from {} to {}", least, most));
    return size;
}

RoomTile readTile(const Settings& item, std::span<const TileInfo> earlier)
{
    item.allowOnly({"symbol", "also", "name", "is", "role", "art"});
    RoomTile tile;
    tile.info = readTileSymbols(item, earlier);
    tile.info.name = item["name"].text();
    tile.terrain = static_cast<Terrain>(
        item["is"].choice({"void", "solid", "diggable", "hazard", "open", "ladder", "rope", "platform"}));
    if (item.has("role"))
        tile.role = static_cast<Role>(1 + item["role"].choice({"enemy", "gold", "door", "start"}));
    if (tile.role > Role::Enemy && !isPassable(tile.terrain))
        item["role"].fail("the player must be able to enter a tile with this role");
    tile.info.kind = tile.terrain <= Terrain::Diggable                          ? TileKind::Solid
                     : tile.terrain == Terrain::Open && tile.role == Role::None ? TileKind::Floor
                                                                                : TileKind::Object;
    tile.info.marker = tile.role == Role::Start;
    for (const Settings& layer : item["art"].isList() ? item["art"].items() : std::vector{item["art"]})
        tile.info.sprites.push_back(layer.text());
    return tile;
}

TileMask readTiles(const RoomStyle& style, const Settings& setting)
{
    TileMask tiles = 0;
    for (const char symbol : setting.text()) {
        const auto found =
            std::ranges::find(style.tiles, symbol, [](const RoomTile& tile) { return tile.info.symbol; });
        if (found == style.tiles.end())
            setting.fail(fmt::format("\"{}\" holds a character that is no tile", setting.text()));
        tiles |= maskOf(static_cast<Tile>(found - style.tiles.begin()));
    }
    return tiles;
}

TileMask blockingTiles(const RoomStyle& style)
{
    TileMask tiles = 0;
    for (size_t tile = 0; tile < style.tiles.size(); ++tile)
        tiles |= isPassable(style.tiles[tile].terrain) ? 0 : maskOf(static_cast<Tile>(tile));
    return tiles;
}

void readLegend(const Settings& list, RoomStyle& style)
{
    std::vector<TileInfo> earlier;
    for (const Settings& item : list.items())
        earlier.push_back(style.tiles.emplace_back(readTile(item, earlier)).info);
    if (std::ssize(style.tiles) > maxTiles)
        list.fail(fmt::format("there can be at most {} tiles", maxTiles));
    if (style.tiles.size() < 2 || style.tiles[0].info.kind != TileKind::Floor ||
        style.tiles[1].terrain != Terrain::Solid)
        list.fail("the first tile must be plain open ground or air, and the second a solid wall");
    if (!style.first(Terrain::Void) || !style.first(Role::Start))
        list.fail("there must be a tile that is void, and one with the role start");
}

void readMovement(const Settings& movement, RoomStyle& style)
{
    movement.allowOnly({"view", "jump", "steers", "marks_start", "gathers_gold"});
    style.sideView = movement["view"].choice({"top", "side"}) == 1;
    style.jump = style.sideView ? movement["jump"].integer(0, 8) : 0;
    style.steers = movement.has("steers") && movement["steers"].boolean();
    style.gathersGold = movement.has("gathers_gold") && movement["gathers_gold"].boolean();
    style.marksStart = movement.has("marks_start") && movement["marks_start"].boolean();
}

void readDoor(const Settings& door, RoomStyle& style)
{
    door.allowOnly({"inset", "width", "height"});
    const int inset = door["inset"].integer(0, (std::min(style.room.width, style.room.height) - 3) / 2);
    style.door = {inset, door["width"].integer(1, style.room.width - 2 * inset - 2),
                  door["height"].integer(1, style.room.height - 2 * inset - 2)};
    if (!style.first(Role::Door))
        door.fail("no tile has the role door");
}

void readCorpus(const Settings& corpus, RoomStyle& style)
{
    corpus.allowOnly({"files", "shipped", "transposed", "cleared", "skipped", "mirrored"});
    CorpusRecipe& recipe = style.corpus;
    recipe.files = corpus.textAt("files");
    recipe.shipped = corpus.textAt("shipped");
    recipe.transposed = corpus.has("transposed") && corpus["transposed"].boolean();
    recipe.cleared = corpus.has("cleared") ? readTiles(style, corpus["cleared"]) : 0;
    recipe.mirrored = corpus.has("mirrored") && corpus["mirrored"].boolean();
    for (const Settings& item : corpus.has("skipped") ? corpus["skipped"].items() : std::vector<Settings>()) {
        item.allowOnly({"file", "blocks"});
        CorpusRecipe::Skip& skip = recipe.skipped.emplace_back(CorpusRecipe::Skip{item["file"].text()});
        for (const Settings& block : item.has("blocks") ? item["blocks"].items() : std::vector<Settings>()) {
            const std::vector<Settings> place = block.items();
            if (place.size() != 2)
                block.fail("expected [row, column]");
            skip.blocks.push_back({place[1].integer(0, 1000), place[0].integer(0, 1000)});
        }
    }
}

template <typename Value>
std::optional<Tile> firstWith(const std::vector<RoomTile>& tiles, Value value, Value RoomTile::* member)
{
    const auto found = std::ranges::find(tiles, value, member);
    return found == tiles.end() ? std::nullopt : std::optional(static_cast<Tile>(found - tiles.begin()));
}

} // namespace

std::optional<Tile> RoomStyle::first(Terrain terrain) const
{
    return firstWith(tiles, terrain, &RoomTile::terrain);
}

std::optional<Tile> RoomStyle::first(Role role) const
{
    return firstWith(tiles, role, &RoomTile::role);
}

RoomStyle RoomStyle::read(const Settings& settings)
{
    settings.requireVersion(versionKey, formatVersion);
    settings.allowOnly({versionKey, "name", "title", "summary", "room", "rooms", "tiles", "movement", "door",
                        "labels", "dense", "stretch_rows", "corpus"});
    RoomStyle style;
    style.name = settings["name"].text();
    if (style.name.empty() ||
        style.name.find_first_not_of("abcdefghijklmnopqrstuvwxyz0123456789-_") != std::string::npos)
        settings["name"].fail("expected small letters, digits, - and _");
    style.title = settings.textAt("title", style.name);
    style.summary = settings.textAt("summary");
    style.room = readSize(settings["room"], 3, longestSide);
    style.defaultRooms = settings.has("rooms") ? readSize(settings["rooms"], 1, 12) : Size{4, 3};
    readLegend(settings["tiles"], style);
    readMovement(settings["movement"], style);
    if (settings.has("door"))
        readDoor(settings["door"], style);
    else if (style.first(Role::Door))
        settings["tiles"].fail("a tile has the role door, so \"door\" must say where doors stand");

    const Settings labels = settings["labels"];
    labels.allowOnly({"rule", "walls"});
    style.labelRule = static_cast<LabelRule>(labels["rule"].choice({"doors", "region", "seams", "quadrant"}));
    if (style.labelRule == LabelRule::DoorTiles && !style.door)
        labels["rule"].fail("this rule needs \"door\"");
    style.labelWalls = labels.has("walls") ? readTiles(style, labels["walls"]) : blockingTiles(style);
    style.dense = settings.has("dense") ? readTiles(style, settings["dense"]) : blockingTiles(style);
    for (const Settings& row :
         settings.has("stretch_rows") ? settings["stretch_rows"].items() : std::vector<Settings>())
        style.stretchRows.push_back(row.integer(0, style.room.height - 1));
    if (settings.has("corpus"))
        readCorpus(settings["corpus"], style);
    return style;
}

} // namespace tilewright

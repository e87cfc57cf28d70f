#include "core/error.h"
#include "core/formats/rows.h"
#include "core/io/files.h"
#include "core/platform/paths.h"
#include "core/sprite.h"
#include "core/text.h"
#include "games/defined/sections.h"

namespace tilewright::defined {
namespace {

struct RoleInfo
{
    const char* name;
    /// The look of a tile that has none of its own.
    const char* shape;
    const char* colour;
};

constexpr std::array<RoleInfo, 15> roles{{{"floor", "floor", "#e9e2d0"},
                                          {"ice", "ice", "#cfe8f5"},
                                          {"wall", "bricks", "#6b7280"},
                                          {"player", "person", "#2f7de1"},
                                          {"key", "key", "#e0a422"},
                                          {"item", "gem", "#19b3a6"},
                                          {"crate", "crate", "#c98a45"},
                                          {"door", "door", "#e0a422"},
                                          {"hazard", "spikes", "#c2453d"},
                                          {"ladder", "ladder", "#b9813f"},
                                          {"rope", "rope", "#b9813f"},
                                          {"platform", "plank", "#b9813f"},
                                          {"exit", "flag", "#3aa657"},
                                          {"target", "target", "#d1583f"},
                                          {"marker", "monster", "#9061c2"}}};

std::string pluralOf(const std::string& word)
{
    const auto endsIn = [&word](std::initializer_list<const char*> ends) {
        return std::ranges::any_of(ends, [&word](const char* end) { return word.ends_with(end); });
    };
    if (endsIn({"y"}) && !endsIn({"ay", "ey", "oy"}))
        return word.substr(0, word.size() - 1) + "ies";
    return word + (endsIn({"s", "x", "sh", "ch"}) ? "es" : "s");
}

std::string readColour(const Settings& setting)
{
    std::string text = lowerCase(setting.text());
    if (text.size() != 7 || text[0] != '#' ||
        text.find_first_not_of("0123456789abcdef", 1) != std::string::npos)
        setting.fail("expected a colour such as \"#3aa657\", in quotes");
    return text;
}

std::vector<std::string> shapeNames()
{
    std::vector<std::string> names;
    std::error_code missing;
    for (const auto& entry :
         std::filesystem::directory_iterator(Sprite{"shapes/any"}.file().parent_path(), missing))
        names.push_back(entry.path().stem().string());
    std::ranges::sort(names);
    return names;
}

std::string readImage(const Settings& setting, const std::filesystem::path& file, GameInfo& info)
{
    const std::string name = setting.text();
    if (name.find('.') == std::string::npos) {
        std::string art = name.find('/') == std::string::npos ? "shapes/" + name : name;
        std::error_code missing;
        if (Sprite{art}.isOwnImage() || !std::filesystem::exists(Sprite{art}.file(), missing))
            setting.fail(unknownName("shape", name, shapeNames()));
        return art;
    }
    if (extensionOf(name) != ".png" && extensionOf(name) != ".svg")
        setting.fail("expected a shape's name, or a PNG or SVG file");
    try {
        std::string path = platform::fullPath(linkedFile(file, name)).string();
        if (std::ranges::count(info.files, path) == 0)
            info.files.push_back(path);
        return path;
    } catch (const InputError& error) {
        setting.fail(error.what());
    }
}

Sprite readLook(const Settings& item, Role role, const std::filesystem::path& file, GameInfo& info)
{
    constexpr int furthestPixel = 16'384;
    const RoleInfo& usual = roles[static_cast<size_t>(role)];
    Sprite sprite{item.has("sprite") ? readImage(item["sprite"], file, info)
                                     : std::string("shapes/") + usual.shape,
                  item.has("colour") ? readColour(item["colour"]) : usual.colour};
    if (!item.has("part"))
        return sprite;
    const std::vector<Settings> numbers = item["part"].items();
    if (numbers.size() != 4 || extensionOf(sprite.image) != ".png")
        item["part"].fail("expected [x, y, width, height], in the pixels of a PNG sprite");
    sprite.corner = {numbers[0].integer(0, furthestPixel), numbers[1].integer(0, furthestPixel)};
    sprite.size = {numbers[2].integer(1, furthestPixel), numbers[3].integer(1, furthestPixel)};
    return sprite;
}

void addTile(const Settings& item, const std::filesystem::path& file, Definition& definition)
{
    item.allowOnly(
        {"symbol", "also", "name", "plural", "is", "on", "key", "opens", "colour", "sprite", "part"});
    std::vector<std::string> roleNames(roles.size());
    std::ranges::transform(roles, roleNames.begin(), &RoleInfo::name);
    const auto role = static_cast<Role>(item["is"].choice(roleNames));
    TileInfo tile = readTileSymbols(item, definition.info.tiles);
    tile.name = capitalised(singleLine(item.textAt("name", roleNames[static_cast<size_t>(role)])));
    if (trimmed(tile.name).empty())
        item["name"].fail("expected a name");
    tile.kind = role <= Role::Ice ? TileKind::Floor : role == Role::Wall ? TileKind::Solid : TileKind::Object;
    tile.sprites = {readLook(item, role, file, definition.info).text()};
    const std::string singular = lowerCase(tile.name);
    definition.tiles.push_back({role, singular, singleLine(item.textAt("plural", pluralOf(singular))),
                                static_cast<Tile>(definition.tiles.size())});
    definition.info.tiles.push_back(std::move(tile));
}

void readGround(const Settings& item, Tile tile, Definition& definition)
{
    TileRules& rules = definition.tiles[tile];
    if (isLoose(rules.role))
        rules.ground = 0;
    if (!item.has("on"))
        return;
    const std::vector<Tile> named = definition.groupOf(definition.tilesNamed(item["on"])).tiles;
    const Role below = definition.tiles[named.front()].role;
    const bool bears = below <= Role::Ice || (isLoose(rules.role) && below >= Role::Ladder);
    if (named.size() > 1 || !bears || rules.role <= Role::Ice)
        item["on"].fail("expected one tile that can lie under this one, such as a floor");
    rules.ground = named.front();
}

void readLock(const Settings& item, Tile tile, Definition& definition)
{
    TileRules& door = definition.tiles[tile];
    if (door.role != Role::Door) {
        if (item.has("key") || item.has("opens"))
            item.fail("only a door has \"key\" and \"opens\"");
        return;
    }
    door.keys = item.has("key") ? definition.tilesNamed(item["key"]) : definition.tilesWith(Role::Key);
    if (door.keys == 0 ||
        (door.keys & ~(definition.tilesWith(Role::Key) | definition.tilesWith(Role::Item))) != 0)
        item.fail("a door needs a \"key\": a tile that is a key or an item");
    if (item.has("opens"))
        door.opening =
            static_cast<Opening>(item["opens"].choice({"with_key", "using_key_up", "with_all_keys"}));
    for (const TileRules& other : std::span(definition.tiles).first(tile)) {
        if (door.opening == Opening::UsingKeyUp && other.opening == door.opening && other.keys != door.keys &&
            (other.keys & door.keys) != 0)
            item.fail("doors that use keys up must take the same keys, or wholly different ones");
    }
}

} // namespace

void readTiles(const Settings& root, const std::filesystem::path& file, Definition& definition)
{
    const std::vector<Settings> items = listAt(root, "tiles", maxTiles);
    for (const Settings& item : items)
        addTile(item, file, definition);
    if (items.empty() || definition.tiles.front().role > Role::Ice)
        root["tiles"].fail("the first tile is what an empty level is made of, so it must be a floor or ice");
    if (definition.tilesWith(Role::Wall) == 0)
        root["tiles"].fail("one tile must be a wall");

    const std::vector<TileInfo> bare = definition.info.tiles;
    for (Tile tile = 0; tile < items.size(); ++tile) {
        readGround(items[tile], tile, definition);
        readLock(items[tile], tile, definition);
        // Any shape may leave a part of its cell bare.
        std::vector<std::string>& layers = definition.info.tiles[tile].sprites;
        for (const Tile below : {definition.tiles[tile].ground, Tile{0}}) {
            if (bare[below].sprites.front() != layers.front())
                layers.insert(layers.begin(), bare[below].sprites.front());
        }
    }
}

} // namespace tilewright::defined

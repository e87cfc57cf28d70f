#include "core/formats/tiled/tilesets.h"

#include "core/formats/tiled/xmldialect.h"

#include <algorithm>
#include <utility>

namespace tilewright::tiled {
namespace {

constexpr size_t mostTilesets = 200;
constexpr size_t largestTileset = size_t{16} << 20;

} // namespace

MapStamp TileRef::stamp() const
{
    MapStamp stamp = tileset->stampOf(local);
    stamp.isTransposed = (flips & diagonalFlip) != 0;
    stamp.flips = {(flips & horizontalFlip) != 0, (flips & verticalFlip) != 0};
    return stamp;
}

Tilesets::Tilesets(const Game& game, const JsonFields& fields, const JsonValue& map, ForeignFile& file,
                   MapFiles* files)
    : m_game(game)
    , m_sheets(game)
    , m_ownImage(imageName(game))
{
    MapFiles onDisk(fields.fileName(), {});
    m_byFirstId = readList(fields, fields.objects(map, "tilesets"), file, files == nullptr ? onDisk : *files);
}

Tilesets::ByFirstId Tilesets::readList(const JsonFields& fields, std::span<const JsonValue> listed,
                                       ForeignFile& file, MapFiles& files)
{
    ByFirstId tilesets;
    for (const JsonValue& entry : listed) {
        if (tilesets.size() == mostTilesets || m_all.size() == 2 * mostTilesets)
            fields.fail(entry, fmt::format("the map has more than the limit of {} tilesets", mostTilesets));
        const Tileset*& tileset =
            tilesets[static_cast<GlobalId>(fields.whole(entry, "firstgid", 1, ~flipBits))];
        const std::string source = fields.text(entry, "source");
        if (source.empty()) {
            tileset = keep(Tileset::read(fields, entry));
            continue;
        }
        const std::filesystem::path path = files.pathOf(files.keyOf(fields.fileName(), source));
        const auto [known, isNew] = m_external.try_emplace(path.string());
        try {
            if (isNew) {
                const MapFiles::Text linked = files.linked(fields.fileName(), source, largestTileset);
                Tileset read = Tileset::read(JsonFields(linked.text, linked.fileName),
                                             parseEither(linked.text, linked.fileName));
                read.identity = read.identity.empty() ? path.string() : read.identity;
                known->second = keep(std::move(read));
            }
        } catch (const MissingFile& error) {
            file.leaveOut(fmt::format("the names and pictures of a tileset, since {}", error.what()));
            known->second = keep({path.stem().string(), path.string()});
        }
        tileset = known->second;
    }
    return tilesets;
}

const Tileset* Tilesets::keep(Tileset tileset)
{
    const std::string plain = tileset.name;
    for (int number = 2; std::ranges::count(m_all, tileset.name, &Tileset::name) > 0; ++number)
        tileset.name = fmt::format("{}#{}", plain, number);
    return m_all.emplace_back(std::make_shared<Tileset>(std::move(tileset))).get();
}

std::optional<TileRef> Tilesets::find(const ByFirstId& tilesets, GlobalId id)
{
    const auto after = tilesets.upper_bound(id & ~flipBits);
    if (after == tilesets.begin())
        return std::nullopt;
    return TileRef{std::prev(after)->second, (id & ~flipBits) - std::prev(after)->first, id & flipBits};
}

Cell Tilesets::anchorOf(GlobalId id) const
{
    const auto tile = find(id);
    return tile ? tile->tileset->anchor : Tileset().anchor;
}

std::optional<ForeignTile> Tilesets::describe(GlobalId id) const
{
    const auto tile = find(id);
    return tile ? std::optional(describe(*tile)) : std::nullopt;
}

ForeignTile Tilesets::describe(const TileRef& ref) const
{
    const Tileset& tileset = *ref.tileset;
    ForeignTile tile{.key = fmt::format("{}:{}", tileset.name, ref.local), .tileset = tileset.identity};
    if (const auto listed = std::ranges::find(m_byFirstId, &tileset, &ByFirstId::value_type::second);
        listed != m_byFirstId.end())
        tile.code = listed->first + ref.local;
    if (const auto entry = tileset.entries.find(ref.local); entry != tileset.entries.end()) {
        tile.name = entry->second.type;
        tile.hints = entry->second.clues.hints;
        tile.isSolid = entry->second.clues.isSolid;
    }
    // One of our tilesets whose file has gone, or that has lost its types, still has the game's order.
    const bool isOurs = tileset.name == m_game.family() || m_ownImage.starts_with(tileset.name + ".");
    if (tile.name.empty() && tile.hints.empty() && (isOurs || tileset.tileCount == m_game.tileCount()) &&
        std::cmp_less(ref.local, m_game.tileCount()))
        tile.likely = static_cast<Tile>(ref.local);
    if (const MapStamp stamp = tileset.stampOf(ref.local); !stamp.image.empty()) {
        const Sprite sprite{std::string(stamp.image), {}, stamp.corner, stamp.size};
        tile.sprite = sprite.text();
        tile.certain = m_sheets.tileShownBy(sprite, tile.name);
    }
    return tile;
}

std::vector<GlobalId> Tilesets::someTiles(size_t most) const
{
    std::vector<GlobalId> ids;
    const auto add = [&](GlobalId first, GlobalId local) {
        if (const auto tile = find(first + local);
            ids.size() < most && tile && tile->local == local && tile->flips == 0)
            ids.push_back(first + local);
    };
    for (const auto& [first, tileset] : m_byFirstId) {
        for (const auto& [local, entry] : tileset->entries) {
            if (!entry.type.empty() || !entry.clues.hints.empty() || entry.clues.isSolid)
                add(first, local);
        }
    }
    for (const auto& [first, tileset] : m_byFirstId) {
        for (GlobalId local = 0;
             std::cmp_less(local, tileset->tileCount) && local < most && !tileset->image.empty(); ++local)
            add(first, local);
    }
    return ids;
}

std::vector<TerrainSet> Tilesets::terrains() const
{
    std::vector<TerrainSet> all;
    for (const auto& [first, tileset] : m_byFirstId) {
        for (const TerrainSet& terrain : tileset->terrains) {
            TerrainSet& numbered = all.emplace_back();
            for (const auto& [local, terrains] : terrain)
                numbered[first + local] = terrains;
        }
    }
    return all;
}

} // namespace tilewright::tiled

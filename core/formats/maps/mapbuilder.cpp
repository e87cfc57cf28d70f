#include "core/formats/maps/mapbuilder.h"

#include "core/formats/foreign/guessing.h"
#include "core/formats/packlevels.h"
#include "core/text.h"

#include <algorithm>
#include <set>

namespace tilewright {
namespace {

constexpr std::string_view collisionWords =
    "collision collide collider collidable colliding coll solid blocked "
    "blocker blocking impassable unwalkable nowalk hitbox physic bound boundary boundarie";
constexpr std::string_view wallWords = "wall obstacle barrier";
constexpr std::string_view decorationWords =
    "above over overlay overhead below under behind front foreground fg fringe top deco decor "
    "decoration decorative decal detail shadow shading light effect prop roof canopy parallax background bg "
    "back";
/// Words that add nothing to a layer's name.
constexpr std::string_view fillerWords = "wall obstacle barrier layer tile map grid object main the";

bool isDecoration(std::string_view name)
{
    return hasWordAmong(name, decorationWords);
}

template <typename Test>
bool anyName(const LayerClues& clues, const Test& test)
{
    return test(clues.name) || std::ranges::any_of(clues.otherNames, test);
}

bool isCollisionLayer(const LayerClues& clues)
{
    return clues.isSolid.value_or(!clues.isArt && anyName(clues, namesCollisions));
}

} // namespace

bool namesCollisions(std::string_view name)
{
    return hasWordAmong(name, collisionWords) &&
           !hasWordAmong(name, "no non not without camera old unused backup");
}

bool namesWalls(std::string_view name)
{
    return namesCollisions(name) || (hasWordAmong(name, wallWords) && !isDecoration(name));
}

std::optional<bool> solidityFrom(std::string_view property, std::string_view value)
{
    const std::string word = lowerCase(trimmed(value));
    // As physics engines have it.
    if (word == "static" && hasWordAmong(property, "body"))
        return true;
    const bool isSet = word == "true" || word == "1" || word == "yes" || word.empty();
    if (!isSet && word != "false" && word != "0" && word != "no")
        return namesCollisions(property) && word != "none" ? std::optional(true) : std::nullopt;
    const bool isDenied = hasWordAmong(property, "no non not");
    if (hasWordAmong(property, "walkable passable traversable") || bareName(property) == "canwalk")
        return isSet == isDenied;
    if (hasWordAmong(property, collisionWords) ||
        (hasWordAmong(property, "wall obstacle block") &&
         hasOnlyWordsAmong(property, "wall obstacle block is movement move")))
        return isSet != isDenied;
    return std::nullopt;
}

MapBuilder::MapBuilder(const Game& game, const std::string& fileName, LayerUses chosen)
    : m_game(game)
    , m_tileNames(exportedTileNames(game))
    , m_chosen(std::move(chosen))
    , m_file(fileName)
{}

bool MapBuilder::namesTile(std::string_view name) const
{
    return tileCalled(m_tileNames, name).has_value();
}

std::optional<Tile> MapBuilder::ownMeaning(const ForeignTile& tile) const
{
    if (const auto named = tile.certain ? tile.certain : tileCalled(m_tileNames, tile.name))
        return named;
    std::vector<std::string> descriptions = tile.hints;
    descriptions.insert(descriptions.begin(), tile.name);
    return tileSuggestedBy(m_game, descriptions);
}

bool MapBuilder::speaksForItself(const ForeignTile& tile) const
{
    return tile.isSolid || ownMeaning(tile);
}

std::optional<Tile> MapBuilder::suggestedBy(const LayerClues& clues) const
{
    const Tile floor = m_game.firstTile(TileKind::Floor);
    const Tile wall = m_game.firstTile(TileKind::Solid);
    const GameInfo& info = m_game.info();
    const bool isSideView =
        info.frameMilliseconds > 0 || (info.layout && info.layout->ground == LayoutHints::Ground::Ledges);
    if (clues.isArt || (isDecoration(clues.name) && clues.holdsObjects))
        return std::nullopt;
    if (isDecoration(clues.name) || clues.isSolid == false)
        return floor;
    if (const auto named = tileCalled(m_tileNames, clues.name); named && *named != floor)
        return named;
    if (isSideView && hasWordAmong(clues.name, "ground terrain floor"))
        return wall;
    const auto suggested = tileSuggestedBy(m_game, std::array{clues.name});
    if (!suggested && anyName(clues, namesWalls))
        return wall;
    return suggested;
}

LayerUse MapBuilder::useOf(const LayerClues& clues) const
{
    if (const auto chosen = m_chosen.find(clues.name); chosen != m_chosen.end() && clues.isReadable)
        return chosen->second;
    // A hidden layer may also be a draft, as "Old walls" is.
    const bool isPlainlyWalls =
        !clues.isArt && namesWalls(clues.name) && hasOnlyWordsAmong(clues.name, fillerWords);
    const bool isRead = clues.isVisible || clues.countsHidden || isCollisionLayer(clues) || isPlainlyWalls ||
                        hasWordAmong(clues.name, "meta logic");
    if (!isRead || !clues.isReadable || (!clues.whySkipped.empty() && !isCollisionLayer(clues)))
        return LayerUse::Skip;
    return !clues.holdsValues && (isCollisionLayer(clues) || (isPlainlyWalls && !clues.isVisible))
               ? LayerUse::Walls
               : LayerUse::Tiles;
}

int MapBuilder::addLayer(ForeignLevel& level, const LayerClues& clues)
{
    const LayerUse use = useOf(clues);
    const bool isChosen = m_chosen.contains(clues.name);
    if (use == LayerUse::Skip && !clues.isDerived)
        m_file.leaveOut(
            !clues.whySkipped.empty()
                ? clues.whySkipped
                : fmt::format("the {}layer \"{}\"", clues.isVisible ? "" : "hidden ", clues.name));
    else if (!isChosen && !clues.isVisible && use != LayerUse::Skip)
        m_file.notice(fmt::format("the layer \"{}\" is hidden, but counts", clues.name));
    else if (isChosen)
        m_file.notice(fmt::format("the layer \"{}\" is read as {}, as you chose", clues.name,
                                  layerUseNames()[static_cast<size_t>(use)]));

    m_layer = {clues.name, m_game.firstTile(TileKind::Solid), use == LayerUse::Walls};
    if (use == LayerUse::Tiles) {
        const auto [known, isNew] = m_suggestions.try_emplace(fmt::format(
            "{}/{}/{}/{}", clues.name, join(clues.otherNames), clues.isArt, clues.isSolid == false));
        if (isNew)
            known->second = suggestedBy(clues);
        // To choose "tiles" for a collision layer is to deny that its name means anything.
        m_layer.tile = isChosen && isCollisionLayer(clues) ? std::nullopt : known->second;
    }
    level.layers.push_back({clues.name, use, clues.holdsObjects, clues.isVisible, false, m_layer.tile});
    return static_cast<int>(level.layers.size()) - 1;
}

int MapBuilder::use(ForeignTile tile)
{
    constexpr int byItself = -1;
    constexpr int asCollision = -2;
    const auto kindOf = [this](Tile each) { return m_game.info().tiles[each].kind; };
    const std::optional<Tile> own = ownMeaning(tile);
    const bool isOverruled =
        m_layer.isCollision && !tile.isSolid && (!own || kindOf(*own) == TileKind::Floor);
    const bool takesLayers = !own && !tile.isSolid && m_layer.tile;
    const bool differs = takesLayers && kindOf(*m_layer.tile) != TileKind::Floor;
    const int sense = isOverruled ? asCollision : differs ? *m_layer.tile : byItself;
    const auto [known, isNew] = m_useIndices.try_emplace({tile.key, sense}, static_cast<int>(m_uses.size()));
    if (!isNew)
        return known->second;
    if (m_uses.size() + 1 == mostForeignTiles)
        throw InputError("{}: the file uses more than the limit of {} different tiles", tile.place,
                         mostForeignTiles);

    m_hasCollisionLayer = m_hasCollisionLayer || m_layer.isCollision;
    const bool isWallByName = own && kindOf(*own) == TileKind::Solid &&
                              (namesWalls(tile.name) || std::ranges::any_of(tile.hints, namesWalls));
    if (isOverruled || (differs && kindOf(*m_layer.tile) == TileKind::Solid))
        tile.isSolid = true;
    if (takesLayers)
        tile.hints.push_back(m_tileNames[*m_layer.tile]);
    if (isOverruled || differs)
        tile.likely.reset();
    m_uses.push_back({std::move(tile), sense == byItself ? "" : m_layer.name, isWallByName});
    return known->second;
}

bool MapBuilder::offer(ForeignTile tile)
{
    m_offers.push_back(std::move(tile));
    return m_offers.size() < mostForeignTiles;
}

void MapBuilder::add(ForeignLevel level)
{
    requireRoomForLevel(m_levels.size(), m_file.fileName(), level.line);
    markBackdrop(level);
    m_levels.push_back(std::move(level));
}

void MapBuilder::markBackdrop(ForeignLevel& level) const
{
    const auto isOnLowest = [&level](const ForeignLevel::Mark& mark) {
        return mark.layer == level.marks.front().layer;
    };
    const auto above = std::ranges::find_if_not(level.marks, isOnLowest);
    if (above == level.marks.end() || above - level.marks.begin() != level.size.area() ||
        level.isObject(level.marks.front()))
        return;
    std::set<int> tiles;
    std::transform(level.marks.begin(), above, std::inserter(tiles, tiles.end()),
                   [](const auto& mark) { return mark.tile; });
    level.layers[level.marks.front().layer].isBackdrop = std::ranges::all_of(tiles, [this](int index) {
        const ForeignTile& tile = m_uses[index].tile;
        const auto own = ownMeaning(tile);
        return tile.isSolid.value_or(own && m_game.info().tiles[*own].kind == TileKind::Solid);
    });
}

void MapBuilder::skip(const std::string& title, const InputError& cause)
{
    if (!m_firstSkip)
        m_firstSkip = cause;
    m_file.leaveOut(skippedLevel(title, cause.what()));
}

/// Classes mark the walls only if the floor has none. Where both have one, a tile without is a real question.
bool MapBuilder::marksWalls() const
{
    const auto isFloorByName = [this](const Use& use) {
        return tileCalled(m_tileNames, use.tile.name) == m_game.firstTile(TileKind::Floor);
    };
    const auto isWallByDefault = [](const Use& use) {
        return use.tile.fallback == ForeignTile::Fallback::Wall;
    };
    return m_hasCollisionLayer ||
           std::ranges::any_of(m_uses, [](const Use& use) { return use.tile.isSolid == true; }) ||
           std::ranges::any_of(m_uses, isWallByDefault) ||
           (std::ranges::any_of(m_uses, &Use::marksWalls) && std::ranges::none_of(m_uses, isFloorByName));
}

ForeignFile MapBuilder::finish(std::shared_ptr<const MapFiles> files)
{
    if (m_levels.empty() && m_firstSkip)
        throw InputError("{}", m_firstSkip->what());
    const bool isMarked = marksWalls();
    // Floor by elimination also needs no question where the walls have names.
    const bool hasNamedWalls = std::ranges::any_of(m_uses, &Use::marksWalls);
    const auto settled = [&](ForeignTile tile) {
        if (isMarked && !tile.isSolid && tile.fallback == ForeignTile::Fallback::Ask && !ownMeaning(tile))
            tile.isSolid = false;
        if (tile.isSolid)
            tile.likely.reset();
        return tile;
    };
    std::vector<int> indices;
    indices.reserve(m_uses.size());
    for (Use& use : m_uses) {
        const auto first = m_useIndices.lower_bound({use.tile.key, std::numeric_limits<int>::min()});
        const bool hasOtherSense =
            std::next(first) != m_useIndices.end() && std::next(first)->first.first == use.tile.key;
        if (!use.layer.empty() && hasOtherSense) {
            use.tile.key += "@" + use.layer;
            use.tile.layer = use.layer;
        }
        indices.push_back(m_file.add(settled(use.tile)));
    }
    for (size_t i = 0; i < m_offers.size() && m_file.tiles().size() < mostForeignTiles; ++i)
        m_file.add(settled(std::move(m_offers[i])));

    std::set<std::string> ids;
    for (ForeignLevel& level : m_levels) {
        for (ForeignLevel::Mark& mark : level.marks)
            mark.tile = indices[mark.tile];
        while (!ids.insert(level.id).second)
            level.id += fmt::format("#{}", ids.size() + 1);
        if (const auto backdrop = std::ranges::find_if(level.layers, &ForeignLayer::isBackdrop);
            backdrop != level.layers.end())
            m_file.notice(
                fmt::format("the layer \"{}\" is all wall, so floor that is painted over it counts as floor",
                            backdrop->name));
        m_file.add(std::move(level));
    }
    m_file.setMap(std::move(files), std::move(m_chosen), isMarked || hasNamedWalls);
    return std::move(m_file);
}

} // namespace tilewright

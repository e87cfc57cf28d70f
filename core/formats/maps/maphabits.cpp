#include "core/formats/maps/maphabits.h"

#include <algorithm>

namespace tilewright {
namespace {

constexpr std::int64_t mostEditedCells = 32'000'000;

template <typename Key>
std::vector<Key> mostUsedFirst(const std::map<Key, int>& uses)
{
    std::vector<Key> keys;
    keys.reserve(uses.size());
    for (const auto& [key, count] : uses)
        keys.push_back(key);
    std::ranges::stable_sort(keys, std::greater(), [&uses](const Key& key) { return uses.at(key); });
    return keys;
}

} // namespace

MapHabits::MapHabits(const Game& game, OpenMap map, int index)
    : m_game(game)
    , m_map(std::move(map))
    , m_index(index)
    , m_stacks(game)
    , m_level(mappedLevel(game, source(), m_map.choices))
    , m_objectsAt(m_level.size())
    , m_recipeAt(m_level.size())
    , m_terrains(m_map.document->terrains())
{
    if (std::ssize(source().layers) * m_level.area() > mostEditedCells)
        throw InputError("{}: its layers hold more than the limit of {} cells", m_map.file().fileName(),
                         mostEditedCells);
    const std::vector<ForeignTile>& tiles = m_map.file().tiles();
    for (int i = 0; i < std::ssize(tiles); ++i) {
        if (tiles[i].code != 0)
            m_tilesByCode.try_emplace({tiles[i].layer, tiles[i].code}, i);
    }
    readMarks();
    findGround();
    findBrushes();
    findRecipes();
}

void MapHabits::findRecipes()
{
    constexpr size_t manyRecipes = 16;
    const std::vector<Cell> walls = m_level.where([this](Tile tile) { return m_stacks.isSolid(tile); });
    std::map<std::vector<Brush>, int> indices;
    for (const Cell cell : walls) {
        const auto [known, isNew] = indices.try_emplace(recipeAt(cell), static_cast<int>(m_recipes.size()));
        if (isNew)
            m_recipes.emplace_back(known->first, 0);
        ++m_recipes[m_recipeAt[cell] = known->second].second;
    }
    std::map<std::pair<Tile, int>, int> usesAlone;
    for (const Cell cell : m_recipes.size() > manyRecipes ? walls : std::vector<Cell>()) {
        const auto isOpen = [&](Cell step) {
            return m_level.contains(cell + step) && !m_stacks.isSolid(m_level[cell + step]);
        };
        const auto isOpenOrSame = [&](Cell step) {
            return isOpen(step) || m_recipeAt.valueOr(cell + step, -1) == m_recipeAt[cell];
        };
        const bool isThin = (isOpen({-1, 0}) && isOpen({1, 0})) || (isOpen({0, -1}) && isOpen({0, 1}));
        const bool isSeen =
            std::ranges::any_of(m_recipes[m_recipeAt[cell]].first, [this](const Brush& brush) {
                return brush.code != 0 && isPictured(brush.layer, brush.code);
            });
        if (isThin && isSeen && std::ranges::all_of(directionSteps, isOpenOrSame))
            ++usesAlone[{m_level[cell], m_recipeAt[cell]}];
    }
    for (const auto& [tile, recipe] : mostUsedFirst(usesAlone))
        m_wholeThings.try_emplace(tile, recipe);
}

void MapHabits::readMarks()
{
    const ForeignLevel& level = source();
    m_codes.resize(level.layers.size());
    m_uses.resize(level.layers.size());
    m_objects.resize(level.objects.size());
    for (int i = 0; i < std::ssize(level.layers); ++i) {
        if (const ForeignLayer& layer = level.layers[i];
            !layer.holdsObjects && layer.use != LayerUse::Skip && !layer.isBackdrop)
            m_codes[m_tileLayers.emplace_back(i)] = Codes(level.size);
    }
    for (const ForeignLevel::Mark& mark : level.marks) {
        if (level.isObject(mark)) {
            const auto tile = tilewright::meaningOf(m_stacks, level, mark, m_map.choices);
            if (!tile || *tile == m_stacks.blank())
                continue;
            m_objects[mark.code].layer = mark.layer;
            m_objects[mark.code].tile = tile;
            m_objects[mark.code].cells.push_back(mark.cell);
            m_objectsAt[mark.cell].push_back(static_cast<int>(mark.code));
        } else if (Codes& codes = m_codes[mark.layer]; !codes.empty()) {
            CodeUses& uses = m_uses[mark.layer][mark.code];
            uses = {mark.tile, uses.all + 1, uses.onWalls + (m_stacks.isSolid(m_level[mark.cell]) ? 1 : 0)};
            // LDtk can stack tiles within one layer.
            if (!meaningOf(mark.layer, codes[mark.cell]))
                codes[mark.cell] = mark.code;
        }
    }
}

std::optional<int> MapHabits::foreignTileOf(int layer, std::uint32_t code) const
{
    if (const auto used = m_uses[layer].find(code); used != m_uses[layer].end())
        return used->second.tile;
    for (const std::string& only : {source().layers[layer].name, std::string()}) {
        if (const auto found = m_tilesByCode.find({only, code}); found != m_tilesByCode.end())
            return found->second;
    }
    return std::nullopt;
}

std::optional<Tile> MapHabits::meaningOf(int layer, std::uint32_t code) const
{
    const auto foreign = code == 0 ? std::nullopt : foreignTileOf(layer, code);
    std::optional<Tile> tile = foreign ? m_map.choices[*foreign].tile : std::nullopt;
    // A tile that is new to a layer of walls will be read as those on it are.
    if (foreign && !m_uses[layer].contains(code) &&
        m_map.choices[*foreign].basis <= TileChoice::Basis::Guessed && (!tile || *tile == m_stacks.blank()) &&
        source().layers[layer].suggests)
        tile = source().layers[layer].suggests;
    return tile == m_stacks.blank() ? std::nullopt : tile;
}

bool MapHabits::isKnown(int layer, std::uint32_t code) const
{
    const auto foreign = foreignTileOf(layer, code);
    return code == 0 || meaningOf(layer, code) ||
           (foreign && m_map.choices[*foreign].basis != TileChoice::Basis::None);
}

bool MapHabits::isPictured(int layer, std::uint32_t code) const
{
    const auto foreign = foreignTileOf(layer, code);
    return source().layers[layer].isVisible && foreign && !m_map.file().tiles()[*foreign].sprite.empty();
}

bool MapHabits::isWallArt(int layer, Cell cell) const
{
    const std::uint32_t code = m_codes[layer][cell];
    if (code == 0 || meaningOf(layer, code) || !m_stacks.isSolid(m_level[cell]))
        return false;
    const CodeUses& uses = m_uses[layer].at(code);
    const bool isCalledFloor = m_map.choices[uses.tile].basis == TileChoice::Basis::Named &&
                               !m_map.file().tiles()[uses.tile].name.empty();
    // A rare kind of ground may happen to lie under walls alone.
    const bool liesUnderWall = std::ranges::any_of(m_tileLayers, [&](int above) {
        return above > layer && meaningOf(above, m_codes[above][cell]) &&
               isPictured(above, m_codes[above][cell]);
    });
    return !isCalledFloor && 4 * uses.onWalls >= 3 * uses.all &&
           (!liesUnderWall || (uses.all >= 4 && uses.onWalls == uses.all));
}

void MapHabits::findGround()
{
    const std::vector<Cell> floor = m_level.find(m_stacks.blank());
    m_ground.resize(m_codes.size());
    for (const int layer : m_tileLayers) {
        std::map<std::uint32_t, int> uses;
        for (const Cell cell : floor)
            ++uses[m_codes[layer][cell]];
        const int bare = uses[0];
        uses.erase(0);
        if (!uses.empty() && 2 * bare <= std::ssize(floor))
            m_ground[layer] = {mostUsedFirst(uses).front(), 4 * bare <= std::ssize(floor)};
    }
}

void MapHabits::findBrushes()
{
    std::vector<std::map<Brush, int>> uses(m_game.tileCount());
    for (const int layer : m_tileLayers) {
        for (const auto& [code, counts] : m_uses[layer]) {
            if (const auto tile = meaningOf(layer, code))
                uses[*tile][{layer, code}] = counts.all;
        }
    }
    // One model is enough for each layer, and a plain one is best.
    std::map<std::pair<Tile, int>, Brush> models;
    const auto plainness = [this](int object) {
        return std::pair(source().objects[object].isStretchy, -std::ssize(m_objects[object].cells));
    };
    for (int i = 0; i < std::ssize(m_objects); ++i) {
        if (const Object& object = m_objects[i]; object.tile) {
            Brush& brush =
                models.try_emplace({*object.tile, object.layer}, Brush{object.layer, 0, i}).first->second;
            brush.model = plainness(i) > plainness(*brush.model) ? i : *brush.model;
        }
    }
    for (const Object& object : m_objects) {
        if (object.tile)
            uses[*object.tile][models.at({*object.tile, object.layer})] +=
                static_cast<int>(object.cells.size());
    }
    m_brushes.resize(uses.size());
    std::ranges::transform(uses, m_brushes.begin(), mostUsedFirst<Brush>);

    std::vector<std::vector<Brush>> unused(uses.size());
    for (const auto least :
         {TileChoice::Basis::Chosen, TileChoice::Basis::Named, TileChoice::Basis::Guessed}) {
        for (int i = 1; i < std::ssize(m_map.choices); ++i) {
            const auto& [tile, basis] = m_map.choices[i];
            if (!tile || basis != least || !m_brushes[*tile].empty() || !unused[*tile].empty() ||
                m_map.file().tiles()[i].likely)
                continue;
            if (const auto brush = brushForUnused(i, *tile))
                unused[*tile].push_back(*brush);
        }
    }
    for (size_t tile = 0; tile < unused.size(); ++tile)
        std::ranges::move(unused[tile], std::back_inserter(m_brushes[tile]));
}

/// It goes where the map has things of its kind.
std::optional<MapHabits::Brush> MapHabits::brushForUnused(int foreign, Tile tile) const
{
    const ForeignTile& unused = m_map.file().tiles()[foreign];
    const std::vector<ForeignLayer>& layers = source().layers;
    const auto fits = [&](int layer) {
        const bool takesIt = layers[layer].holdsObjects || (unused.code != 0 && !m_codes[layer].empty());
        return takesIt && layers[layer].use != LayerUse::Skip &&
               (unused.layer.empty() || unused.layer == layers[layer].name) &&
               (layers[layer].use != LayerUse::Walls || m_stacks.isSolid(tile));
    };
    std::vector<int> candidates;
    for (Tile other = 0; other < m_game.tileCount(); ++other) {
        for (const Brush& brush : m_brushes[other]) {
            if (m_game.info().tiles[other].kind == m_game.info().tiles[tile].kind)
                candidates.push_back(brush.layer);
        }
    }
    std::vector<int> visible;
    std::ranges::copy_if(m_tileLayers, std::back_inserter(visible),
                         [&layers](int layer) { return layers[layer].isVisible; });
    if (tile != m_stacks.blank())
        std::ranges::reverse(visible);
    std::ranges::copy(visible, std::back_inserter(candidates));
    for (int layer = static_cast<int>(layers.size()) - 1; layer >= 0; --layer)
        candidates.push_back(layer);
    const auto layer = std::ranges::find_if(candidates, fits);
    if (layer == candidates.end())
        return std::nullopt;
    return layers[*layer].holdsObjects ? Brush{.layer = *layer, .newcomer = foreign}
                                       : Brush{*layer, unused.code};
}

std::vector<MapHabits::Brush> MapHabits::recipeAt(Cell cell) const
{
    std::vector<Brush> recipe;
    for (const int layer : m_tileLayers) {
        if (meaningOf(layer, m_codes[layer][cell]) == m_level[cell] || isWallArt(layer, cell))
            recipe.push_back({layer, m_codes[layer][cell]});
    }
    for (const Brush& brush : m_brushes[m_level[cell]]) {
        const auto isOnItsLayer = [&](int object) {
            return m_objects[object].layer == brush.layer && m_objects[object].tile == m_level[cell];
        };
        if (brush.model && std::ranges::any_of(m_objectsAt[cell], isOnItsLayer))
            recipe.push_back(brush);
    }
    return recipe;
}

std::optional<std::vector<MapHabits::Brush>> MapHabits::wallRecipeNear(Tile tile, Cell cell) const
{
    constexpr int enough = 6;
    std::map<int, int> votes;
    int seen = 0;
    for (int reach = 1; reach <= m_level.size().longestSide() && seen < enough; ++reach) {
        for (int y = -reach; y <= reach; ++y) {
            for (int x = -reach; x <= reach; x += std::abs(y) == reach ? 1 : 2 * reach) {
                if (const Cell near = cell + Cell{x, y}; m_level.contains(near) && m_level[near] == tile) {
                    votes[m_recipeAt[near]] += reach == 1 ? enough : 1;
                    ++seen;
                }
            }
        }
    }
    // A part of a house is no wall to go on with.
    const auto rank = [this](const auto& vote) {
        const int uses = m_recipes[vote.first].second;
        return std::tuple(std::min(uses, 3), vote.second, uses);
    };
    if (votes.empty())
        return std::nullopt;
    const std::vector<Brush>& nearest = m_recipes[std::ranges::max_element(votes, {}, rank)->first].first;
    const bool joinsUp = std::ranges::any_of(nearest, [&](const Brush& brush) {
        return brush.code != 0 && styleOf(brush.layer, tile).knows(brush.code);
    });
    return joinsUp || !m_wholeThings.contains(tile) ? nearest : m_recipes[m_wholeThings.at(tile)].first;
}

std::optional<int> MapHabits::layerForObjects() const
{
    const auto piece = std::ranges::find_if(
        m_objects, [this](const Object& object) { return object.tile && m_stacks.isPiece(*object.tile); });
    if (piece != m_objects.end())
        return piece->layer;
    for (int layer = static_cast<int>(source().layers.size()) - 1; layer >= 0; --layer) {
        if (source().layers[layer].holdsObjects && source().layers[layer].use == LayerUse::Tiles)
            return layer;
    }
    return std::nullopt;
}

bool MapHabits::canWrite(Tile tile) const
{
    const std::vector<Tile> parts = m_stacks.partsOf(tile);
    return !m_brushes[tile].empty() || m_map.choices[ForeignFile::empty].tile == tile ||
           (!m_stacks.isPiece(tile) && std::ranges::count(m_level.cells(), tile) > 0) ||
           (!parts.empty() && std::ranges::all_of(parts, [this](Tile part) { return canWrite(part); }));
}

NeighbourStyle::Cells MapHabits::alikeIn(const Level& level, Tile tile) const
{
    NeighbourStyle::Cells isAlike(level.size());
    for (int i = 0; i < level.area(); ++i)
        isAlike[i] = (tile == m_stacks.blank() ? !m_stacks.isSolid(level[i]) : level[i] == tile) ? 1 : 0;
    return isAlike;
}

const NeighbourStyle& MapHabits::styleOf(int layer, Tile tile) const
{
    if (const auto known = m_styles.find({layer, tile}); known != m_styles.end())
        return known->second;
    const NeighbourStyle::Cells isAlike = alikeIn(m_level, tile);
    std::vector<Cell> samples = isAlike.find(1);
    std::erase_if(samples,
                  [&](Cell cell) { return meaningOf(layer, m_codes[layer][cell]).value_or(tile) != tile; });
    return m_styles.try_emplace({layer, tile}, m_codes[layer], isAlike, samples, m_terrains).first->second;
}

} // namespace tilewright

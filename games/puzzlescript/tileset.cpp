#include "games/puzzlescript/tileset.h"

#include "core/error.h"
#include "core/sprite.h"
#include "core/text.h"
#include "games/puzzlescript/terrain.h"

#include <algorithm>
#include <numeric>
#include <set>

namespace tilewright::puzzlescript {
namespace {

using Objects = std::vector<ObjectId>;

void addBackgroundGlyph(Program& program, const std::string& file)
{
    if (std::ranges::any_of(program.glyphs,
                            [&](const Glyph& glyph) { return isBareBackground(program, glyph); }))
        return;
    for (const char symbol : std::string_view("._-~,'`:0123456789")) {
        if (program.shortNames.find(symbol) == std::string::npos) {
            program.glyphs.push_back({{symbol}, {}, {program.backgrounds.front()}});
            return;
        }
    }
    throw InputError("{}: the legend needs a character for the bare background", file);
}

Objects difference(const Objects& all, const Objects& taken)
{
    Objects rest;
    std::ranges::set_difference(all, taken, std::back_inserter(rest));
    return rest;
}

std::string namesOf(const Program& program, const Objects& objects)
{
    std::vector<std::string> names;
    names.reserve(objects.size());
    for (const ObjectId object : objects)
        names.push_back(program.objects[object].name);
    return join(names, " and ");
}

/// Splits a set of objects into other sets that tiles hold, as far as that goes.
std::vector<Objects> partsOf(const Objects& whole, const std::set<Objects>& known)
{
    for (const Objects& part : known) {
        const Objects rest = difference(whole, part);
        if (rest.size() + part.size() == whole.size() && known.contains(rest)) {
            std::vector<Objects> parts = partsOf(part, known);
            std::ranges::move(partsOf(rest, known), std::back_inserter(parts));
            return parts;
        }
    }
    return {whole};
}

} // namespace

TileSet::TileSet(Program& program, const std::string& file)
{
    addBackgroundGlyph(program, file);
    const Terrain terrain(program);
    m_glyphs.resize(program.glyphs.size());
    std::iota(m_glyphs.begin(), m_glyphs.end(), 0);
    // Only the first tiles fit in a mask. Where that is all of them, an edit to a level must not reorder
    // them.
    const bool hasMany = std::ssize(m_glyphs) > maxTiles;
    std::ranges::stable_sort(m_glyphs, {}, [&](int glyph) {
        return std::tuple{glyph != terrain.floor, glyph != terrain.wall, hasMany ? -terrain.uses[glyph] : 0};
    });

    m_tiles.resize(m_glyphs.size());
    if (std::ssize(m_glyphs) > mostTilesOfAnyGame) {
        if (terrain.uses[m_glyphs[mostTilesOfAnyGame]] > 0)
            throw InputError("{}: the levels use more than the limit of {} glyphs", file, mostTilesOfAnyGame);
        program.warnings.push_back(
            fmt::format("{}: there is room for {} glyphs, so {} that no level uses cannot be drawn with",
                        file, mostTilesOfAnyGame, m_glyphs.size() - mostTilesOfAnyGame));
        m_glyphs.resize(mostTilesOfAnyGame);
    }
    std::vector<TileKind> kinds;
    std::vector<bool> isTerrain;
    for (const int glyph : m_glyphs) {
        m_tiles[glyph] = static_cast<Tile>(kinds.size());
        kinds.push_back(terrain.kinds[glyph]);
        isTerrain.push_back(terrain.isTerrain[glyph]);
        m_isTrim.push_back(terrain.isTrim[glyph]);
    }
    for (const Screen& screen : program.screens) {
        if (!screen.cells.empty())
            m_levels.push_back(levelOf(screen.cells));
    }
    describeTiles(program, kinds);
    splitIntoPieces(program, isTerrain);
}

void TileSet::describeTiles(const Program& program, const std::vector<TileKind>& kinds)
{
    const int backLayer = program.layerOf(program.backgrounds.front());
    const auto backgroundIn = [&](const Glyph& glyph, ObjectId otherwise) {
        const auto found =
            std::ranges::find(glyph.objects, backLayer, [&](ObjectId each) { return program.layerOf(each); });
        return found == glyph.objects.end() ? otherwise : *found;
    };
    const ObjectId usual = backgroundIn(program.glyphs[m_glyphs[floor]], program.backgrounds.front());
    std::set<std::string> names;
    for (const int index : m_glyphs) {
        const Glyph& glyph = program.glyphs[index];
        TileInfo info{.name = capitalised(namesOf(program, glyph.objects)),
                      .kind = kinds[m_infos.size()],
                      .sprites = {program.prelude.backgroundColour}};
        // Other editors' files know a tile by its name.
        if (!names.insert(lowerCase(info.name)).second)
            info.name += " " + glyph.text;
        if (glyph.text.size() == 1) {
            info.symbol = glyph.text.front();
            info.aliases = glyph.otherCase.size() == 1 ? glyph.otherCase : "";
        } else {
            info.symbol = '\0';
            info.wideSymbols = {glyph.text, glyph.otherCase.empty() ? glyph.text : glyph.otherCase};
        }
        Objects drawn = glyph.objects;
        if (backgroundIn(glyph, 0) == 0)
            drawn.push_back(usual);
        std::ranges::sort(drawn, {}, [&](ObjectId object) { return program.layerOf(object); });
        for (const ObjectId object : drawn)
            info.sprites.push_back(spriteOf(program.objects[object]));
        m_infos.push_back(std::move(info));
        m_hasPlayer.push_back(holdsPlayer(program, glyph));
    }
}

void TileSet::splitIntoPieces(const Program& program, const std::vector<bool>& isTerrain)
{
    // Most glyphs leave the usual background unsaid, so it is left out of all.
    const Glyph& bare = program.glyphs[m_glyphs[floor]];
    std::vector<Objects> contents;
    for (const int glyph : m_glyphs) {
        Objects& objects = contents.emplace_back(program.glyphs[glyph].objects);
        std::ranges::sort(objects);
        std::erase(objects,
                   isBareBackground(program, bare) ? bare.objects.front() : program.backgrounds.front());
    }
    std::vector<Objects> loads;
    m_makeups.resize(count());
    for (int tile = 0; tile < count(); ++tile) {
        Tile ground = isTerrain[tile] ? static_cast<Tile>(tile) : floor;
        for (int under = 0; under < count() && !isTerrain[tile]; ++under) {
            if (isTerrain[under] && std::ranges::includes(contents[tile], contents[under]) &&
                (contents[under].size() > contents[ground].size() ||
                 !std::ranges::includes(contents[tile], contents[ground])))
                ground = static_cast<Tile>(under);
        }
        m_makeups[tile].ground = ground;
        loads.push_back(difference(contents[tile], contents[m_makeups[tile].ground]));
    }
    std::set<Objects> known(loads.begin(), loads.end());
    known.erase(Objects());
    std::map<Objects, Piece> pieces;
    for (int tile = 0; tile < count(); ++tile) {
        for (const Objects& part :
             loads[tile].empty() ? std::vector<Objects>() : partsOf(loads[tile], known)) {
            const auto [entry, isNew] = pieces.emplace(part, pieceKinds());
            if (isNew)
                m_pieceNames.push_back(namesOf(program, part));
            m_makeups[tile].pieces.push_back(entry->second);
        }
        std::ranges::sort(m_makeups[tile].pieces);
        m_byMakeup.emplace(m_makeups[tile], static_cast<Tile>(tile));
    }
}

Level TileSet::levelOf(const Grid<int>& cells) const
{
    Level level(cells.size());
    for (int i = 0; i < level.area(); ++i)
        level[i] = m_tiles[cells[i]];
    return level;
}

Grid<int> TileSet::cellsOf(const Level& level) const
{
    Grid<int> cells(level.size());
    for (int i = 0; i < level.area(); ++i)
        cells[i] = m_glyphs[level[i]];
    return cells;
}

std::vector<int> TileSet::stockOf(const Level& level) const
{
    std::vector<int> stock(pieceKinds());
    for (const Tile tile : level.cells()) {
        for (const Piece piece : m_makeups[tile].pieces)
            ++stock[piece];
    }
    return stock;
}

std::optional<Tile> TileSet::tileOf(const Makeup& makeup) const
{
    const auto found = m_byMakeup.find(makeup);
    return found == m_byMakeup.end() ? std::nullopt : std::optional(found->second);
}

std::optional<Tile> TileSet::with(Tile tile, Piece piece) const
{
    Makeup makeup = m_makeups[tile];
    makeup.pieces.insert(std::ranges::lower_bound(makeup.pieces, piece), piece);
    return tileOf(makeup);
}

std::optional<Tile> TileSet::without(Tile tile, Piece piece) const
{
    Makeup makeup = m_makeups[tile];
    return std::erase(makeup.pieces, piece) > 0 ? tileOf(makeup) : std::nullopt;
}

std::string spriteOf(const Object& object)
{
    return Sprite{.size = {spriteSide, spriteSide}, .pixels = {object.pixels.begin(), object.pixels.end()}}
        .text();
}

} // namespace tilewright::puzzlescript

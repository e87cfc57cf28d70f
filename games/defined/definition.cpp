#include "games/defined/definition.h"

#include "core/io/settings.h"
#include "core/text.h"

namespace tilewright::defined {
namespace {

TileMask tilesInWord(const Definition& definition, const Settings& word)
{
    const std::string text = word.text();
    const std::vector<TileInfo>& tiles = definition.info.tiles;
    TileMask mask = 0;
    for (Tile tile = 0; tile < tiles.size() && text.size() > 1; ++tile)
        mask |= definition.tiles[tile].singular == lowerCase(text) ? maskOf(tile) : 0;
    if (mask != 0)
        return mask;
    for (const char symbol : text) {
        const auto found = std::ranges::find(tiles, symbol, &TileInfo::symbol);
        if (found == tiles.end()) {
            std::vector<std::string> known;
            for (size_t i = 0; i < tiles.size(); ++i)
                known.insert(known.end(), {std::string{tiles[i].symbol}, definition.tiles[i].singular});
            word.fail(unknownName("tile", text, known));
        }
        mask |= maskOf(static_cast<Tile>(found - tiles.begin()));
    }
    return mask;
}

} // namespace

TileMask Definition::tilesWith(Role role) const
{
    TileMask mask = 0;
    for (Tile tile = 0; tile < tiles.size(); ++tile)
        mask |= tiles[tile].role == role ? maskOf(tile) : 0;
    return mask;
}

TileMask Definition::withThoseOn(TileMask grounds) const
{
    TileMask mask = grounds;
    for (Tile tile = 0; tile < tiles.size(); ++tile)
        mask |= holds(grounds, tiles[tile].ground) ? maskOf(tile) : 0;
    return mask;
}

TileGroup Definition::groupOf(TileMask mask) const
{
    TileGroup group;
    for (Tile tile = 0; tile < tiles.size(); ++tile) {
        if (!holds(mask, tile))
            continue;
        group.tiles.push_back(tile);
        // "Crate or crate on target" would say no more than "crate".
        const TileRules& first = tiles[group.tiles.front()];
        if (group.tiles.size() > 1 && tiles[tile].singular.find(first.singular) != std::string::npos)
            continue;
        const char* const separator = group.singular.empty() ? "" : " or ";
        group.singular += separator + tiles[tile].singular;
        group.plural += separator + tiles[tile].plural;
    }
    return group;
}

TileMask Definition::tilesNamed(const Settings& setting) const
{
    TileMask mask = 0;
    for (const Settings& word : setting.isList() ? setting.items() : std::vector{setting})
        mask |= tilesInWord(*this, word);
    if (mask == 0)
        setting.fail("expected at least one tile");
    return mask;
}

} // namespace tilewright::defined

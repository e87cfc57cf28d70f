#include "core/packs/mechanics.h"

#include <algorithm>

namespace tilewright {
namespace {

/// A game's author has shown the order: each level may add to those before it.
std::vector<TileMask> mechanicsOfOwnLevels(const Game& game)
{
    std::vector<TileMask> mechanics;
    TileMask known = ~game.tilesOf(TileKind::Object) | tilesPresentIn(game.info().ownLevels.front());
    for (const Level& level : game.info().ownLevels) {
        if (const TileMask fresh = tilesPresentIn(level) & ~known; fresh != 0)
            known |= mechanics.emplace_back(fresh);
    }
    return mechanics;
}

std::vector<TileMask> mechanicsOfHints(const Game& game, const CountRules& rules)
{
    const LayoutHints& hints = *game.info().layout;
    TileMask left = hints.pickups | hints.barriers | hints.threats | hints.ladders | hints.extras;
    std::vector<TileMask> mechanics;
    for (Tile tile = 0; tile < game.tileCount(); ++tile) {
        if (!holds(left, tile))
            continue;
        TileMask together = maskOf(tile);
        for (const CountRule& rule : rules) {
            const TileMask linked = maskOfEach(rule.group.tiles) | maskOfEach(rule.balancedBy.tiles);
            together |= !rule.balancedBy.tiles.empty() && holds(linked, tile) ? linked : 0;
        }
        left &= ~together;
        mechanics.push_back(together);
    }
    return mechanics;
}

TileMask tilesSpokenFor(const Game& game, const Request& request)
{
    TileMask tiles = request.needed | request.forbidden;
    for (const Cell cell : request.sketch.lockedCells())
        tiles |= maskOf(request.sketch.level[cell]);
    for (const Target& target : request.targets) {
        if (const auto& counted = game.info().metrics[target.metric].countedTile)
            tiles |= maskOf(*counted);
    }
    return tiles;
}

} // namespace

std::vector<TileMask> mechanicsOf(const Game& game, const Request& request)
{
    const CountRules rules = game.countRules(request.size());
    std::vector<TileMask> offered;
    if (!game.info().ownLevels.empty())
        offered = mechanicsOfOwnLevels(game);
    else if (game.info().layout)
        offered = mechanicsOfHints(game, rules);

    // Where a level must have one of several things, the first of them stays.
    std::ranges::reverse(offered);
    const TileMask spokenFor = tilesSpokenFor(game, request);
    TileMask absent = request.forbidden;
    std::vector<TileMask> mechanics;
    for (const TileMask mechanic : offered) {
        const auto isBroken = [&](const CountRule& rule) {
            return rule.least > 0 && (maskOfEach(rule.group.tiles) & ~(absent | mechanic)) == 0;
        };
        if ((mechanic & spokenFor) == 0 && std::ranges::none_of(rules, isBroken))
            absent |= *mechanics.insert(mechanics.begin(), mechanic);
    }
    return mechanics;
}

TileMask tilesPresentIn(const Level& level)
{
    TileMask tiles = 0;
    for (const Tile tile : level.cells())
        tiles |= maskOf(tile);
    return tiles;
}

} // namespace tilewright

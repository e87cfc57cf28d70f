#include "games/defined/needing.h"

#include "games/defined/search.h"

namespace tilewright::defined {
namespace {

bool isProvenUnwinnable(const Board& board, const SearchOptions& options, const Budget& budget,
                        const std::stop_token& stop)
{
    const SearchResult found = search(board, board.start(), options, budget, stop);
    return !found.solution && !found.gaveUp;
}

} // namespace

TileMask needableTilesOf(const Definition& definition)
{
    // The first tile is the bare ground, which is what is left when another is taken away.
    const TileMask never = maskOf(0) | definition.tilesWith(Role::Hazard);
    return definition.info.hasPlay ? maskOfAll(static_cast<int>(definition.tiles.size())) & ~never : 0;
}

bool isNeeded(const Definition& definition, const Level& playable, Tile tile, const Budget& budget,
              const std::stop_token& stop)
{
    const TileRules& rules = definition.tiles[tile];
    const bool mustAllBeMet = std::ranges::any_of(definition.goals, [tile](const Goal& goal) {
        return goal.kind != Goal::Kind::Reach && holds(goal.tiles, tile);
    });
    if (rules.role == Role::Player || mustAllBeMet)
        return true;
    const bool isDestination =
        std::ranges::any_of(definition.goals, [tile](const Goal& goal) { return holds(goal.tiles, tile); });
    const bool isInTheWay =
        std::ranges::count(std::array{Role::Item, Role::Door, Role::Exit, Role::Target, Role::Marker},
                           rules.role) > 0;
    if (isDestination || isInTheWay) {
        const Board board(definition, playable);
        return isProvenUnwinnable(board, {.alsoAvoided = board.placesOf(maskOf(tile))}, budget, stop);
    }
    const Level without = withTileReplaced(playable, tile, rules.ground == tile ? 0 : rules.ground);
    return isProvenUnwinnable(Board(definition, without), {}, budget, stop);
}

} // namespace tilewright::defined

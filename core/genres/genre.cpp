#include "core/genres/genre.h"

#include "core/genres/frame.h"
#include "core/genres/walking.h"
#include "core/pipeline/localsearch.h"
#include "core/pipeline/mutator.h"

#include <bit>

namespace tilewright {

Level Genre::blankLevel(const Game& game, Size size) const
{
    return Level(size, game.info().blankTile.value_or(game.firstTile(TileKind::Floor)));
}

void Genre::lockShare(Locks& locks, double share, Random& random) const
{
    std::vector<Cell> cells = locks.find(Lock::Free);
    random.shuffle(cells);
    cells.resize(static_cast<size_t>(share * static_cast<double>(cells.size())));
    for (const Cell cell : cells)
        locks[cell] = Lock::Locked;
}

Tile Genre::standInFor(const Game& game, Tile tile, TileMask allowed, Cell /*cell*/) const
{
    const TileMask walls = game.tilesOf(TileKind::Solid);
    for (const TileMask choice : {holds(walls, tile) ? walls : 0, game.tilesOf(TileKind::Floor), walls}) {
        if ((choice & allowed) != 0)
            return static_cast<Tile>(std::countr_zero(choice & allowed));
    }
    return static_cast<Tile>(std::countr_zero(allowed));
}

std::optional<CheckedLevel> Genre::tune(const CheckedLevel& start, const Tuning& tuning) const
{
    constexpr WorkLimit annealingLimit{500, 800'000};
    tuning.verifier.allow(annealingLimit);
    return tilewright::tune(start, tuning.locks, tuning.targets, tuning.verifier, tuning.random);
}

Genre::Edits Genre::edits(const Game& game, const Locks& locks, const Targets& /*targets*/,
                          Random& random) const
{
    return [mutator = Mutator(game, locks, random)](const Level& current, const Analysis& /*best*/) mutable {
        return mutator.vary(current);
    };
}

Sketch Genre::framedLike(const Game& game, const Request& request, std::span<const Example> examples) const
{
    Sketch sketch = withMarkersKept(game, request);
    pinOuterWall(game, examples, sketch);
    return sketch;
}

Projection Genre::project(const Level& example, Size size, Random& /*random*/) const
{
    return Projection::scaling(example.size(), size);
}

const PlayStyle& Genre::playStyle() const
{
    return walking();
}

bool Genre::canPlay(const Game& game, const Level& level) const
{
    return game.info().hasPlay && !checkCounts(game.countRules(level.size()), level);
}

} // namespace tilewright

#pragma once

#include "games/sokoban/sokoban.h"
#include "tests/support/support.h"

namespace tilewright::tests {

/// A Sokoban level with its crates away from the edge, where random levels seldom have them all, so that the
/// search has work to do.
inline Level crowdedLevel(Size size, int crates, Random& random)
{
    using namespace sokoban;
    for (;;) {
        Level level(size);
        const auto anywhere = [&] { return random.below(size.area()); };
        for (int i = random.below(size.height); i > 0; --i)
            level[anywhere()] = Wall;
        for (int i = 0; i < crates; ++i)
            level[anywhere()] = Goal;
        for (int i = 0; i < crates; ++i) {
            Tile& tile = level[Cell{random.between(1, size.width - 2),
                                    size.height < 3 ? 0 : random.between(1, size.height - 2)}];
            tile = hasGoal(tile) ? CrateOnGoal : Crate;
        }
        Tile& start = level[anywhere()];
        start = hasGoal(start) ? PlayerOnGoal : Player;
        if (!checkCounts(gameNamed("sokoban").countRules(size), level))
            return level;
    }
}

} // namespace tilewright::tests

#pragma once

#include "core/craft/positions.h"
#include "core/game.h"

namespace tilewright {

inline constexpr Range difficultyBounds{0, 100};

/// Adds the metric `difficulty` after the others, unless the game has one of that name. The game must then
/// override Game::positions().
GameInfo withDifficulty(GameInfo info);

/// What makes a level hard, in terms that suit any game of moves. docs/craft.md explains them.
struct Hardships
{
    /// Changes from one move to another in the solution.
    int turns = 0;
    /// The positions that a search tries if it always goes on from the one that seems nearest to a win.
    int greedyEffort = 0;
    /// The moves off the solution after which no win is found.
    int traps = 0;
    /// Of the positions nearest to the solution, those from which a win is found, and the others.
    int alive = 0;
    int dead = 0;

    double deadShare() const { return static_cast<double>(dead) / std::max(1, alive + dead); }
    /// What `difficulty` is a weighted sum of.
    std::array<double, 4> terms() const;
};

Hardships hardshipsOf(const Positions& positions, std::string_view solution);
/// A whole number within difficultyBounds.
double difficultyOf(const Hardships& hardships);

/// How often the solution turns away from where the win seems to be.
int setbacksOf(const Positions& positions, std::string_view solution);

} // namespace tilewright

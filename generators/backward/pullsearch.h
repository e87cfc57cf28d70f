#pragma once

#include "core/random.h"
#include "core/sketch.h"

namespace tilewright::backward {

/// A position that pulling has reached, and so can be solved.
struct PulledLevel
{
    Level level;
    /// Those of the way back that was found. A shortest solution may need fewer.
    int pushes = 0;
    int moves = 0;
};

/// Starts with a crate on each goal of the room, and pulls them away by a beam search that favours changing
/// between crates. Gives the best position after each number of pulls, among those that agree with the
/// sketch's locks and have had every crate moved.
std::vector<PulledLevel> pullFromGoals(const Level& room, const Sketch& sketch, int mostPulls,
                                       Random& random);

} // namespace tilewright::backward

#pragma once

#include "core/parameter.h"
#include "core/sketch.h"
#include "core/target.h"

namespace tilewright {

/// What the designer asks for. The sketch gives the size; its free cells matter only to `likeness`.
struct Request
{
    Sketch sketch;
    Targets targets;
    int count = 1;
    std::uint64_t seed = 0;
    Parameters parameters;
    /// The share of the sketch's free cells that each candidate starts by keeping, for "more like this".
    double likeness = 0;
    /// Exactly `count` single samples with their verdicts: no retry, search, filter or repair.
    bool raw = false;
    /// Multiplies the work that the pipeline spends before it settles for less than was asked.
    double effort = 1;
    /// Whether each level comes with the stages of its making, from methods that can show them.
    bool withStages = false;
    /// Tiles that no level may have.
    TileMask forbidden = 0;
    /// Tiles without each of which a level must be impossible to win. They count as targets do.
    TileMask needed = 0;
    /// Whether puzzles are cleared of what plays no part. Raw samples never are.
    bool tidy = true;
    /// If it is more than `count`, so many levels are made, and the most varied of them are delivered.
    int pool = 0;
    /// Lines of the game's rules, which are needed as those tiles are.
    std::vector<int> neededRules;

    bool isRestricted() const { return forbidden != 0 || needed != 0 || !neededRules.empty(); }
    Size size() const { return sketch.size(); }
};

} // namespace tilewright

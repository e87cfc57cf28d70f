#pragma once

#include "core/generator.h"

namespace tilewright {

struct Repair
{
    /// The repaired level or, if none was found, the original with its verdict.
    CheckedLevel result;
    std::vector<Cell> changed;
    /// Why no repair was found. Empty if the result is playable.
    std::string failure;
};

/// Makes an unplayable level playable with as few changes as it can find outside the locks. If one change is
/// enough and the level is small enough to try them all, it finds that. A cancelled search returns its best
/// so far.
Repair repairLevel(const Game& game, const Sketch& sketch, std::uint64_t seed,
                   const ExecutionContext& execution);

/// Clears a playable puzzle of what plays no part, outside the locks. The failure says what is left, or why
/// the level was left alone. Throws InputError for a game whose levels are not tidied.
Repair tidyLevel(const Game& game, const Sketch& sketch, std::stop_token stop);

} // namespace tilewright

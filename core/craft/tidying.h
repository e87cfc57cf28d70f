#pragma once

#include "core/craft/craft.h"
#include "core/pipeline/verifier.h"

namespace tilewright {

struct Tidied
{
    /// Always playable.
    CheckedLevel result;
    /// What could not be cleared away.
    Clutter left;
};

/// Walls up what is sealed, removes what is idle and smooths speckle, outside the locks. The solver approves
/// each edit, within the verifier's limit. Where there is a choice, the solution keeps its length.
Tidied tidyPuzzle(CheckedLevel playable, const Locks& locks, Verifier& verifier);

} // namespace tilewright

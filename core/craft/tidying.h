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

/// What tidying must respect.
struct TidyingRules
{
    const Locks& locks;
    /// Smoothing takes the level no further from these.
    Targets targets;
    /// Whether bare ground beyond the level's own wall stays, as a designer who drew it so would want.
    bool keepsOutside = true;
};

/// Walls up what is sealed, removes what is idle and smooths speckle, outside the locks. The solver approves
/// each edit, within the verifier's limit. Where there is a choice, the solution keeps its length.
Tidied tidyPuzzle(CheckedLevel playable, const TidyingRules& rules, Verifier& verifier);

} // namespace tilewright

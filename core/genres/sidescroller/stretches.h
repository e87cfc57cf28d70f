#pragma once

#include "core/generator.h"
#include "core/pipeline/verifier.h"

namespace tilewright {

/// Locks random stretches that make up about this share of the width.
void lockStretches(Locks& locks, double share, Random& random);

/// The playable level nearest to the targets that is found by having stretches of `start` proposed anew,
/// and by the game's own small edits.
CheckedLevel tuneByRedrawing(CheckedLevel start, const Locks& locks, const Targets& targets,
                             const Proposer& proposer, Verifier& verifier, Random& random);

} // namespace tilewright

#pragma once

#include "core/pipeline/verifier.h"
#include "core/random.h"
#include "core/sketch.h"
#include "core/target.h"

namespace tilewright {

// Searches among a level's neighbours, guided by the solver. Each runs until the verifier's work limit is
// reached, and never changes a locked cell.

/// A playable level a few edits away from one that is not, if one is found.
std::optional<CheckedLevel> mend(const CheckedLevel& broken, const Locks& locks, Verifier& verifier,
                                 Random& random);

/// The same by random edits alone, which favour the cells at fault.
std::optional<CheckedLevel> mendByRandomEdits(const CheckedLevel& broken, const Locks& locks,
                                              Verifier& verifier, Random& random);

/// The playable level nearest to the targets that simulated annealing finds, starting from a playable one.
CheckedLevel tune(CheckedLevel start, const Locks& locks, const Targets& targets, Verifier& verifier,
                  Random& random);

} // namespace tilewright

#pragma once

#include "core/generator.h"
#include "generators/patterns/wave.h"

namespace tilewright::patterns {

/// The wave of a request, with its locks as constraints. Throws Unsatisfiable, with the locks that are in
/// conflict, if the patterns cannot fill the size or meet the locks.
Wave lockedWave(const Game& game, const PatternSet& patterns, const Request& request,
                const std::stop_token& stop);

/// Adds the locks of one order, and leaves out any that contradicts those before it.
void addLocks(Wave& wave, const Sketch& sketch);

} // namespace tilewright::patterns

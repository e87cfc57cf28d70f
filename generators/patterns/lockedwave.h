#pragma once

#include "core/generator.h"
#include "generators/patterns/wave.h"

namespace tilewright::patterns {

/// The patterns of a generator's examples, and the wave of a request with its locks as constraints.
struct LockedWave
{
    /// Throws Unsatisfiable, with the locks that are in conflict, if the patterns cannot fill the size or
    /// meet the locks. Markers may stand where the examples have none: they then count as floor.
    static LockedWave of(const Generator& generator, const Request& request, int side, bool edges,
                         const std::stop_token& stop);

    std::unique_ptr<const PatternSet> patterns;
    Wave wave;
};

/// Adds the locks of one sample, and leaves out any that contradicts those before it.
void addLocks(Wave& wave, const Sketch& sketch);

} // namespace tilewright::patterns

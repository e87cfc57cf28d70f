#pragma once

#include "core/random.h"
#include "generators/patterns/wave.h"

#include <stop_token>

namespace tilewright::patterns {

struct Collapse
{
    enum class End { Done, Impossible, OutOfSteps };

    End end = End::Done;
    /// The cell round which the most contradictions arose.
    Cell trouble;
};

/// Narrows every window to one pattern: the one with the fewest left goes next, and draws by how often each
/// occurs in the examples. It backtracks from contradictions. `effort` multiplies the work that it may do.
Collapse collapse(Wave& wave, double effort, Random& random, const std::stop_token& stop);

} // namespace tilewright::patterns

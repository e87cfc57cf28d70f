#pragma once

#include "core/pipeline/pipeline.h"

namespace tilewright {

enum class CurveShape { Steady, SlowStart, FastStart, Waves };

/// How one metric should change through a pack of levels.
struct DifficultyCurve
{
    int metric = 0;
    double first = 0;
    double last = 0;
    CurveShape shape = CurveShape::Steady;
    int levels = 1;

    /// The target for one level. The first and the last get exactly `first` and `last`.
    Target targetAt(const Game& game, int index) const;
};

struct PackLevel
{
    /// Its place on the curve.
    int index = 0;
    Suggestion suggestion;
    Target target;
    std::uint64_t seed = 0;
};

/// Kept for release 0.1; buildPack() makes better packs.
/// Makes distinct levels along the curve, each as `base` asks otherwise, and hands them over as they come. A
/// level for which nothing playable is found is left out. Throws InputError if the curve's values are
/// impossible.
void generatePack(const Generator& generator, const Request& base, const DifficultyCurve& curve,
                  const ExecutionContext& execution, const std::function<void(const PackLevel&)>& deliver);

} // namespace tilewright

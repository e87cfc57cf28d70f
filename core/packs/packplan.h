#pragma once

#include "core/pipeline/pack.h"

#include <map>

namespace tilewright {

/// What a pack of levels should be like.
struct PackPlan
{
    /// What every level keeps to. Its count is the number of levels, and its size that of the last. A target
    /// on the metric that rises bounds the curve.
    Request request;
    CurveShape shape = CurveShape::Steady;
    /// What rises. By default it is hardnessMetric().
    std::optional<int> metric;
    /// The values of the first and the last level. By default they are what the generator reaches.
    std::optional<std::array<double, 2>> ends;
    /// The size from which levels grow.
    std::optional<Size> firstSize;
    /// Metrics that go evenly from the low end of their range to the high one, such as the number of crates.
    Targets growing;
    /// Whether the game's mechanics come in one at a time.
    bool teaches = true;
    /// Levels that stay, by their places.
    std::map<int, Suggestion> pinned;
    /// Levels whose plans must not come again.
    std::vector<Suggestion> rejected;
};

struct Pack
{
    DifficultyCurve curve;
    /// In order. A place for which nothing was found is left out.
    std::vector<PackLevel> levels;
    /// Why it is not all that was asked for. Empty if it is.
    std::string shortfall;
};

/// Draws more levels than it needs, and chooses those that follow the curve best. No two have one plan.
/// `onDraft` is shown the best pack so far, which is also what a cancelled run returns. One seed gives the
/// same pack on any number of threads. Throws InputError for an impossible plan.
Pack buildPack(const Generator& generator, const PackPlan& plan, const ExecutionContext& execution,
               const std::function<void(const Pack&)>& onDraft = {});

} // namespace tilewright

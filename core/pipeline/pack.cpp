#include "core/pipeline/pack.h"

#include <numbers>
#include <unordered_set>

namespace tilewright {

Target DifficultyCurve::targetAt(const Game& game, int index) const
{
    constexpr double waves = 3;
    constexpr double waveDepth = 0.2;

    double position = levels > 1 ? static_cast<double>(index) / (levels - 1) : 0;
    if (shape == CurveShape::SlowStart)
        position *= position;
    else if (shape == CurveShape::FastStart)
        position *= 2 - position;
    else if (shape == CurveShape::Waves)
        position += waveDepth * std::sin(2 * std::numbers::pi * waves * position) *
                    std::sin(std::numbers::pi * position);
    const double value = std::lerp(first, last, std::clamp(position, 0.0, 1.0));
    const double rounded = game.info().metrics[metric].whole ? std::round(value) : value;
    return {metric, {rounded, rounded}};
}

void generatePack(const Generator& generator, const Request& base, const DifficultyCurve& curve,
                  const ExecutionContext& execution, const std::function<void(const PackLevel&)>& deliver)
{
    // Spares, in case a level is in the pack already.
    constexpr int choices = 3;

    for (const int end : {0, curve.levels - 1})
        validateTargets(generator.game(), base.size(), {curve.targetAt(generator.game(), end)});
    std::unordered_set<std::uint64_t> used;
    for (int index = 0; index < curve.levels; ++index) {
        Request request = base;
        std::erase_if(request.targets, [&curve](const Target& each) { return each.metric == curve.metric; });
        request.targets.insert(request.targets.begin(), curve.targetAt(generator.game(), index));
        request.count = choices;
        request.seed = base.seed + index;
        const Suggestions found = suggest(generator, request, execution);
        if (execution.stop.stop_requested())
            return;
        const auto fresh = std::ranges::find_if(found.levels, [&](const Suggestion& each) {
            return used.insert(fingerprint(each.level)).second;
        });
        if (fresh != found.levels.end())
            deliver({index, *fresh, request.targets[0], request.seed});
    }
}

} // namespace tilewright

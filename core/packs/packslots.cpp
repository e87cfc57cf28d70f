#include "core/packs/packslots.h"

#include "core/error.h"
#include "core/genres/genre.h"
#include "core/packs/mechanics.h"

#include <algorithm>
#include <cmath>

namespace tilewright {
namespace {

Sketch sketchAt(const Game& game, const PackPlan& plan, double progress)
{
    const Size last = plan.request.size();
    const Size first = plan.firstSize.value_or(last);
    if (first == last)
        return plan.request.sketch;
    if (!plan.request.sketch.lockedCells().empty() || plan.request.likeness > 0)
        throw InputError("levels that are built on a sketch have its size, so they cannot grow");
    const Size step = game.genre().sizeStep(game);
    const auto side = [progress](int from, int to, int unit) {
        return from + unit * static_cast<int>(std::lround(progress * (to - from) / unit));
    };
    return Sketch(
        Size{side(first.width, last.width, step.width), side(first.height, last.height, step.height)});
}

} // namespace

std::vector<PackSlot> slotsOf(const Game& game, const PackPlan& plan)
{
    const int count = plan.request.count;
    std::vector<PackSlot> slots(count, {plan.request});
    for (int i = 0; i < count; ++i) {
        const double progress = count > 1 ? static_cast<double>(i) / (count - 1) : 1;
        Request& request = slots[i].request;
        request.sketch = sketchAt(game, plan, progress);
        if (const auto problem = game.sizeProblem(request.size()))
            throw InputError("{}", *problem);
        for (const auto& [metric, range] : plan.growing) {
            const double value = std::round(std::lerp(range.low, range.high, progress));
            request.targets.push_back({metric, {value, value}});
        }
        validateTargets(game, request.size(), request.targets);
    }

    // Each mechanic gets two levels at least. In a short pack the first ones are there from the start.
    std::vector<TileMask> mechanics =
        plan.teaches ? mechanicsOf(game, slots.back().request) : std::vector<TileMask>();
    const int stages = std::clamp(count / 2, 1, static_cast<int>(mechanics.size()) + 1);
    mechanics.erase(mechanics.begin(), mechanics.end() - (stages - 1));
    for (int stage = 1; stage < stages; ++stage) {
        const int opening = stage * count / stages;
        slots[opening].introduced = mechanics[stage - 1];
        for (int i = 0; i < opening; ++i)
            slots[i].withheld |= mechanics[stage - 1];
    }
    return slots;
}

} // namespace tilewright

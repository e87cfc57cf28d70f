#include "core/craft/whatif.h"

#include "core/craft/drawing.h"
#include "core/craft/hardness.h"
#include "core/craft/neighbourbudget.h"
#include "core/threadpool.h"

#include <algorithm>
#include <mutex>
#include <utility>

namespace tilewright {
namespace {

Forecast::Effect effectOf(const Game& game, const Analysis& now, const Analysis& then)
{
    using Effect = Forecast::Effect;
    if (then.verdict == Verdict::Unknown)
        return Effect::Undecided;
    if (!then.playable() || !then.caveat.empty())
        return Effect::Unplayable;
    if (!now.playable())
        return Effect::Mends;
    const double gained = hardnessGained(game, now, then);
    return gained > 0 ? Effect::Harder : gained < 0 ? Effect::Easier : Effect::Same;
}

} // namespace

void forecast(const Game& game, const Sketch& sketch, const Analysis& now, Tile tile,
              const std::atomic<Cell>& focus, const ExecutionContext& execution,
              const std::function<void(const Forecast&)>& deliver)
{
    const Pen pen(game, sketch, tile);
    std::vector<Cell> left = pen.isHeld() ? std::vector<Cell>() : sketch.freeCells();
    std::erase_if(left, [&](Cell cell) { return sketch.level[cell] == tile; });
    const Budget budget = budgetForNeighbourOf(now);

    std::mutex mutex;
    const auto takeNearest = [&] {
        const std::lock_guard lock(mutex);
        const auto nearest = std::ranges::min_element(left, {}, [centre = focus.load()](Cell cell) {
            const Cell offset = cell - centre;
            return offset.x * offset.x + offset.y * offset.y;
        });
        const Cell cell = std::exchange(*nearest, left.back());
        left.pop_back();
        return cell;
    };
    execution.workers.forEach(static_cast<int>(left.size()), [&](int /*number*/) {
        if (execution.stop.stop_requested())
            return;
        const Cell cell = takeNearest();
        const Analysis then = game.analyse(pen.drawnAt(cell), budget, execution.stop);
        const std::lock_guard lock(mutex);
        if (!execution.stop.stop_requested())
            deliver({cell, effectOf(game, now, then), then});
    });
}

} // namespace tilewright

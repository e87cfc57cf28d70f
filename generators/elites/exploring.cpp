#include "generators/elites/exploring.h"

#include "core/pipeline/repair.h"
#include "core/threadpool.h"
#include "generators/elites/search.h"

#include <algorithm>
#include <mutex>

namespace tilewright::elites {

void explore(const Game& game, const Request& request, std::array<int, 2> axes, std::span<const Level> seeds,
             const ExecutionContext& execution,
             const std::function<void(const std::vector<CheckedLevel>&)>& deliver)
{
    constexpr int searches = 12;
    constexpr int steps = 600;
    const Brief brief(game, request, axes, execution.stop);
    std::mutex mutex;
    execution.workers.forEach(searches, [&](int number) {
        if (execution.stop.stop_requested())
            return;
        Random random(request.seed, {static_cast<std::uint64_t>(number)});
        EliteSearch search(brief, request.sketch, random);
        // Half of the searches start afresh, so that not every level is a relative of the seeds.
        for (const Level& seed : number % 2 == 0 ? seeds : std::span<const Level>())
            search.adopt(seed);
        search.run(steps);
        std::vector<Elite> kept = search.archive().elites();
        std::ranges::stable_sort(kept, {}, &Elite::cost);
        std::vector<CheckedLevel> levels;
        for (const Elite& elite : kept) {
            if (elite.isRuledOut || elite.cost >= costOfAnyMiss || execution.stop.stop_requested())
                continue;
            if (Repair tidied = tidyLevel(game, {elite.level, request.sketch.locks}, execution.stop);
                tidied.failure.empty())
                levels.push_back(std::move(tidied.result));
        }
        const std::lock_guard lock(mutex);
        deliver(levels);
    });
}

} // namespace tilewright::elites

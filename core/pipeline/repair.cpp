#include "core/pipeline/repair.h"

#include "core/genres/genre.h"
#include "core/pipeline/diagnosis.h"
#include "core/pipeline/repairsearch.h"

namespace tilewright {

Repair repairLevel(const Game& game, const Sketch& sketch, std::uint64_t seed,
                   const ExecutionContext& execution)
{
    Repair repair{{sketch.level, game.analyse(sketch.level, Budget::normal(), execution.stop)}, {}, {}};
    if (repair.result.analysis.playable())
        return repair;
    if (repair.result.analysis.verdict == Verdict::Unknown) {
        repair.failure = "the solver cannot tell whether it is playable, so it was left alone";
        return repair;
    }
    if (const auto conflict = lockConflict(game, sketch)) {
        repair.failure = conflict->reason;
        return repair;
    }
    auto repaired = game.genre().repair(RepairSearch(game, sketch, repair.result, seed, execution));
    if (!repaired) {
        repair.failure =
            sketch.lockedCells().empty() ? "no repair was found" : "no repair was found outside the locks";
        return repair;
    }
    repair.changed = changedCells(sketch.level, repaired->level);
    repair.result = *std::move(repaired);
    game.rate(repair.result.level, repair.result.analysis);
    return repair;
}

Repair tidyLevel(const Game& game, const Sketch& sketch, std::stop_token stop)
{
    constexpr WorkLimit limit{2000, 30'000'000};
    Repair repair{{sketch.level, game.analyse(sketch.level, Budget::normal(), stop)}, {}, {}};
    if (!repair.result.analysis.playable()) {
        repair.failure = "only a level that is proven playable can be tidied, so it was left alone";
        return repair;
    }
    Verifier verifier(game, Budget::normal(), std::move(stop));
    verifier.allow(limit);
    verifier.rateOnlyFor({});
    std::optional<Tidied> tidied = game.genre().tidy(repair.result, {sketch.locks}, verifier);
    if (!tidied)
        throw InputError("{} cannot be tidied: that takes a puzzle game whose moves Tilewright knows",
                         game.name());
    repair.changed = changedCells(sketch.level, tidied->result.level);
    repair.result = std::move(tidied->result);
    game.rate(repair.result.level, repair.result.analysis);
    if (!tidied->left.empty())
        repair.failure = "no way was found to clear " + tidied->left.describe();
    return repair;
}

} // namespace tilewright

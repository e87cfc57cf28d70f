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
    return repair;
}

} // namespace tilewright

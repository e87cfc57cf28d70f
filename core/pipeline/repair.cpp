#include "core/pipeline/repair.h"

#include "core/pipeline/diagnosis.h"
#include "core/pipeline/localsearch.h"
#include "core/threadpool.h"

namespace tilewright {
namespace {

constexpr WorkLimit singleChangeAllowance{20'000, 6'000'000};
constexpr WorkLimit undecidedAllowance{100, 8'000'000};
constexpr WorkLimit attemptAllowance{300, 250'000};
constexpr int attempts = 96;

/// A level that passes the game's test, but cannot be won in real play, is no repair.
Verifier strictVerifier(const Game& game, Budget budget, WorkLimit allowance,
                        const ExecutionContext& execution)
{
    Verifier verifier(game, budget, execution.stop);
    verifier.allow(allowance);
    verifier.heeding({});
    return verifier;
}

std::optional<CheckedLevel> bySingleChange(const Sketch& sketch, std::span<const Cell> faults,
                                           const Game& game, const ExecutionContext& execution)
{
    const CountRules rules = game.countRules(sketch.size());
    const TileCounts original = countTiles(sketch.level);

    // Walls are cheaper to lose than things that the designer placed, and cells near a fault are likelier to
    // help.
    std::vector<Cell> cells = sketch.freeCells();
    std::ranges::stable_sort(cells, {}, [&](Cell cell) {
        return std::pair(game.info().tiles[sketch.level[cell]].kind == TileKind::Object,
                         stepsToNearest(cell, faults));
    });
    Verifier verifier = strictVerifier(game, Budget::quick(), singleChangeAllowance, execution);
    std::vector<Level> undecided;
    for (const Cell cell : cells) {
        for (Tile tile = 0; tile < game.tileCount() && verifier.mayGoOn(); ++tile) {
            TileCounts counts = original;
            --counts[sketch.level[cell]];
            ++counts[tile];
            if (tile == sketch.level[cell] || totalViolation(rules, counts) > 0)
                continue;
            Level changed = sketch.level;
            changed[cell] = tile;
            CheckedLevel checked = verifier.check(std::move(changed));
            if (checked.analysis.playable())
                return checked;
            if (checked.analysis.verdict == Verdict::Unknown)
                undecided.push_back(std::move(checked.level));
        }
    }
    // A hard level is beyond the quick budget even when mended, and must not be traded for an easier one.
    Verifier patient = strictVerifier(game, Budget::normal(), undecidedAllowance, execution);
    for (size_t i = 0; i < undecided.size() && patient.mayGoOn(); ++i) {
        if (CheckedLevel checked = patient.check(undecided[i]); checked.analysis.playable())
            return checked;
    }
    return std::nullopt;
}

/// Takes back changes, singly or in pairs such as a moved object, for as long as the level stays playable.
CheckedLevel withoutNeedlessChanges(CheckedLevel repaired, const Level& original, Verifier& verifier)
{
    const std::vector<Cell> changed = changedCells(original, repaired.level);
    for (size_t first = 0; first < changed.size(); ++first) {
        for (size_t second = first; second < changed.size() && verifier.mayGoOn(); ++second) {
            Level reverted = repaired.level;
            reverted[changed[first]] = original[changed[first]];
            reverted[changed[second]] = original[changed[second]];
            if (reverted == repaired.level)
                continue;
            if (CheckedLevel checked = verifier.check(std::move(reverted)); checked.analysis.playable())
                repaired = std::move(checked);
        }
    }
    return repaired;
}

std::optional<CheckedLevel> byTheGame(const Game& game, const Sketch& sketch,
                                      const ExecutionContext& execution)
{
    auto mended = game.mended(sketch);
    if (!mended)
        return std::nullopt;
    Verifier verifier(game, Budget::quick(), execution.stop);
    verifier.allow(singleChangeAllowance);
    CheckedLevel checked = verifier.check(*std::move(mended));
    if (!checked.analysis.playable())
        return std::nullopt;
    // One cell of a door would do, but all of it looks right.
    if (game.info().hasRooms())
        return checked;
    if (checked.analysis.caveat.empty())
        verifier.heeding({});
    return withoutNeedlessChanges(std::move(checked), sketch.level, verifier);
}

std::optional<CheckedLevel> bySearch(const Game& game, const CheckedLevel& broken, const Locks& locks,
                                     std::uint64_t seed, const ExecutionContext& execution)
{
    std::vector<std::optional<CheckedLevel>> found(attempts);
    execution.workers.forEach(attempts, [&](int attempt) {
        Random random(seed, {static_cast<std::uint64_t>(attempt)});
        Verifier verifier = strictVerifier(game, Budget::quick(), attemptAllowance, execution);
        if (auto mended = mend(broken, locks, verifier, random)) {
            verifier.allow(attemptAllowance);
            found[attempt] = withoutNeedlessChanges(*std::move(mended), broken.level, verifier);
        }
    });
    return std::ranges::min(found, {}, [&](const std::optional<CheckedLevel>& option) {
        return option ? differingCells(option->level, broken.level) : std::numeric_limits<int>::max();
    });
}

} // namespace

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
    auto repaired = byTheGame(game, sketch, execution);
    // Among rooms one change is seldom enough, and would be a hole in a wall where a door belongs.
    if (!game.info().hasRooms() && !game.info().hasBoards &&
        (!repaired || differingCells(repaired->level, sketch.level) > 1)) {
        if (auto single = bySingleChange(sketch, repair.result.analysis.faults, game, execution))
            repaired = std::move(single);
    }
    if (!repaired && game.info().takesTileEdits() && !game.info().hasBoards)
        repaired = bySearch(game, repair.result, sketch.locks, seed, execution);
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

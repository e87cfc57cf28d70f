#include "core/pipeline/repairsearch.h"

#include "core/pipeline/localsearch.h"
#include "core/threadpool.h"

namespace tilewright {
namespace {

constexpr WorkLimit singleChangeLimit{20'000, 6'000'000};
constexpr WorkLimit undecidedLimit{100, 8'000'000};
constexpr WorkLimit attemptLimit{300, 250'000};
constexpr int repairAttempts = 96;

/// A level that passes the game's test, but cannot be won in real play, is no repair.
Verifier strictVerifier(const Game& game, Budget budget, WorkLimit limit, const ExecutionContext& execution)
{
    Verifier verifier(game, budget, execution.stop);
    verifier.rateOnlyFor({});
    verifier.allow(limit);
    verifier.heeding({});
    return verifier;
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

} // namespace

std::optional<CheckedLevel> RepairSearch::mendedByTheGame(Verifier& verifier) const
{
    auto mended = m_game.mended(m_sketch);
    if (!mended)
        return std::nullopt;
    verifier.allow(singleChangeLimit);
    CheckedLevel checked = verifier.check(*std::move(mended));
    return checked.analysis.playable() ? std::optional(std::move(checked)) : std::nullopt;
}

std::optional<CheckedLevel> RepairSearch::byTheGame() const
{
    Verifier verifier(m_game, Budget::quick(), m_execution.stop);
    verifier.rateOnlyFor({});
    return mendedByTheGame(verifier);
}

std::optional<CheckedLevel> RepairSearch::byTheGameSparingly() const
{
    Verifier verifier(m_game, Budget::quick(), m_execution.stop);
    verifier.rateOnlyFor({});
    auto mended = mendedByTheGame(verifier);
    if (!mended)
        return std::nullopt;
    if (mended->analysis.caveat.empty())
        verifier.heeding({});
    return withoutNeedlessChanges(*std::move(mended), m_sketch.level, verifier);
}

std::optional<CheckedLevel> RepairSearch::orBySingleChange(std::optional<CheckedLevel> repaired) const
{
    if (repaired && differingCells(repaired->level, m_sketch.level) <= 1)
        return repaired;
    if (auto single = bySingleChange())
        return single;
    return repaired;
}

std::optional<CheckedLevel> RepairSearch::bySingleChange() const
{
    const CountRules rules = m_game.countRules(m_sketch.size());
    const TileCounts original = countTiles(m_sketch.level);

    // Walls are cheaper to lose than things that the designer placed, and cells near a fault are likelier to
    // help.
    std::vector<Cell> cells = m_sketch.freeCells();
    std::ranges::stable_sort(cells, {}, [&](Cell cell) {
        return std::pair(m_game.info().tiles[m_sketch.level[cell]].kind == TileKind::Object,
                         stepsToNearest(cell, m_broken.analysis.faults));
    });
    Verifier verifier = strictVerifier(m_game, Budget::quick(), singleChangeLimit, m_execution);
    std::vector<Level> undecided;
    for (const Cell cell : cells) {
        for (Tile tile = 0; tile < m_game.tileCount() && verifier.mayGoOn(); ++tile) {
            TileCounts counts = original;
            --counts[m_sketch.level[cell]];
            ++counts[tile];
            if (tile == m_sketch.level[cell] || totalViolation(rules, counts) > 0)
                continue;
            Level changed = m_sketch.level;
            changed[cell] = tile;
            CheckedLevel checked = verifier.check(std::move(changed));
            if (checked.analysis.playable())
                return checked;
            if (checked.analysis.verdict == Verdict::Unknown)
                undecided.push_back(std::move(checked.level));
        }
    }
    // A hard level is beyond the quick budget even when mended, and must not be traded for an easier one.
    Verifier patient = strictVerifier(m_game, Budget::normal(), undecidedLimit, m_execution);
    for (size_t i = 0; i < undecided.size() && patient.mayGoOn(); ++i) {
        if (CheckedLevel checked = patient.check(undecided[i]); checked.analysis.playable())
            return checked;
    }
    return std::nullopt;
}

std::optional<CheckedLevel> RepairSearch::byLocalSearch() const
{
    std::vector<std::optional<CheckedLevel>> found(repairAttempts);
    m_execution.workers.forEach(repairAttempts, [&](int attempt) {
        Random random(m_seed, {static_cast<std::uint64_t>(attempt)});
        Verifier verifier = strictVerifier(m_game, Budget::quick(), attemptLimit, m_execution);
        if (auto mended = mend(m_broken, m_sketch.locks, verifier, random)) {
            verifier.allow(attemptLimit);
            found[attempt] = withoutNeedlessChanges(*std::move(mended), m_broken.level, verifier);
        }
    });
    return std::ranges::min(found, {}, [&](const std::optional<CheckedLevel>& option) {
        return option ? differingCells(option->level, m_broken.level) : std::numeric_limits<int>::max();
    });
}

} // namespace tilewright

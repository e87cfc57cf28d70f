#include "core/pipeline/localsearch.h"

#include "core/genres/genre.h"
#include "core/pipeline/mutator.h"

#include <unordered_set>

namespace tilewright {
namespace {

/// Checks each edit once only: with few free cells, random edits soon repeat.
class FreshEdits
{
public:
    explicit FreshEdits(Verifier& verifier) : m_verifier(verifier) {}

    std::optional<CheckedLevel> check(std::optional<Level> edited)
    {
        if (edited && m_tried.insert(fingerprint(*edited)).second)
            return m_verifier.check(*std::move(edited));
        m_verifier.skip();
        return std::nullopt;
    }

private:
    Verifier& m_verifier;
    std::unordered_set<std::uint64_t> m_tried;
};

bool isProgress(const Analysis& current, const Analysis& next, Random& random)
{
    // An edit that neither helps nor harms is kept now and then, since many faults take two edits to mend.
    constexpr double driftChance = 0.15;

    if (current.verdict == Verdict::Unknown)
        return next.verdict != Verdict::Unplayable;
    return next.defects < current.defects || (next.defects == current.defects && random.chance(driftChance));
}

} // namespace

std::optional<CheckedLevel> mend(const CheckedLevel& broken, const Locks& locks, Verifier& verifier,
                                 Random& random)
{
    if (auto direct = verifier.game().mended({broken.level, locks})) {
        if (CheckedLevel checked = verifier.check(*std::move(direct)); checked.analysis.playable())
            return checked;
    }
    return verifier.game().genre().searchNear(broken, locks, verifier, random);
}

std::optional<CheckedLevel> mendByRandomEdits(const CheckedLevel& broken, const Locks& locks,
                                              Verifier& verifier, Random& random)
{
    Mutator mutator(verifier.game(), locks, random);
    Level counted = broken.level;
    if (!mutator.mendCounts(counted))
        return std::nullopt;
    CheckedLevel current = counted == broken.level ? broken : verifier.check(std::move(counted));

    FreshEdits edits(verifier);
    while (!current.analysis.playable() && verifier.mayGoOn()) {
        const bool undecided = current.analysis.verdict == Verdict::Unknown;
        auto next = edits.check(undecided ? mutator.tighten(current.level)
                                          : mutator.loosen(current.level, current.analysis.faults));
        if (next && isProgress(current.analysis, next->analysis, random))
            current = *std::move(next);
    }
    return current.analysis.playable() ? std::optional(std::move(current)) : std::nullopt;
}

CheckedLevel tune(CheckedLevel start, const Locks& locks, const Targets& targets, Verifier& verifier,
                  Random& random)
{
    // In units of targetDistance: a step that is 2% of the target worse is taken about one time in three.
    constexpr double temperature = 0.02;

    const Genre::Edits edited = verifier.game().genre().edits(verifier.game(), locks, targets, random);
    FreshEdits edits(verifier);
    double distance = targetDistance(targets, start.analysis.metrics);
    double bestDistance = distance;
    Level current = start.level;
    CheckedLevel best = std::move(start);
    while (bestDistance > 0 && verifier.mayGoOn()) {
        auto next = edits.check(edited(current, best.analysis));
        if (!next || !next->analysis.playable())
            continue;
        const double nextDistance = targetDistance(targets, next->analysis.metrics);
        if (!random.chance(std::exp((distance - nextDistance) / temperature)))
            continue;
        current = next->level;
        distance = nextDistance;
        if (distance < bestDistance) {
            bestDistance = distance;
            best = *std::move(next);
        }
    }
    return best;
}

} // namespace tilewright

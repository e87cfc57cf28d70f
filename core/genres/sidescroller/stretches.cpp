#include "core/genres/sidescroller/stretches.h"

namespace tilewright {
namespace {

constexpr int stretchWidth = 12;

void lockColumns(Locks& locks, int first, int end)
{
    for (int y = 0; y < locks.height(); ++y) {
        for (int x = std::max(0, first); x < std::min(end, locks.width()); ++x)
            locks[Cell{x, y}] = Lock::Locked;
    }
}

std::optional<Level> redrawn(Sketch sketch, int middle, const Proposer& proposer, Verifier& verifier,
                             Random& random)
{
    const int reach = random.between(2, stretchWidth);
    SampleRequest sample{std::move(sketch), random.fork()};
    lockColumns(sample.sketch.locks, 0, middle - reach);
    lockColumns(sample.sketch.locks, middle + reach, sample.sketch.size().width);
    Level proposal = std::move(proposer.propose({&sample, 1}).front());
    verifier.charge(std::int64_t{proposer.pace().workPerCell} * proposal.area());
    return sample.abandoned ? std::nullopt : std::optional(sample.sketch.enforce(std::move(proposal)));
}

} // namespace

void lockStretches(Locks& locks, double share, Random& random)
{
    const int width = std::clamp(locks.width() / 4, 1, stretchWidth);
    std::vector<int> starts;
    for (int x = -random.below(width); x < locks.width(); x += width)
        starts.push_back(x);
    random.shuffle(starts);
    starts.resize(static_cast<size_t>(share * static_cast<double>(starts.size())));
    for (const int start : starts)
        lockColumns(locks, start, start + width);
}

CheckedLevel tuneByRedrawing(CheckedLevel start, const Locks& locks, const Targets& targets,
                             const Proposer& proposer, Verifier& verifier, Random& random)
{
    const std::vector<Cell> freeCells = locks.find(Lock::Free);
    CheckedLevel best = std::move(start);
    double bestDistance = targetDistance(targets, best.analysis.metrics);
    while (bestDistance > 0 && !freeCells.empty() && verifier.mayGoOn()) {
        // New stretches keep the generator's style, so the game's own edits come in only now and then.
        const Target& target = random.pick(targets);
        const double value = best.analysis.metrics[target.metric];
        auto edited =
            random.chance(0.4) && !target.range.contains(value)
                ? verifier.game().nudged({best.level, locks}, target.metric, value < target.range.low, random)
                : redrawn({best.level, locks}, random.pick(freeCells).x, proposer, verifier, random);
        if (!edited) {
            verifier.skip();
            continue;
        }
        CheckedLevel next = verifier.check(*std::move(edited));
        if (!next.analysis.playable())
            continue;
        if (const double distance = targetDistance(targets, next.analysis.metrics); distance < bestDistance) {
            bestDistance = distance;
            best = std::move(next);
        }
    }
    return best;
}

} // namespace tilewright

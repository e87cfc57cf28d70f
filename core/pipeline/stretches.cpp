#include "core/pipeline/stretches.h"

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
        const int middle = random.pick(freeCells).x;
        const int reach = random.between(2, stretchWidth);
        Order order{{best.level, locks}, random.fork()};
        lockColumns(order.sketch.locks, 0, middle - reach);
        lockColumns(order.sketch.locks, middle + reach, locks.width());
        Level proposal = std::move(proposer.propose({&order, 1}).front());
        verifier.charge(std::int64_t{proposer.pace().workPerCell} * proposal.area());
        if (order.abandoned)
            continue;
        CheckedLevel next = verifier.check(order.sketch.enforce(std::move(proposal)));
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

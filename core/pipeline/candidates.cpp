#include "core/pipeline/candidates.h"

#include "core/pipeline/localsearch.h"
#include "core/workers.h"

namespace tilewright {
namespace {

// A fresh sample is cheap, so a candidate that resists repair is soon given up. With locks, samples fail more
// often and in the same ways, and a longer repair pays.
constexpr Allowance repairAllowance{12, 25'000};
constexpr Allowance lockedRepairAllowance{60, 100'000};
constexpr Allowance tuningAllowance{500, 800'000};

} // namespace

CandidateSource::CandidateSource(const Generator& generator, const Request& request, const Job& job)
    : m_game(generator.game())
    , m_request(request)
    , m_job(job)
    , m_proposer(generator.prepare(request, job))
{}

std::vector<Candidate> CandidateSource::next(int count,
                                             const std::function<void(const Candidate&)>& onFinished)
{
    std::vector<Order> orders;
    orders.reserve(count);
    for (int i = 0; i < count; ++i)
        orders.push_back(order(m_made++));

    std::vector<Level> proposals(count);
    m_job.workers.forEach((count + groupSize - 1) / groupSize, [&](int group) {
        if (m_job.stop.stop_requested())
            return;
        const int first = group * groupSize;
        std::ranges::move(
            m_proposer->propose(std::span(orders).subspan(first, std::min(groupSize, count - first))),
            proposals.begin() + first);
    });

    std::vector<Candidate> candidates(count);
    m_job.workers.forEach(count, [&](int i) {
        if (m_job.stop.stop_requested())
            return;
        candidates[i] = process(std::move(proposals[i]), orders[i].random);
        if (candidates[i].finished && onFinished)
            onFinished(candidates[i]);
    });
    return candidates;
}

Order CandidateSource::order(std::uint64_t number) const
{
    Order order{m_request.sketch, Random(m_request.seed, {number})};
    double likeness = m_request.likeness;
    if (!m_parents.empty() && number % 2 == 1) {
        order.sketch.level = order.random.pick(m_parents);
        likeness = std::max(likeness, order.random.uniform(0.6, 0.95));
    }
    if (likeness > 0) {
        std::vector<Cell> cells = order.sketch.freeCells();
        order.random.shuffle(cells);
        cells.resize(static_cast<size_t>(likeness * static_cast<double>(cells.size())));
        for (const Cell cell : cells)
            order.sketch.locks[cell] = Lock::Locked;
    }
    return order;
}

Candidate CandidateSource::process(Level proposal, Random& random) const
{
    const Sketch& sketch = m_request.sketch;
    Verifier verifier(m_game, Budget::quick(), m_job.stop);
    CheckedLevel checked = verifier.check(sketch.enforce(std::move(proposal)));

    Candidate candidate;
    candidate.proposedVerdict = checked.analysis.verdict;
    if (!m_request.raw && !checked.analysis.playable()) {
        verifier.allow(sketch.lockedCells().empty() ? repairAllowance : lockedRepairAllowance);
        if (auto mended = mend(checked, sketch.locks, verifier, random))
            checked = *std::move(mended);
    }
    if (checked.analysis.playable()) {
        candidate.tuned = !m_request.raw && targetDistance(m_request.targets, checked.analysis.metrics) > 0;
        if (candidate.tuned) {
            verifier.allow(tuningAllowance);
            checked = tune(std::move(checked), sketch.locks, m_request.targets, verifier, random);
        }
        candidate.distance = targetDistance(m_request.targets, checked.analysis.metrics);
    }
    candidate.finished = checked.analysis.playable() || !m_job.stop.stop_requested();
    candidate.spent = verifier.spent();
    static_cast<CheckedLevel&>(candidate) = std::move(checked);
    return candidate;
}

} // namespace tilewright

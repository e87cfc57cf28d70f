#include "core/pipeline/candidates.h"

#include "core/pipeline/localsearch.h"
#include "core/pipeline/stretches.h"
#include "core/workers.h"

namespace tilewright {
namespace {

// A fresh sample is cheap, so a candidate that resists repair is soon given up. With locks, samples fail more
// often and in the same ways, and a longer repair pays.
constexpr Allowance repairAllowance{12, 25'000};
constexpr Allowance lockedRepairAllowance{60, 100'000};
constexpr Allowance tuningAllowance{500, 800'000};
constexpr Allowance redrawingAllowance{200, 8'000'000};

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

    const std::vector<Order> asGiven = m_request.withStages ? orders : std::vector<Order>();
    std::vector<Level> proposals(count);
    std::vector<Candidate> candidates(count);
    const auto finish = [&](int i) {
        if (m_job.stop.stop_requested())
            return;
        candidates[i] = process(std::move(proposals[i]), orders[i]);
        if (Stages stages = asGiven.empty() ? Stages() : m_proposer->stages(asGiven[i]); !stages.empty())
            candidates[i].stages = std::make_shared<const Stages>(std::move(stages));
        if (candidates[i].finished && onFinished)
            onFinished(candidates[i]);
    };

    const int batch = pace().batch;
    m_job.workers.forEach((count + batch - 1) / batch, [&](int group) {
        if (m_job.stop.stop_requested())
            return;
        const int first = group * batch;
        std::ranges::move(
            m_proposer->propose(std::span(orders).subspan(first, std::min(batch, count - first))),
            proposals.begin() + first);
        // Where proposing is the slow part, a level need not wait for the others.
        if (batch == 1)
            finish(first);
    });
    if (batch > 1)
        m_job.workers.forEach(count, finish);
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
    if (likeness > 0 && m_game.info().scrolls) {
        lockStretches(order.sketch.locks, likeness, order.random);
    } else if (likeness > 0) {
        std::vector<Cell> cells = order.sketch.freeCells();
        order.random.shuffle(cells);
        cells.resize(static_cast<size_t>(likeness * static_cast<double>(cells.size())));
        for (const Cell cell : cells)
            order.sketch.locks[cell] = Lock::Locked;
    }
    return order;
}

Candidate CandidateSource::process(Level proposal, Order& order) const
{
    Random& random = order.random;
    const Sketch& sketch = m_request.sketch;
    Verifier verifier(m_game, Budget::quick(), m_job.stop);
    CheckedLevel checked = verifier.check(sketch.enforce(std::move(proposal)));

    Candidate candidate;
    if (!m_request.raw)
        checked = verifier.heeding(std::move(checked));
    candidate.proposedVerdict = checked.analysis.verdict;
    candidate.improved = order.improved;
    candidate.abandoned = order.abandoned;
    const bool improves = !m_request.raw && !order.abandoned;
    if (improves && !checked.analysis.playable()) {
        verifier.allow(sketch.lockedCells().empty() ? repairAllowance : lockedRepairAllowance);
        if (auto mended = mend(checked, sketch.locks, verifier, random))
            checked = *std::move(mended);
    }
    if (checked.analysis.playable()) {
        candidate.tuned = improves && !m_game.info().hasRooms() &&
                          targetDistance(m_request.targets, checked.analysis.metrics) > 0;
        if (candidate.tuned)
            checked = tuned(std::move(checked), verifier, random);
        candidate.distance = targetDistance(m_request.targets, checked.analysis.metrics);
    }
    candidate.finished = checked.analysis.playable() || !m_job.stop.stop_requested();
    candidate.spent = verifier.spent();
    static_cast<CheckedLevel&>(candidate) = std::move(checked);
    return candidate;
}

CheckedLevel CandidateSource::tuned(CheckedLevel checked, Verifier& verifier, Random& random) const
{
    const Locks& locks = m_request.sketch.locks;

    if (m_game.info().scrolls) {
        verifier.allow(redrawingAllowance);
        return tuneByRedrawing(std::move(checked), locks, m_request.targets, *m_proposer, verifier, random);
    }
    verifier.allow(tuningAllowance);
    return tune(std::move(checked), locks, m_request.targets, verifier, random);
}

} // namespace tilewright

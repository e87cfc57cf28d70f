#include "core/pipeline/candidates.h"

#include "core/pipeline/localsearch.h"
#include "core/pipeline/stretches.h"
#include "core/threadpool.h"

namespace tilewright {
namespace {

// A fresh sample is cheap, so a candidate that resists repair is soon given up. With locks, samples fail more
// often and in the same ways, and a longer repair pays.
constexpr WorkLimit repairAllowance{12, 25'000};
constexpr WorkLimit lockedRepairAllowance{60, 100'000};
constexpr WorkLimit tuningAllowance{500, 800'000};
constexpr WorkLimit redrawingAllowance{200, 8'000'000};

} // namespace

CandidateSource::CandidateSource(const Generator& generator, const Request& request,
                                 const ExecutionContext& execution)
    : m_game(generator.game())
    , m_request(request)
    , m_execution(execution)
    , m_proposer(generator.prepare(request, execution))
{}

std::vector<Candidate> CandidateSource::next(int count,
                                             const std::function<void(const Candidate&)>& onFinished)
{
    std::vector<SampleRequest> samples;
    samples.reserve(count);
    for (int i = 0; i < count; ++i)
        samples.push_back(sample(m_made++));

    const std::vector<SampleRequest> asGiven = m_request.withStages ? samples : std::vector<SampleRequest>();
    std::vector<Level> proposals(count);
    std::vector<Candidate> candidates(count);
    const auto finish = [&](int i) {
        if (m_execution.stop.stop_requested())
            return;
        candidates[i] = process(std::move(proposals[i]), samples[i]);
        if (Stages stages = asGiven.empty() ? Stages() : m_proposer->stages(asGiven[i]); !stages.empty())
            candidates[i].stages = std::make_shared<const Stages>(std::move(stages));
        if (candidates[i].finished && onFinished)
            onFinished(candidates[i]);
    };

    const int batch = pace().batch;
    m_execution.workers.forEach((count + batch - 1) / batch, [&](int group) {
        if (m_execution.stop.stop_requested())
            return;
        const int first = group * batch;
        std::ranges::move(
            m_proposer->propose(std::span(samples).subspan(first, std::min(batch, count - first))),
            proposals.begin() + first);
        // Where proposing is the slow part, a level need not wait for the others.
        if (batch == 1)
            finish(first);
    });
    if (batch > 1)
        m_execution.workers.forEach(count, finish);
    return candidates;
}

SampleRequest CandidateSource::sample(std::uint64_t number) const
{
    SampleRequest sample{m_request.sketch, Random(m_request.seed, {number})};
    double likeness = m_request.likeness;
    if (!m_parents.empty() && number % 2 == 1) {
        sample.sketch.level = sample.random.pick(m_parents);
        likeness = std::max(likeness, sample.random.uniform(0.6, 0.95));
    }
    if (likeness > 0 && m_game.info().scrolls) {
        lockStretches(sample.sketch.locks, likeness, sample.random);
    } else if (likeness > 0) {
        std::vector<Cell> cells = sample.sketch.freeCells();
        sample.random.shuffle(cells);
        cells.resize(static_cast<size_t>(likeness * static_cast<double>(cells.size())));
        for (const Cell cell : cells)
            sample.sketch.locks[cell] = Lock::Locked;
    }
    return sample;
}

Candidate CandidateSource::process(Level proposal, SampleRequest& sample) const
{
    Random& random = sample.random;
    const Sketch& sketch = m_request.sketch;
    Verifier verifier(m_game, Budget::quick(), m_execution.stop);
    CheckedLevel checked = verifier.check(sketch.enforce(std::move(proposal)));

    Candidate candidate;
    if (!m_request.raw)
        checked = verifier.heeding(std::move(checked));
    candidate.proposedVerdict = checked.analysis.verdict;
    candidate.improved = sample.improved;
    candidate.abandoned = sample.abandoned;
    const bool improves = !m_request.raw && !sample.abandoned;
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
    candidate.finished = checked.analysis.playable() || !m_execution.stop.stop_requested();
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

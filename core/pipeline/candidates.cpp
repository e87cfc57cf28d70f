#include "core/pipeline/candidates.h"

#include "core/genres/genre.h"
#include "core/pipeline/localsearch.h"
#include "core/threadpool.h"

namespace tilewright {
namespace {

// A fresh sample is cheap, so a candidate that resists repair is soon given up. With locks, samples fail more
// often and in the same ways, and a longer repair pays.
constexpr WorkLimit repairLimit{12, 25'000};
constexpr WorkLimit lockedRepairLimit{60, 100'000};
constexpr WorkLimit tidyingLimit{200, 600'000};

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
    if (likeness > 0)
        m_game.genre().lockShare(sample.sketch.locks, likeness, sample.random);
    return sample;
}

Candidate CandidateSource::process(Level proposal, SampleRequest& sample) const
{
    Verifier verifier(m_game, Budget::quick(), m_execution.stop);
    verifier.rateOnlyFor(m_request.targets);
    CheckedLevel checked = verifier.check(m_request.sketch.enforce(std::move(proposal)));
    if (!m_request.raw)
        checked = verifier.heeding(std::move(checked));

    Candidate candidate;
    candidate.proposedVerdict = checked.analysis.verdict;
    candidate.improved = sample.improved;
    candidate.abandoned = sample.abandoned;
    static_cast<CheckedLevel&>(candidate) = std::move(checked);
    if (!m_request.raw && !sample.abandoned) {
        repair(candidate, verifier, sample.random);
        if (candidate.analysis.playable())
            polish(candidate, verifier, sample.random);
    }
    if (candidate.analysis.playable()) {
        m_game.rate(candidate.level, candidate.analysis);
        candidate.distance = distanceOf(candidate);
        candidate.plan = m_game.genre().plan(m_game, candidate.analysis);
    }
    candidate.finished =
        (candidate.analysis.playable() && !candidate.cluttered) || !m_execution.stop.stop_requested();
    candidate.spent = verifier.spent();
    return candidate;
}

void CandidateSource::repair(Candidate& candidate, Verifier& verifier, Random& random) const
{
    if (candidate.analysis.playable())
        return;
    verifier.allow(m_request.sketch.lockedCells().empty() ? repairLimit : lockedRepairLimit);
    if (auto mended = mend(candidate, m_request.sketch.locks, verifier, random))
        static_cast<CheckedLevel&>(candidate) = *std::move(mended);
}

void CandidateSource::polish(Candidate& candidate, Verifier& verifier, Random& random) const
{
    // Tidying comes last, and may take away what tuning added to meet a target.
    constexpr int mostTunings = 3;
    tidy(candidate, verifier);
    for (int round = 0; round < mostTunings && tune(candidate, verifier, random); ++round) {
        const bool wasOnTarget = distanceOf(candidate) == 0;
        tidy(candidate, verifier);
        if (!wasOnTarget)
            break;
    }
}

void CandidateSource::tidy(Candidate& candidate, Verifier& verifier) const
{
    if (!m_request.tidy)
        return;
    verifier.allow(tidyingLimit);
    auto tidied =
        m_game.genre().tidy(candidate, {m_request.sketch.locks, m_request.targets, false}, verifier);
    if (!tidied)
        return;
    candidate.tidied = candidate.tidied || tidied->result.level != candidate.level;
    candidate.cluttered = !tidied->left.empty();
    static_cast<CheckedLevel&>(candidate) = std::move(tidied->result);
}

bool CandidateSource::tune(Candidate& candidate, Verifier& verifier, Random& random) const
{
    if (distanceOf(candidate) == 0)
        return false;
    auto tuned = m_game.genre().tune(
        candidate, {m_request.sketch.locks, m_request.targets, *m_proposer, verifier, random});
    candidate.tuned = tuned.has_value();
    if (!tuned || tuned->level == candidate.level)
        return false;
    static_cast<CheckedLevel&>(candidate) = *std::move(tuned);
    return true;
}

double CandidateSource::distanceOf(const Candidate& candidate) const
{
    return targetDistance(m_request.targets, candidate.analysis.metrics);
}

} // namespace tilewright

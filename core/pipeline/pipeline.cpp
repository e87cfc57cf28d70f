#include "core/pipeline/pipeline.h"

#include "core/boards/piececounts.h"
#include "core/error.h"
#include "core/pipeline/candidates.h"
#include "core/pipeline/diagnosis.h"
#include "core/pipeline/ranking.h"

#include <mutex>
#include <unordered_set>
#include <utility>

namespace tilewright {
namespace {

// Candidates come in rounds whose sizes depend only on earlier results, never on the number of threads.

constexpr int largestRound = 256;
constexpr int cellsPerRawRound = 20'000;

// Levels that miss their targets are held until the end, in case they are needed to fill the list.
constexpr int mostNearMisses = 10'000;

// The search is given up once this much work, over at least this many candidates, has brought nothing new.
constexpr double patienceWork = 8e6;
constexpr double patienceCandidates = 32;

Request withSketch(Request request, Sketch sketch)
{
    request.sketch = std::move(sketch);
    return request;
}

/// The state of one request.
class PipelineRun
{
public:
    PipelineRun(const Generator& generator, const Request& request, const ExecutionContext& execution,
                const PipelineListener& listener)
        : m_request(withSketch(request, generator.framedSketch(request)))
        , m_execution(execution)
        , m_listener(listener)
        , m_source(generator, m_request, execution)
        , m_batching(m_source.pace())
        , m_diagnosis(generator.game(), request)
    {
        // A level that is like the sketch must still differ from it.
        if (request.likeness > 0)
            m_seen.insert(fingerprint(request.sketch.level));
        for (const Example& example : generator.examples())
            m_seen.insert(fingerprint(example.level));
    }

    Outcome runRaw()
    {
        while (m_outcome.delivered < m_request.count && !m_execution.stop.stop_requested()) {
            // Large levels come in smaller rounds, so that progress shows.
            const int most =
                std::clamp(cellsPerRawRound / m_request.size().area(), smallestRound(), largestRound);
            const int round = std::min(most, m_request.count - m_outcome.delivered);
            for (const Candidate& candidate : m_source.next(round, {})) {
                if (!candidate.finished)
                    break;
                count(candidate);
                deliver(candidate);
            }
            reportProgress();
        }
        return finish(m_outcome.delivered == m_request.count);
    }

    Outcome run()
    {
        while (found() < m_request.count && !m_execution.stop.stop_requested() && !outOfPatience()) {
            for (Candidate& candidate :
                 m_source.next(roundSize(), [this](const Candidate& made) { preview(made); })) {
                if (candidate.finished)
                    take(std::move(candidate));
            }
            buildOnRareFinds();
            // Long lists are ranked and delivered page by page, so that they need not be held in memory.
            if (std::ssize(m_onTarget) >= largestRound)
                deliverBest(m_onTarget);
            if (std::ssize(m_nearMisses) > 2 * static_cast<std::int64_t>(nearMissesWanted()))
                m_nearMisses = rank(std::move(m_nearMisses), nearMissesWanted());
            reportProgress();
        }
        deliverBest(m_onTarget);
        deliverBest(m_nearMisses, nearMissesWanted());
        return finish(m_outcome.onTarget == m_request.count);
    }

private:
    int smallestRound() const { return 2 * m_batching.batch; }
    int nearMissesWanted() const { return std::min(m_request.count, mostNearMisses); }
    int found() const { return m_outcome.delivered + static_cast<int>(m_onTarget.size()); }

    bool outOfPatience() const
    {
        return m_fruitless.work > patienceWork * m_request.effort &&
               m_fruitless.calls >= patienceCandidates * m_request.effort;
    }

    /// Where fresh samples seldom succeed, those that did are the best place to look for more.
    void buildOnRareFinds()
    {
        constexpr int rareOneIn = 8;
        std::vector<Level> parents;
        if (rareOneIn * static_cast<std::int64_t>(found()) <= m_outcome.counts.proposed)
            std::ranges::transform(m_onTarget, std::back_inserter(parents), &Suggestion::level);
        m_source.varyFrom(std::move(parents));
    }

    int roundSize() const
    {
        if (m_outcome.counts.proposed == 0 || m_fruitless.calls >= smallestRound())
            return smallestRound();
        const double yield = (found() + 1.0) / (static_cast<double>(m_outcome.counts.proposed) + 1);
        // Never more than all before it, so that a hopeless request is noticed early.
        const double most = std::min<double>(largestRound, static_cast<double>(m_outcome.counts.proposed));
        const double wanted = std::min((m_request.count - found()) / yield, most);
        return static_cast<int>(std::ceil(wanted / m_batching.batch)) * m_batching.batch;
    }

    void count(const Candidate& candidate)
    {
        PipelineCounts& counts = m_outcome.counts;
        const bool playableAsProposed = candidate.proposedVerdict == Verdict::Playable;
        ++counts.proposed;
        counts.playableAsProposed += playableAsProposed && !candidate.improved ? 1 : 0;
        counts.improved += candidate.improved ? 1 : 0;
        counts.repaired += !playableAsProposed && candidate.analysis.playable() ? 1 : 0;
        counts.tuned += candidate.tuned ? 1 : 0;
        counts.solverCalls += candidate.spent.calls;
    }

    void take(Candidate candidate)
    {
        count(candidate);
        candidate.abandoned ? m_diagnosis.observeAbandoned() : m_diagnosis.observe(candidate);
        ++m_fruitless.calls;
        m_fruitless.work +=
            candidate.spent.work + std::int64_t{m_batching.workPerCell} * candidate.level.area();
        if (!candidate.analysis.playable() || candidate.abandoned)
            return;
        if (!m_seen.insert(fingerprint(candidate.level)).second) {
            ++m_outcome.counts.duplicates;
            return;
        }
        const bool onTarget = candidate.distance == 0;
        if (onTarget || std::ssize(m_nearMisses) < std::min(m_request.count - found(), mostNearMisses))
            m_fruitless = {};
        (onTarget ? m_onTarget : m_nearMisses).push_back(std::move(static_cast<Suggestion&>(candidate)));
    }

    void preview(const Candidate& candidate)
    {
        if (!m_listener.preview || !candidate.analysis.playable() || candidate.abandoned ||
            candidate.distance > 0)
            return;
        const std::uint64_t key = fingerprint(candidate.level);
        const std::lock_guard lock(m_previewMutex);
        if (!m_seen.contains(key) && m_previewed.insert(key).second)
            m_listener.preview(candidate);
    }

    void deliver(const Suggestion& suggestion)
    {
        ++m_outcome.delivered;
        m_outcome.onTarget += suggestion.analysis.playable() && suggestion.distance == 0 ? 1 : 0;
        m_listener.deliver(suggestion);
    }

    void deliverBest(std::vector<Suggestion>& pool, int most = std::numeric_limits<int>::max())
    {
        for (const Suggestion& suggestion :
             rank(std::exchange(pool, {}), std::min(most, m_request.count - m_outcome.delivered)))
            deliver(suggestion);
    }

    void reportProgress() const
    {
        if (m_listener.progress)
            m_listener.progress(std::min(found(), m_request.count));
    }

    Outcome finish(bool satisfied)
    {
        if (!satisfied && m_execution.stop.stop_requested())
            m_outcome.shortfall = {
                fmt::format("cancelled after {} of {} levels", m_outcome.delivered, m_request.count), {}};
        else if (!satisfied)
            m_outcome.shortfall = m_diagnosis.explain(m_outcome);
        return m_outcome;
    }

    const Request m_request;
    const ExecutionContext& m_execution;
    const PipelineListener& m_listener;
    CandidateSource m_source;
    Batching m_batching;
    Diagnosis m_diagnosis;
    Outcome m_outcome;
    std::unordered_set<std::uint64_t> m_seen;
    std::vector<Suggestion> m_onTarget;
    std::vector<Suggestion> m_nearMisses;
    /// The candidates, and their work, since the last useful one.
    WorkLimit m_fruitless;
    std::mutex m_previewMutex;
    std::unordered_set<std::uint64_t> m_previewed;
};

} // namespace

Outcome runPipeline(const Generator& generator, const Request& request, const ExecutionContext& execution,
                    const PipelineListener& listener)
{
    const Game& game = generator.game();
    if (const auto problem = game.sizeProblem(request.size()))
        throw InputError("{}", *problem);
    if (game.info().hasBoards)
        boards::requireCountsToFit(game, request.sketch.level, request.targets);
    validateTargets(game, request.size(), request.targets);
    if (auto conflict = request.raw ? std::nullopt : lockConflict(game, request.sketch))
        return {.shortfall = std::move(conflict)};
    try {
        PipelineRun run(generator, request, execution, listener);
        return request.raw ? run.runRaw() : run.run();
    } catch (const Unsatisfiable& conflict) {
        return {.shortfall = Shortfall{conflict.what(), conflict.locks()}};
    }
}

Suggestions suggest(const Generator& generator, const Request& request, const ExecutionContext& execution)
{
    Suggestions result;
    const auto collect = [&result](const Suggestion& suggestion) { result.levels.push_back(suggestion); };
    result.outcome = runPipeline(generator, request, execution, {.deliver = collect});
    return result;
}

} // namespace tilewright

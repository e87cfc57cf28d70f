#include "core/pipeline/selection.h"

#include "core/error.h"
#include "core/pipeline/diagnosis.h"
#include "core/pipeline/ranking.h"
#include "core/pipeline/variety.h"

#include <mutex>
#include <unordered_set>
#include <utility>

namespace tilewright {
namespace {

constexpr int largestRound = 256;

/// Counts what becomes of the candidates, and hands levels to the listener.
class Ledger
{
public:
    explicit Ledger(const Selection::Setting& setting)
        : m_wanted(setting.request.count)
        , m_listener(setting.listener)
    {}

    const Outcome& outcome() const { return m_outcome; }
    int stillWanted() const { return m_wanted - m_outcome.delivered; }

    void count(const Candidate& candidate)
    {
        PipelineCounts& counts = m_outcome.counts;
        const bool playableAsProposed = candidate.proposedVerdict == Verdict::Playable;
        ++counts.proposed;
        counts.playableAsProposed += playableAsProposed && !candidate.improved ? 1 : 0;
        counts.improved += candidate.improved ? 1 : 0;
        counts.repaired += !playableAsProposed && candidate.analysis.playable() ? 1 : 0;
        counts.tuned += candidate.tuned ? 1 : 0;
        counts.tidied += candidate.tidied ? 1 : 0;
        counts.solverCalls += candidate.spent.calls;
    }

    void countDuplicate() { ++m_outcome.counts.duplicates; }

    void countSpares(int repeatedPlans, int untidy)
    {
        m_outcome.counts.repeatedPlans = repeatedPlans;
        m_outcome.counts.untidy = untidy;
    }

    void deliver(const Suggestion& suggestion)
    {
        ++m_outcome.delivered;
        m_outcome.onTarget += suggestion.analysis.playable() && suggestion.distance == 0 ? 1 : 0;
        m_listener.deliver(suggestion);
    }

    Outcome cancelled() const
    {
        return fallenShort(
            {fmt::format("cancelled after {} of {} levels", m_outcome.delivered, m_wanted), {}});
    }

    Outcome fallenShort(Shortfall shortfall) const
    {
        Outcome result = m_outcome;
        result.shortfall = std::move(shortfall);
        return result;
    }

private:
    int m_wanted;
    const PipelineListener& m_listener;
    Outcome m_outcome;
};

class EverySample : public Selection
{
public:
    explicit EverySample(const Setting& setting) : m_setting(setting), m_ledger(setting) {}

    bool wantsMore() const override { return m_ledger.stillWanted() > 0; }

    int roundSize() const override
    {
        // Large levels come in smaller rounds, so that progress shows.
        constexpr int cellsPerRound = 20'000;
        const int most = std::clamp(cellsPerRound / m_setting.request.size().area(),
                                    2 * m_setting.batching.batch, largestRound);
        return std::min(most, m_ledger.stillWanted());
    }

    void take(std::vector<Candidate> round) override
    {
        for (size_t i = 0; i < round.size() && round[i].finished; ++i) {
            m_ledger.count(round[i]);
            m_ledger.deliver(round[i]);
        }
    }

    int found() const override { return m_ledger.outcome().delivered; }
    Outcome finish(bool /*cancelled*/) override
    {
        return wantsMore() ? m_ledger.cancelled() : m_ledger.outcome();
    }

private:
    Setting m_setting;
    Ledger m_ledger;
};

class BestCandidates : public Selection
{
public:
    explicit BestCandidates(const Setting& setting)
        : m_game(setting.generator.game())
        , m_request(setting.request)
        , m_stop(setting.stop)
        , m_listener(setting.listener)
        , m_batching(setting.batching)
        , m_ledger(setting)
        , m_diagnosis(setting.generator.game(), setting.request)
    {
        // A level that is like the sketch must still differ from it.
        if (m_request.likeness > 0)
            m_seen.insert(fingerprint(m_request.sketch.level));
        for (const Example& example : setting.generator.examples())
            m_seen.insert(fingerprint(example.level));
        for (const Level& own : m_game.info().ownLevels)
            m_seen.insert(fingerprint(own));
    }

    bool wantsMore() const override { return found() < sought() && !outOfPatience(); }

    int roundSize() const override
    {
        const int smallestRound = 2 * m_batching.batch;
        if (proposed() == 0 || m_fruitless.calls >= smallestRound)
            return smallestRound;
        const double yield = (found() + 1.0) / (static_cast<double>(proposed()) + 1);
        // Never more than all before it, so that a hopeless request is noticed early.
        const double most = std::min<double>(largestRound, static_cast<double>(proposed()));
        const double wanted = std::min((sought() - found()) / yield, most);
        return static_cast<int>(std::ceil(wanted / m_batching.batch)) * m_batching.batch;
    }

    std::vector<Level> parents() const override { return m_parents; }

    void preview(const Candidate& candidate) override
    {
        if (!m_listener.preview || !candidate.analysis.playable() || candidate.abandoned ||
            candidate.distance > 0 || candidate.cluttered)
            return;
        const std::uint64_t key = fingerprint(candidate.level);
        const std::lock_guard lock(m_previewMutex);
        if (!m_seen.contains(key) && !(candidate.plan && m_plans.contains(*candidate.plan)) &&
            m_previewed.insert(key).second)
            m_listener.preview(candidate);
    }

    void take(std::vector<Candidate> round) override
    {
        for (Candidate& candidate : round) {
            if (candidate.finished)
                consider(std::move(candidate));
        }
        buildOnRareFinds();
        // Long lists are ranked and delivered page by page, so that they need not be held in memory.
        if (std::ssize(m_onTarget) >= largestRound && sought() == m_request.count)
            deliverBest(m_onTarget);
        if (std::ssize(m_nearMisses) > 2 * static_cast<std::int64_t>(nearMissesWanted()))
            m_nearMisses = rank(std::move(m_nearMisses), nearMissesWanted());
    }

    int found() const override { return m_ledger.outcome().delivered + static_cast<int>(m_onTarget.size()); }

    Outcome finish(bool cancelled) override
    {
        if (sought() > m_request.count)
            m_onTarget = mostVaried(m_game, std::move(m_onTarget), m_request.count, m_stop);
        deliverBest(m_onTarget);
        const int repeats = deliverBest(m_repeats);
        deliverBest(m_nearMisses, nearMissesWanted());
        m_ledger.countSpares(repeats, deliverBest(m_cluttered));
        if (m_ledger.outcome().onTarget == m_request.count)
            return m_ledger.outcome();
        return cancelled ? m_ledger.cancelled()
                         : m_ledger.fallenShort(m_diagnosis.explain(m_ledger.outcome()));
    }

private:
    /// Levels that miss their targets are held until the end, in case they are needed to fill the list.
    static constexpr int mostNearMisses = 10'000;
    static constexpr int mostSpares = 100'000;

    int sought() const { return std::max(m_request.count, m_request.pool); }
    int nearMissesWanted() const { return std::min(m_request.count, mostNearMisses); }
    std::int64_t proposed() const { return m_ledger.outcome().counts.proposed; }

    /// The search is given up once so much work, over at least so many candidates, has brought nothing new.
    bool outOfPatience() const
    {
        constexpr double patienceWork = 8e6;
        constexpr double patienceCandidates = 32;
        // Where locks or targets leave few plans, nobody should wait long for one more.
        const bool sparesSuffice = found() + std::ssize(m_repeats) >= m_request.count;
        return m_fruitless.work > patienceWork * m_request.effort / (sparesSuffice ? 16 : 1) &&
               m_fruitless.calls >= patienceCandidates * m_request.effort;
    }

    /// Where fresh samples seldom succeed, those that did are the best place to look for more.
    void buildOnRareFinds()
    {
        constexpr int rareOneIn = 8;
        m_parents.clear();
        if (rareOneIn * static_cast<std::int64_t>(found()) <= proposed())
            std::ranges::transform(m_onTarget, std::back_inserter(m_parents), &Suggestion::level);
    }

    void consider(Candidate candidate)
    {
        m_ledger.count(candidate);
        candidate.abandoned ? m_diagnosis.observeAbandoned() : m_diagnosis.observe(candidate);
        ++m_fruitless.calls;
        m_fruitless.work +=
            candidate.spent.work + std::int64_t{m_batching.workPerCell} * candidate.level.area();
        if (!candidate.analysis.playable() || candidate.abandoned)
            return;
        if (!m_seen.insert(fingerprint(candidate.level)).second) {
            m_ledger.countDuplicate();
            return;
        }
        const bool onTarget = candidate.distance == 0;
        if (candidate.cluttered || (onTarget && candidate.plan && !m_plans.insert(*candidate.plan).second)) {
            keepSpare(std::move(candidate));
            return;
        }
        if (onTarget || std::ssize(m_nearMisses) < std::min(m_request.count - found(), mostNearMisses))
            m_fruitless = {};
        (onTarget ? m_onTarget : m_nearMisses).push_back(std::move(static_cast<Suggestion&>(candidate)));
    }

    void keepSpare(Candidate candidate)
    {
        if (!candidate.cluttered)
            m_ledger.countDuplicate();
        std::vector<Suggestion>& spares = candidate.cluttered ? m_cluttered : m_repeats;
        if (std::ssize(spares) >= std::min(m_request.count - found(), mostSpares))
            return;
        m_fruitless = {};
        spares.push_back(std::move(static_cast<Suggestion&>(candidate)));
    }

    /// Returns how many were delivered.
    int deliverBest(std::vector<Suggestion>& pool, int most = std::numeric_limits<int>::max())
    {
        const int before = m_ledger.stillWanted();
        for (const Suggestion& suggestion :
             rank(std::exchange(pool, {}), std::min(most, m_ledger.stillWanted()))) {
            m_diagnosis.observeDelivered(suggestion);
            m_ledger.deliver(suggestion);
        }
        return before - m_ledger.stillWanted();
    }

    const Game& m_game;
    const Request& m_request;
    std::stop_token m_stop;
    const PipelineListener& m_listener;
    Batching m_batching;
    Ledger m_ledger;
    Diagnosis m_diagnosis;
    std::unordered_set<std::uint64_t> m_seen;
    std::vector<Suggestion> m_onTarget;
    std::unordered_set<std::string> m_plans;
    // What fills the list if those are too few, in this order.
    std::vector<Suggestion> m_repeats;
    std::vector<Suggestion> m_nearMisses;
    std::vector<Suggestion> m_cluttered;
    std::vector<Level> m_parents;
    /// The candidates, and their work, since the last useful one.
    WorkLimit m_fruitless;
    std::mutex m_previewMutex;
    std::unordered_set<std::uint64_t> m_previewed;
};

} // namespace

std::unique_ptr<Selection> Selection::forRequest(const Setting& setting)
{
    if (setting.request.raw)
        return std::make_unique<EverySample>(setting);
    return std::make_unique<BestCandidates>(setting);
}

} // namespace tilewright

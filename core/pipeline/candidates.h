#pragma once

#include "core/generator.h"
#include "core/pipeline/suggestion.h"

#include <functional>

namespace tilewright {

/// One proposal, after all the work that the pipeline does on it alone.
struct Candidate : Suggestion
{
    /// False if cancelling cut the work short.
    bool finished = false;
    Verdict proposedVerdict = Verdict::Unknown;
    bool tuned = false;
    /// Whether the method gave up on it.
    bool abandoned = false;
    bool improved = false;
    WorkLimit spent;
    bool tidied = false;
    /// Whether tidying left anything that is sealed or idle.
    bool cluttered = false;
    /// Set for a puzzle.
    std::optional<std::string> plan;
};

/// Makes the numbered candidates of a request. Each depends only on the seed and its number.
class CandidateSource
{
public:
    /// Unless a method sets another batch size, candidates are proposed in groups of this many.
    static constexpr int groupSize = Batching().batch;

    CandidateSource(const Generator& generator, const Request& request, const ExecutionContext& execution);

    Batching pace() const { return m_proposer ? m_proposer->pace() : Batching(); }

    /// The next `count` candidates. `onFinished`, if set, is called for each on the thread that made it.
    std::vector<Candidate> next(int count, const std::function<void(const Candidate&)>& onFinished);

    /// From now on, every other candidate starts as a variation on one of these levels.
    void varyFrom(std::vector<Level> parents) { m_parents = std::move(parents); }

private:
    SampleRequest sample(std::uint64_t number) const;
    Candidate process(Level proposal, SampleRequest& sample) const;
    void repair(Candidate& candidate, Verifier& verifier, Random& random) const;
    void polish(Candidate& candidate, Verifier& verifier, Random& random) const;
    void tidy(Candidate& candidate, Verifier& verifier) const;
    /// Returns whether the level changed.
    bool tune(Candidate& candidate, Verifier& verifier, Random& random) const;
    double distanceOf(const Candidate& candidate) const;

    const Game& m_game;
    const Request& m_request;
    const ExecutionContext& m_execution;
    std::unique_ptr<Proposer> m_proposer;
    std::uint64_t m_made = 0;
    std::vector<Level> m_parents;
};

} // namespace tilewright

#pragma once

#include "core/pipeline/pipeline.h"

namespace tilewright {

/// Why no level can keep both the sketch's locks and the game's count rules, if none can.
std::optional<Shortfall> lockConflict(const Game& game, const Sketch& sketch);

/// Watches a request's candidates, so as to say afterwards why too few were good.
class Diagnosis
{
public:
    Diagnosis(const Game& game, const Request& request);

    void observe(const Suggestion& candidate);
    void observeAbandoned();
    /// Once there are any, "nearest" speaks of these alone, since the user sees no others.
    void observeDelivered(const Suggestion& level);
    Shortfall explain(const Outcome& outcome) const;

private:
    void approachTargets(const Suggestion& candidate);
    std::string explainTargets() const;
    Shortfall explainFailures(const PipelineCounts& counts) const;

    const Game& m_game;
    const Request& m_request;
    std::int64_t m_failures = 0;
    std::map<std::string, int> m_reasons;
    Grid<int> m_faults;
    /// For each target, the value that came nearest to it.
    std::vector<std::optional<double>> m_nearest;
    bool m_hasDelivered = false;
};

} // namespace tilewright

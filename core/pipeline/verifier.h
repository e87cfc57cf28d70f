#pragma once

#include "compat/oldnames.h"
#include "core/game.h"
#include "core/target.h"

namespace tilewright {

/// A bound on a search among levels. Work is counted in solver nodes and cells, so that it repeats anywhere.
struct WorkLimit
{
    int calls = 0;
    std::int64_t work = 0;
};

/// Runs the solver for one candidate, and keeps count of what that costs.
class Verifier
{
public:
    Verifier(const Game& game, Budget budget, std::stop_token stop)
        : m_game(game)
        , m_budget(budget)
        , m_stop(std::move(stop))
    {}

    const Game& game() const { return m_game; }
    WorkLimit spent() const { return m_spent; }

    CheckedLevel check(Level level)
    {
        Analysis analysis = m_game.decide(level, m_budget, m_stop);
        if (m_rates)
            charge(m_game.rate(level, analysis));
        ++m_spent.calls;
        m_spent.work += analysis.nodes + level.area();
        CheckedLevel checked{std::move(level), std::move(analysis)};
        if (m_heedsCaveats)
            return heeding(std::move(checked));
        return checked;
    }

    /// From now on `difficulty` is left at zero unless a target is set on it. Whoever asks for this must rate
    /// the level that it keeps.
    void rateOnlyFor(const Targets& targets)
    {
        m_rates = std::ranges::any_of(targets, [this](const Target& target) {
            return target.metric == m_game.info().difficultyMetric;
        });
    }

    /// From now on a level with a caveat counts as unplayable, as does this one.
    CheckedLevel heeding(CheckedLevel checked)
    {
        m_heedsCaveats = true;
        if (!checked.analysis.caveat.empty())
            checked.analysis = Analysis::unplayable(checked.analysis.caveat, checked.analysis.faults, 1);
        return checked;
    }

    /// Allows this much more, from now on.
    void allow(WorkLimit more) { m_limit = {m_spent.calls + more.calls, m_spent.work + more.work}; }

    /// Counts an attempt that never reached the solver, so that a search with nothing left to try still ends.
    void skip() { --m_limit.calls; }

    /// Counts work that was done outside the solver.
    void charge(std::int64_t work) { m_spent.work += work; }

    bool mayGoOn() const
    {
        return m_spent.calls < m_limit.calls && m_spent.work < m_limit.work && !m_stop.stop_requested();
    }

private:
    const Game& m_game;
    Budget m_budget;
    std::stop_token m_stop;
    WorkLimit m_spent;
    WorkLimit m_limit;
    bool m_heedsCaveats = false;
    bool m_rates = true;
};

} // namespace tilewright

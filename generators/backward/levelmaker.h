#pragma once

#include "generators/backward/pullsearch.h"
#include "generators/examples/examplemethod.h"

namespace tilewright::backward {

/// Pulls crates in one room after another, until the solver finds a position tidy, deep, on target and roomy
/// enough. A raw request gets the last position in its first room.
class LevelMaker : public SingleProposer
{
public:
    LevelMaker(const Game& game, const Request& request, std::stop_token stop);

    Batching pace() const override;

protected:
    Level make(SampleRequest& sample) const override;

private:
    struct Choice
    {
        Level level;
        /// Zero if it is all that was wanted.
        double flaws = std::numeric_limits<double>::infinity();
    };

    std::optional<Range> targetOf(int metric) const;
    std::vector<PulledLevel> pullInNewRoom(const Sketch& sketch, Random& random) const;
    double missOf(const PulledLevel& pulled) const;
    Choice judged(Level level, const Locks& locks) const;

    const Game& m_game;
    Targets m_targets;
    bool m_raw;
    std::stop_token m_stop;
};

} // namespace tilewright::backward

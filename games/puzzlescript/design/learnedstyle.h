#pragma once

#include "core/craft/levelstyle.h"
#include "core/request.h"
#include "games/puzzlescript/design/habits.h"
#include "games/puzzlescript/design/likeness.h"

namespace tilewright::puzzlescript {

/// Holds new levels to the habits of the game's own.
class LearnedStyle : public LevelStyle
{
public:
    /// The habits must outlive it, and have a model.
    LearnedStyle(const Habits& habits, const Request& request);

    Allowance allowance() const override;
    std::unique_ptr<Breeder> breeder(const Sketch& sketch, Random& random) const override;
    Flaws flawsOf(const CheckedLevel& playable, const Locks& locks, double leniency,
                  double enough) const override;

private:
    double oddsOf(const Habits::Model& model, const Request& request) const;
    double shallownessOf(const PlayFigures& play, double leniency) const;

    const Habits& m_habits;
    Likeness m_likeness;
    TileMask m_forbidden;
    std::vector<int> m_neededRules;
    /// Without locks or targets, nothing excuses a level that is short.
    bool m_hasFreeHand;
    bool m_hasTargets;
    /// Below 1 for a size that is smaller than the game's usual one.
    double m_scale;
    std::vector<double> m_odds;
};

} // namespace tilewright::puzzlescript

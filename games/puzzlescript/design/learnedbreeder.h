#pragma once

#include "core/craft/levelstyle.h"
#include "games/puzzlescript/design/leveleditor.h"

namespace tilewright::puzzlescript {

/// Starts from one of the game's own levels, brought to size and shuffled, and edits it.
class LearnedBreeder : public Breeder
{
public:
    /// `odds` has a weight for each of the habits' models. The arguments must outlive it.
    LearnedBreeder(const Habits& habits, const std::vector<double>& odds, const Sketch& sketch,
                   TileMask forbidden, Random& random);

    Level fresh() override;
    Level varied(Level level) override;
    Level mended(const CheckedLevel& broken) override;

private:
    using Weights = std::array<double, 8>;

    Level turned(const Level& model);
    Level fitted(const Level& model);
    Level edited(Level level, const Weights& weights);

    const Habits& m_habits;
    const std::vector<double>& m_odds;
    const Sketch& m_sketch;
    TileMask m_forbidden;
    Random& m_random;
    LevelEditor m_editor;
    int m_model = 0;
    int m_made = 0;
};

} // namespace tilewright::puzzlescript

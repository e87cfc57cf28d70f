#pragma once

#include "core/scripts/scriptmethod.h"
#include "generators/marahel/evolution/grammar.h"
#include "generators/marahel/evolution/objectives.h"
#include "generators/marahel/tilemapping.h"

namespace tilewright::marahel {

/// What scripts are evolved for: a game, a size, the entities and the objectives.
class Problem
{
public:
    struct Trial
    {
        int maps = 0;
        /// How much of each objective is its worst map's score, and not the mean.
        double minimumShare = 0;
        /// Whether the playable share and the diversity are wanted even if they are no objectives.
        bool measuresAll = false;
        std::int64_t stepLimit = 0;
    };

    /// Throws InputError.
    Problem(const Game& game, const Settings& settings);

    const Grammar& grammar() const { return m_grammar; }
    std::vector<std::string> objectiveNames() const;

    /// The scores mean nothing if it was stopped. Throws InputError if the script does not run.
    ScriptScores score(const Program& program, const Trial& trial, Random random,
                       const std::stop_token& stop) const;
    /// The same for an evolved script, which scores nothing if it is too slow.
    ScriptScores score(const std::string& script, const Trial& trial, Random random,
                       const std::stop_token& stop) const;

private:
    bool startsWithRandomFill(const Program& program, const TileMapping& mapping) const;
    void fillAtRandom(Level& level, Random& random) const;

    const Game& m_game;
    Grammar m_grammar;
    CountRules m_rules;
    std::vector<Objective> m_objectives;
    /// The tile diversity that scores 0.9. More gains ever less, so that it cannot outweigh the other
    /// objectives.
    double m_enoughDiversity;
};

} // namespace tilewright::marahel

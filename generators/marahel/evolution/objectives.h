#pragma once

#include "core/game.h"
#include "core/io/settings.h"
#include "generators/marahel/evolution/terrain.h"

#include <functional>

namespace tilewright::marahel {

/// One map to be scored. What is costly is worked out when it is first asked for, and only once.
class Specimen
{
public:
    Specimen(const Game& game, const CountRules& rules, const Level& level, Terrain& terrain, Random& random);

    const Level& level() const { return m_level; }
    const TileCounts& counts() const { return m_counts; }
    const Analysis& analysis();
    const Terrain::Survey& survey();

    /// The longest path before the evolved explorers ran. It is set only if an objective asks for it.
    int startingPath = 0;

private:
    const Game& m_game;
    const CountRules& m_rules;
    const Level& m_level;
    Terrain& m_terrain;
    Random& m_random;
    TileCounts m_counts;
    std::optional<Analysis> m_analysis;
    std::optional<Terrain::Survey> m_survey;
};

struct Objective
{
    std::string name;
    /// From 0 to 1. It is empty for diversity, which belongs to a whole sample.
    std::function<double(Specimen&)> score;
    bool needsStartingPath = false;
};

/// From the settings `objectives` and `targets`. Throws InputError.
std::vector<Objective> readObjectives(const Game& game, Size size, const Settings& settings);

} // namespace tilewright::marahel

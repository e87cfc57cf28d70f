#pragma once

#include "generators/examples/untrainedmethod.h"

namespace tilewright::elites {

/// MAP-Elites (Mouret and Clune, 2015) for puzzle games. Each level comes from a short search of its own, so
/// that no two are kin. The search keeps the best-made level for each pair of values on two axes, and gives
/// one of those.
class MapElites : public UntrainedMethod
{
public:
    MapElites();

    bool suits(const Game& game) const override { return game.hasStyle(); }
    std::vector<ParameterInfo> parametersFor(const Game& game) const override;
    std::unique_ptr<Generator> load(const Game& game, const GeneratorSource& source) const override;
};

} // namespace tilewright::elites

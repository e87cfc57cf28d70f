#pragma once

#include "generators/examples/untrainedmethod.h"

namespace tilewright::randomfill {

/// Scatters tiles within the count rules, and leaves the rest to the pipeline's repair and tuning. It gives a
/// new game levels before any model has been trained, and is the baseline that a model has to beat.
class RandomFill : public UntrainedMethod
{
public:
    RandomFill();

    bool suits(const Game& game) const override { return game.ruleSummary().has_value(); }
    std::unique_ptr<Generator> load(const Game& game, const GeneratorSource& source) const override;
};

} // namespace tilewright::randomfill

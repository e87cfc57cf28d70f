#pragma once

#include "generators/examples/examplemethod.h"

namespace tilewright::mcmcts {

/// Summerville, Philip and Mateas, "MCMCTS PCG 4 SMB" (2015): a Markov chain over whole columns, steered by
/// tree search towards the examples' numbers of pits, enemies and other things.
class Mcmcts : public ExampleMethod
{
public:
    Mcmcts();

    std::unique_ptr<Generator> load(const Game& game, const GeneratorSource& source) const override;
};

} // namespace tilewright::mcmcts

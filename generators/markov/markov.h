#pragma once

#include "generators/examples/examplemethod.h"

namespace tilewright::markov {

/// A Markov chain over tiles (Snodgrass and Ontañón 2013), as the TRP paper sets it up: each tile is drawn
/// given those to its left, below it, and below to the left.
class Markov : public ExampleMethod
{
public:
    Markov();

    std::unique_ptr<Generator> load(const Game& game, const GeneratorSource& source) const override;
};

} // namespace tilewright::markov

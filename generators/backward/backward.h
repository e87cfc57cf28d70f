#pragma once

#include "generators/examples/untrainedmethod.h"

namespace tilewright::backward {

/// Sokoban levels from a search that starts at the end: it draws a room, puts the crates on their goals, and
/// pulls them away. Any position that pulling reaches can be solved.
class BackwardSearch : public UntrainedMethod
{
public:
    BackwardSearch();

    bool suits(const Game& game) const override;
    std::unique_ptr<Generator> load(const Game& game, const GeneratorSource& source) const override;
};

} // namespace tilewright::backward

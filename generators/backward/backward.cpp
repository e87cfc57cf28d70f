#include "generators/backward/backward.h"

#include "generators/backward/levelmaker.h"

namespace tilewright::backward {

BackwardSearch::BackwardSearch()
    : UntrainedMethod(
          {.name = "backward",
           .title = "Backward search",
           .summary = "Draws a room and pulls crates away from their goals. For Sokoban; needs no training.",
           .searches = true})
{}

bool BackwardSearch::suits(const Game& game) const
{
    return game.source() == "sokoban";
}

std::unique_ptr<Generator> BackwardSearch::load(const Game& game, const GeneratorSource& source) const
{
    requireLoadable(game, source, "the built-in game of Sokoban");
    return std::make_unique<UntrainedGenerator<LevelMaker>>(game);
}

} // namespace tilewright::backward

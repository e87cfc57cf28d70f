#include "generators/backward/backward.h"

#include "core/error.h"
#include "generators/backward/levelmaker.h"

namespace tilewright::backward {
namespace {

class BackwardGenerator : public Generator
{
public:
    explicit BackwardGenerator(const Game& game) : m_game(game) {}

    const Game& game() const override { return m_game; }
    std::optional<MetricRanges> reachNear(Size /*size*/) const override { return std::nullopt; }

    std::unique_ptr<Proposer> prepare(const Request& request,
                                      const ExecutionContext& execution) const override
    {
        return std::make_unique<LevelMaker>(m_game, request, execution.stop);
    }

private:
    const Game& m_game;
};

} // namespace

BackwardSearch::BackwardSearch()
    : Method(
          {.name = "backward",
           .title = "Backward search",
           .summary = "Draws a room and pulls crates away from their goals. For Sokoban; needs no training.",
           .trains = false,
           .learnsFrom = LearnsFrom::Nothing})
{}

bool BackwardSearch::suits(const Game& game) const
{
    return game.source() == "sokoban";
}

std::unique_ptr<Generator> BackwardSearch::load(const Game& game, const GeneratorSource& source) const
{
    if (!suits(game))
        throw InputError("backward is for the built-in sokoban, and {} is another game", game.source());
    if (!source.model.empty())
        throw InputError("{}: backward uses no model", source.model.string());
    return std::make_unique<BackwardGenerator>(game);
}

bool BackwardSearch::visitTrainingLevels(const Game& /*game*/, const GeneratorSource& /*source*/,
                                         const std::function<void(const Level&)>& /*visit*/) const
{
    return false;
}

TrainingEnd BackwardSearch::train(const Game& /*game*/, const TrainingTask& /*task*/,
                                  const ExecutionContext& /*execution*/) const
{
    throw InputError("backward learns nothing, so there is nothing to train");
}

} // namespace tilewright::backward

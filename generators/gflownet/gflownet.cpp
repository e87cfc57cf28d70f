#include "generators/gflownet/gflownet.h"

#include "core/genres/boards/board.h"
#include "core/io/tensorfile.h"
#include "generators/gflownet/derivedrecipe.h"
#include "generators/gflownet/sampler.h"
#include "generators/gflownet/training/trainingrun.h"
#include "generators/gflownet/training/trainingstate.h"

namespace tilewright::gflownet {

GFlowNet::GFlowNet()
    : Method({"gflownet",
              "GFlowNet",
              "A recurrent network that learns from the solver alone, with no example levels.",
              {temperatureParameter()}})
{}

std::string GFlowNet::derivedSettings(const Game& game) const
{
    return recipeChangesFor(game);
}

std::unique_ptr<Generator> GFlowNet::load(const Game& game, const GeneratorSource& source) const
{
    return std::make_unique<Sampler>(game, Model::read(game, modelPath(game, source)), source.device);
}

bool GFlowNet::visitTrainingLevels(const Game& game, const GeneratorSource& source,
                                   const std::function<void(const Level&)>& visit) const
{
    const auto path = TrainingTask{.folder = modelPath(game, source).parent_path()}.checkpointPath();
    std::error_code missing;
    if (!std::filesystem::exists(path, missing))
        return false;
    const TensorFile checkpoint = TensorFile::read(path);
    Model start = readStart(FileKind::Checkpoint, game, checkpoint);
    TrainingState state(game, start.recipe);
    state.restore(std::move(start), checkpoint);
    const Flips allowed = state.recipe.replay.flips || state.recipe.flipSamples ? game.info().flips : Flips{};
    for (const TrainingState::PerSize& perSize : state.sizes) {
        for (int i = 0; i < perSize.buffer.count(); ++i) {
            for (const Flips flips : boards::flipsWithin(allowed))
                visit(perSize.buffer.level(i).flipped(flips));
        }
    }
    return true;
}

TrainingEnd GFlowNet::train(const Game& game, const TrainingTask& task,
                            const ExecutionContext& execution) const
{
    return runTraining(*this, game, task, execution);
}

} // namespace tilewright::gflownet

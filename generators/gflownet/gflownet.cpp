#include "generators/gflownet/gflownet.h"

#include "generators/gflownet/sampler.h"
#include "generators/gflownet/training/trainingrun.h"

namespace tilewright::gflownet {

GFlowNet::GFlowNet()
    : Method({"gflownet", "GFlowNet", "A recurrent network that learns from the solver alone, with no example levels.",
              {temperatureParameter()}})
{}

std::unique_ptr<Generator> GFlowNet::load(const Game& game, const GeneratorSource& source) const
{
    return std::make_unique<Sampler>(game, Model::read(game, modelPath(game, source)), source.device);
}

TrainingEnd GFlowNet::train(const Game& game, const TrainingTask& task, const Job& job) const
{
    return runTraining(*this, game, task, job);
}

} // namespace tilewright::gflownet
